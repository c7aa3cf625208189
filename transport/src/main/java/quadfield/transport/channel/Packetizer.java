package quadfield.transport.channel;

import java.io.IOException;
import java.util.Arrays;
import quadfield.transport.TransportException;
import quadfield.transport.VideoCodec;

/**
 * Cuts a stream, in whatever chunks it comes, into the smallest packets at which its codec can resume.
 * Put together again, they are the very same bytes.
 */
public final class Packetizer {
    private static final int MAX_BYTES = 256 << 20;

    /** What {@link PacketSyntax#cargo} may read past the end of a short packet. */
    private static final int SLACK = 9;

    /** Receives the packets. */
    @FunctionalInterface
    public interface Receiver {
        /** Takes the bytes up to {@code length}, and may change them. Those before {@code payload} are the start code. */
        void packet(Cargo cargo, byte[] data, int payload, int length) throws IOException;
    }

    private final PacketSyntax syntax;
    private final Receiver receiver;
    private byte[] packet = new byte[1 << 12];
    private int length;
    private int zeros;

    /** The index of the byte after the packet's leading zeros, or -1 before the first start code. */
    private int mark = -1;

    public Packetizer(VideoCodec codec, Receiver receiver) {
        syntax = PacketSyntax.of(codec);
        this.receiver = receiver;
    }

    public void feed(byte[] data, int offset, int count) throws IOException {
        for (int i = offset; i < offset + count; i++) {
            int value = data[i] & 0xff;
            if (zeros >= 2 && value != 0 && syntax.startsPacket(value)) {
                // A third zero belongs to a start code of four bytes, but before any other mark it is data.
                int lead = value == 1 ? Math.min(zeros, 3) : 2;
                length -= lead;
                finish();
                Arrays.fill(packet, 0, lead, (byte) 0);
                length = lead;
                mark = lead;
            }
            if (length + SLACK >= packet.length) {
                grow();
            }
            packet[length++] = (byte) value;
            zeros = value == 0 ? zeros + 1 : 0;
        }
    }

    private void grow() throws TransportException {
        if (length >= MAX_BYTES) {
            throw new TransportException(
                    TransportException.Reason.LIMIT, "a coded picture is larger than the limit of 256 MiB");
        }
        packet = Arrays.copyOf(packet, Math.min(2 * length, MAX_BYTES + SLACK));
    }

    /** Passes on the packet under way, because a picture or the stream ends. */
    public void finish() throws IOException {
        if (length > 0) {
            Arrays.fill(packet, length, length + SLACK, (byte) 0);
            receiver.packet(mark < 0 ? Cargo.HEADER : syntax.cargo(packet, mark), packet, mark + 1, length);
        }
        length = 0;
        zeros = 0;
        mark = -1;
    }
}
