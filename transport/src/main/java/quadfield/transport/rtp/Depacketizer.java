package quadfield.transport.rtp;

import java.io.ByteArrayOutputStream;
import quadfield.transport.Bytes;

/** Turns the payloads of one stream, in order, into start-code delimited bytes. */
interface Depacketizer {
    /** Appends what a payload holds. Returns false if it is malformed, so that some or all of it is missing. */
    boolean unpack(Bytes payload, ByteArrayOutputStream out);

    /** Notes that the next payload does not follow on from the last. */
    void interrupt();

    /** Whether a payload can only be the continuation of a picture. */
    boolean continuesPicture(Bytes payload);

    /** Whether the payloads so far held sequence headers, and after them the start of an intra picture. */
    boolean sawEntry();
}
