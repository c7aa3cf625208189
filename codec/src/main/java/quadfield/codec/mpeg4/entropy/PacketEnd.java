package quadfield.codec.mpeg4.entropy;

import quadfield.codec.bits.BitReader;

/** Knows where a packet's macroblocks may end: before its stuffing (5.2.4), which is a zero and ones up to a byte. */
final class PacketEnd {
    /** What some encoders leave after a picture, in place of stuffing. */
    private static final int TOLERATED_BITS = 64;

    private final BitReader in;
    private final boolean shortHeader;

    /** The end of the packet's last byte that is not zero; with the short header, of its last bit that is not. */
    private int end;

    PacketEnd(BitReader in, boolean shortHeader) {
        this.in = in;
        this.shortHeader = shortHeader;
    }

    /** Looks at the packet on which the reader has just been set. */
    void find() {
        int step = shortHeader ? 1 : 8;
        end = in.limit();
        while (end - step >= in.position() && BitReader.window(in.data(), end - step) >>> (Long.SIZE - step) == 0) {
            end -= step;
        }
    }

    boolean isReached() {
        return shortHeader ? in.position() >= end : in.position() + 8 >= end && isStuffing();
    }

    /** Where the stuffing starts, if the packet's end is sound. */
    int stuffing() {
        return end - 1 - Integer.numberOfTrailingZeros(~in.data()[Math.max(end / 8 - 1, 0)] | 0x80);
    }

    /**
     * Whether the reader, after a picture's last macroblock, is near enough to the end.
     *
     * @param lenient whether to accept a few bytes of anything
     */
    boolean isNear(boolean lenient) {
        int content = (end + 7) / 8;
        while (content > 0 && (in.data()[content - 1] == 0 || (in.data()[content - 1] & 0x7f) == 0x7f)) {
            content--;
        }
        int left = Math.min(8 * content, end) - in.position();
        return left < 8 || (left < TOLERATED_BITS && (lenient || isStuffing()));
    }

    private boolean isStuffing() {
        int bits = 8 - (in.position() & 7);
        return in.window() >>> (Long.SIZE - bits) == (1 << bits - 1) - 1;
    }
}
