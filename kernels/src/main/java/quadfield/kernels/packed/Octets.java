package quadfield.kernels.packed;

/** Arithmetic on a line of eight samples in a {@code long}, the first in the lowest byte. */
final class Octets {
    static final long EACH = 0x0101_0101_0101_0101L;

    private static final long LAST = 0xffL << 56;

    private Octets() {}

    /** For each sample, {@code (a + b + 1) >> 1}. */
    static long tap2(long a, long b) {
        return (a | b) - ((a ^ b) >>> 1 & 0x7f * EACH);
    }

    /** For each sample, {@code (a + 2 * b + c + 2) >> 2}. */
    static long tap3(long a, long b, long c) {
        return tap2(b, (a & c) + ((a ^ c) >>> 1 & 0x7f * EACH));
    }

    /** The line that starts 1 to 7 samples into {@code line} and goes on into {@code after}. */
    static long window(long line, long after, int samples) {
        return line >>> 8 * samples | after << 64 - 8 * samples;
    }

    /** The line that starts one sample later, and repeats the last. */
    static long next(long line) {
        return line >>> 8 | line & LAST;
    }

    /** The first four samples of each line, in turn. */
    static long interleave(long a, long b) {
        return widen(a) | widen(b) << 8;
    }

    static int sum(long line) {
        return (int) (((line & Quads.BYTES) + (line >>> 8 & Quads.BYTES)) * Quads.ONES >>> 48);
    }

    /** Four samples of a column, from the top. */
    static long column4(byte[] plane, int pos, int stride) {
        return (plane[pos] & 0xffL)
                | (plane[pos + stride] & 0xffL) << 8
                | (plane[pos + 2 * stride] & 0xffL) << 16
                | (plane[pos + 3 * stride] & 0xffL) << 24;
    }

    /** Eight samples of a column, from the top. */
    static long column8(byte[] plane, int pos, int stride) {
        return column4(plane, pos, stride) | column4(plane, pos + 4 * stride, stride) << 32;
    }

    private static long widen(long line) {
        long pairs = (line & 0xffff) | (line & 0xffff_0000L) << 16;
        return (pairs | pairs << 8) & Quads.BYTES;
    }
}
