package quadfield.transport.rtp;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import quadfield.transport.Bytes;

/** Reads and writes compound RTCP packets (RFC 3550 6.4 to 6.6) with generic NACKs (RFC 4585 6.2.1). */
public final class Rtcp {
    /** The most sequence numbers that one NACK asks for, so that it fits any MTU. */
    static final int MOST_REQUESTS = 256;

    private static final int SENDER_REPORT = 200;
    private static final int RECEIVER_REPORT = 201;
    private static final int DESCRIPTION = 202;
    private static final int BYE = 203;
    private static final int FEEDBACK = 205;
    private static final long SECONDS_FROM_1900_TO_1970 = 2_208_988_800L;

    /** Hears the parts that matter here. */
    public interface Listener {
        /** A sender says how many packets it has sent, at a time given as the middle 32 bits of NTP's. */
        default void senderReport(int ssrc, int time, long packets) {}

        default void bye(int ssrc) {}

        default void nack(int ssrc, int sequence) {}
    }

    /**
     * A reception report block.
     *
     * @param fractionLost since the last report, in 256ths
     * @param delay since the sender's last report, in 65,536ths of a second
     */
    record Block(int ssrc, int fractionLost, long lost, long highest, int jitter, int lastReport, int delay) {}

    private final ByteBuffer out = ByteBuffer.allocate(128 + 4 * MOST_REQUESTS);
    private final int ssrc;
    private int partStart;

    private Rtcp(int ssrc) {
        this.ssrc = ssrc;
    }

    /** Tells RTCP from RTP on a shared port (RFC 5761 4). */
    public static boolean isRtcp(Bytes datagram) {
        return datagram.u8(0) >> 6 == 2 && datagram.u8(1) >= 192 && datagram.u8(1) <= 223;
    }

    /** Reads as far as the parts are sound. */
    public static void parse(Bytes datagram, Listener listener) {
        Bytes rest = datagram;
        for (int size; isRtcp(rest) && (size = 4 + 4 * rest.u16(2)) <= rest.length; rest = rest.from(size)) {
            int count = rest.u8(0) & 31;
            if (rest.u8(1) == SENDER_REPORT && size >= 28) {
                listener.senderReport(rest.s32(4), rest.s32(10), rest.u32(20));
            } else if (rest.u8(1) == BYE) {
                for (int i = 1; i <= count && 4 * i < size; i++) {
                    listener.bye(rest.s32(4 * i));
                }
            } else if (rest.u8(1) == FEEDBACK && count == 1) {
                parseNack(rest.slice(0, size), listener);
            }
        }
    }

    private static void parseNack(Bytes part, Listener listener) {
        for (int at = 12; at < part.length; at += 4) {
            for (int wanted = part.u16(at + 2) << 1 | 1; wanted != 0; wanted &= wanted - 1) {
                listener.nack(part.s32(8), (part.u16(at) + Integer.numberOfTrailingZeros(wanted)) & 0xFFFF);
            }
        }
    }

    /** A sender report, and a BYE if it is the last. */
    public static byte[] senderReport(int ssrc, long unixMillis, int timestamp, long packets, long bytes, boolean bye) {
        Rtcp rtcp = new Rtcp(ssrc);
        rtcp.begin(SENDER_REPORT, 0)
                .putInt((int) (unixMillis / 1000 + SECONDS_FROM_1900_TO_1970))
                .putInt((int) ((unixMillis % 1000 << 32) / 1000))
                .putInt(timestamp)
                .putInt((int) packets)
                .putInt((int) bytes);
        rtcp.describe();
        if (bye) {
            rtcp.begin(BYE, 1);
        }
        return rtcp.finish();
    }

    /** A receiver report, and a NACK for some ascending packet numbers if there are any. */
    static byte[] receiverReport(int ssrc, Block block, List<Long> wanted) {
        Rtcp rtcp = new Rtcp(ssrc);
        int lost = (int) Math.max(-0x800000, Math.min(0x7FFFFF, block.lost()));
        rtcp.begin(RECEIVER_REPORT, 1)
                .putInt(block.ssrc())
                .putInt(block.fractionLost() << 24 | (lost & 0xFFFFFF))
                .putInt((int) block.highest())
                .putInt(block.jitter())
                .putInt(block.lastReport())
                .putInt(block.delay());
        rtcp.describe();
        if (!wanted.isEmpty()) {
            rtcp.request(block.ssrc(), wanted);
        }
        return rtcp.finish();
    }

    private void request(int source, List<Long> wanted) {
        begin(FEEDBACK, 1).putInt(source);
        for (int i = 0; i < wanted.size(); ) {
            long first = wanted.get(i++);
            int following = 0;
            while (i < wanted.size() && wanted.get(i) - first <= 16) {
                following |= 1 << (int) (wanted.get(i++) - first - 1);
            }
            out.putShort((short) first).putShort((short) following);
        }
    }

    /** Every compound packet needs a CNAME. This one gives away neither user nor host (RFC 7022). */
    private void describe() {
        byte[] name = ("quadfield-" + Integer.toHexString(ssrc)).getBytes(US_ASCII);
        begin(DESCRIPTION, 1).put((byte) 1).put((byte) name.length).put(name).put((byte) 0);
    }

    private ByteBuffer begin(int type, int count) {
        endPart();
        partStart = out.position();
        return out.put((byte) (0x80 | count))
                .put((byte) type)
                .putShort((short) 0)
                .putInt(ssrc);
    }

    private void endPart() {
        if (out.position() > 0) {
            out.position((out.position() + 3) & -4);
            out.putShort(partStart + 2, (short) ((out.position() - partStart) / 4 - 1));
        }
    }

    private byte[] finish() {
        endPart();
        return Arrays.copyOf(out.array(), out.position());
    }
}
