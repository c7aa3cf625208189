package quadfield.transport.rtp;

import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;
import quadfield.transport.Bytes;

/**
 * An RTP packet (RFC 3550 5.1).
 *
 * @param sequence from 0 to 65,535
 * @param payload without the header, its extension and the padding
 */
public record RtpPacket(int payloadType, boolean marker, int sequence, int timestamp, int ssrc, Bytes payload) {
    public static final int HEADER = 12;

    /** The timestamp units in a second, for all video (RFC 3551 5). */
    public static final int CLOCK_RATE = 90_000;

    /** Reads a datagram, which the payload then is a view of. Returns null if it is not sound RTP. */
    public static @Nullable RtpPacket parse(Bytes datagram) {
        int first = datagram.u8(0);
        int start = HEADER + 4 * (first & 15);
        if ((first & 0x10) != 0) {
            start += 4 + 4 * datagram.u16(start + 2);
        }
        boolean padded = (first & 0x20) != 0;
        int padding = padded ? datagram.u8(datagram.length - 1) : 0;
        if (first >> 6 != 2 || Rtcp.isRtcp(datagram) || start + padding > datagram.length || (padded && padding == 0)) {
            return null;
        }
        return new RtpPacket(
                datagram.u8(1) & 127,
                datagram.u8(1) > 127,
                datagram.u16(2),
                datagram.s32(4),
                datagram.s32(8),
                datagram.slice(start, datagram.length - padding - start));
    }

    /** The packet as a datagram. */
    public byte[] toBytes() {
        return ByteBuffer.allocate(HEADER + payload.length)
                .put((byte) 0x80)
                .put((byte) (payloadType | (marker ? 128 : 0)))
                .putShort((short) sequence)
                .putInt(timestamp)
                .putInt(ssrc)
                .put(payload.array, payload.offset, payload.length)
                .array();
    }

    /** The number nearest to {@code reference} that ends in the 16 bits of a sequence number. */
    public static long extend(int sequence, long reference) {
        return reference + (short) (sequence - reference);
    }

    /** About how much memory the packet takes. */
    public int weight() {
        return payload.array.length + 128;
    }
}
