package quadfield.kernels.packed;

/** Eight samples as two longs of four 16-bit lanes: one for the even bytes and one for the odd. */
final class WideLanes {
    /** Multiplies a value into every lane. */
    static final long EACH = 0x0001_0001_0001_0001L;

    static final long LOW = 0xff * EACH;

    /** Lanes that may be negative hold their value plus this, so that none borrows from its neighbour. */
    static final long BIAS = 0x8000 * EACH;

    private WideLanes() {}

    static long even(long samples) {
        return samples & LOW;
    }

    static long odd(long samples) {
        return samples >>> 8 & LOW;
    }

    /** Clips biased lanes to samples, and interleaves them. */
    static long clipAndJoin(long even, long odd) {
        long e = even ^ BIAS;
        long o = odd ^ BIAS;
        return ((e | o) & ~LOW) == 0 ? e | o << 8 : clip(even) | clip(odd) << 8;
    }

    /** The rounded means of eight pairs of samples. */
    static long mean(long a, long b) {
        return (a | b) - ((a ^ b) >>> 1 & 0x7f7f_7f7f_7f7f_7f7fL);
    }

    private static long clip(long biased) {
        long positive = biased & spread(biased & BIAS);
        return (positive | spread(positive + 0x7f00 * EACH & BIAS)) & LOW;
    }

    /** Turns the top bit of each lane into the fifteen below it. */
    private static long spread(long topBits) {
        return topBits - (topBits >>> 15);
    }
}
