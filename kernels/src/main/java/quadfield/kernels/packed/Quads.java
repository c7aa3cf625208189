package quadfield.kernels.packed;

/**
 * Arithmetic on four signed 16-bit lanes in a {@code long}.
 *
 * <p>A quad is the plain sum of its lanes, each shifted to its place, so a negative lane borrows
 * from the next. Sums and multiples of quads then need no masks. Adding {@link #BIAS} makes every
 * lane positive, and so sets the lanes apart for shifts and comparisons.
 */
final class Quads {
    static final long ONES = 0x0001_0001_0001_0001L;
    static final long BIAS = ONES << 15;
    static final long BYTES = 0xff * ONES;

    private static final long EVEN_LANES = 0x0000_ffff_0000_ffffL;
    private static final long LOW_LANES = 0xffff_ffffL;

    private Quads() {}

    /** Four samples as a quad, in the order 0, 2, 1, 3, which takes the fewest steps. */
    static long spread(int samples) {
        long wide = samples & LOW_LANES;
        return (wide | wide << 24) & BYTES;
    }

    /** The inverse of {@link #spread}. */
    static int gather(long quad) {
        return (int) (quad | quad >>> 24);
    }

    /** Shifts each lane right, rounding down. */
    static long shift(long quad, int bits) {
        return ((quad + BIAS) >>> bits & (0xffff >>> bits) * ONES) - (BIAS >>> bits);
    }

    /** Widens each lane's top bit to a mask of the 15 bits below it. */
    static long mask(long topBits) {
        return topBits - (topBits >>> 15);
    }

    /** Replaces negative lanes by zero. */
    static long positive(long quad) {
        long biased = quad + BIAS;
        return biased & mask(biased & BIAS);
    }

    /** Brings each lane into the range of a sample, where nearly all are already. */
    static long clip(long quad) {
        return (quad & ~BYTES) == 0 ? quad : BYTES - positive(BYTES - positive(quad));
    }

    /** Lanes 0 and 1 of {@code a}, then those of {@code b}. This and the next three transpose positive lanes. */
    static long lows(long a, long b) {
        return a & LOW_LANES | b << 32;
    }

    /** Lanes 2 and 3 of {@code a}, then those of {@code b}. */
    static long highs(long a, long b) {
        return a >>> 32 | b & ~LOW_LANES;
    }

    /** Lane 0 of {@code a} and of {@code b}, then lane 2 of each. */
    static long evens(long a, long b) {
        return a & EVEN_LANES | (b & EVEN_LANES) << 16;
    }

    /** Lane 1 of {@code a} and of {@code b}, then lane 3 of each. */
    static long odds(long a, long b) {
        return a >>> 16 & EVEN_LANES | b & ~EVEN_LANES;
    }
}
