package quadfield.transport.net;

import java.io.Closeable;
import java.io.IOException;
import java.nio.channels.Selector;
import quadfield.transport.Bytes;

/** The sockets of one live stream. Once it is set up, only the receiver's thread uses it, and it never blocks. */
interface Link extends Closeable {
    /** Takes RTP and RTCP packets, and keeps their bytes. */
    interface Sink {
        /** Returns whether the packet came from the source that is being followed. */
        boolean accept(Bytes packet);
    }

    void register(Selector selector) throws IOException;

    /**
     * Passes on a batch of the RTP and RTCP packets that have arrived, and returns whether that was all.
     *
     * @throws java.io.EOFException if the other end has closed the connection
     */
    boolean drain(Sink sink) throws IOException;

    /** Sends RTCP to the source, if it can be done at once. */
    void sendControl(byte[] packet) throws IOException;

    /** Does what is due to keep the session open. */
    default void keepAlive(long nanos) throws IOException {}

    /** Whether packets that are not read yet make the sender wait, instead of getting lost. */
    default boolean holdsBack() {
        return false;
    }

    /** Where the packets are expected, as in "on 127.0.0.1:5004". */
    String place();
}
