package quadfield.transport;

/**
 * Rewrites a sample's length-prefixed NAL units (ISO/IEC 14496-15 4.3.2) with start codes, a piece at a
 * time. Some writers store start codes where lengths belong, or the reverse, so each sample is judged
 * by its content.
 */
final class Unframer {
    private int lengthSize;
    private long sampleLeft;
    private long unitLeft;
    private long length;
    private int lengthBytes;

    /** Starts a sample of {@code size} bytes, given its first piece. */
    void begin(VideoCodec codec, Framing framing, Bytes piece, long size) {
        lengthSize = codec == VideoCodec.H264 ? judge(framing.lengthSize(), piece, size) : 0;
        sampleLeft = size;
        unitLeft = 0;
        length = 0;
        lengthBytes = 0;
    }

    private static int judge(int declared, Bytes piece, long size) {
        if (declared == 0) {
            return !piece.startsWithStartCode() && piece.s32(0) != 0 && lengthsFit(4, piece, size) ? 4 : 0;
        }
        // The first length of many sound samples, 256 to 511, looks like a start code.
        return piece.startsWithStartCode() && !lengthsFit(declared, piece, size) && !hasSoundFirstUnit(piece, size)
                ? 0
                : declared;
    }

    private static boolean lengthsFit(int lengthSize, Bytes piece, long size) {
        long at = 0;
        while (at + lengthSize <= piece.length) {
            at += lengthSize + piece.number((int) at, lengthSize);
        }
        return at <= size;
    }

    /** Whether what looks like a short start code is followed by no NAL unit header, and so is a length. */
    private static boolean hasSoundFirstUnit(Bytes piece, long size) {
        return piece.u8(2) == 1 && piece.u8(3) >= 0x80 && piece.u32(0) < size;
    }

    /** Converts the sample's next piece, and returns false if a length in it passes the sample's end. */
    boolean convert(Packet out, Bytes piece) {
        if (lengthSize == 0) {
            out.append(piece);
            return true;
        }
        boolean sound = true;
        for (int at = 0; at < piece.length; ) {
            if (unitLeft > 0) {
                int count = (int) Math.min(unitLeft, piece.length - at);
                out.append(piece.array, piece.offset + at, count);
                unitLeft -= count;
                at += count;
                continue;
            }
            length = length << 8 | piece.u8(at++);
            if (++lengthBytes == lengthSize) {
                sound &= length <= sampleLeft - at;
                if (length > 0) {
                    out.append(Framing.START_CODE);
                }
                unitLeft = length;
                length = 0;
                lengthBytes = 0;
            }
        }
        sampleLeft -= piece.length;
        return sound;
    }
}
