package quadfield.kernels.packed;

import static quadfield.kernels.Samples.getInt;
import static quadfield.kernels.Samples.getLong;
import static quadfield.kernels.packed.Quads.BIAS;
import static quadfield.kernels.packed.Quads.BYTES;
import static quadfield.kernels.packed.Quads.ONES;

/**
 * SATD in {@link Quads}. The last butterfly is never done: half of |p + q| + |p - q| is the larger of |p|
 * and |q|. A 4x4 tile's SATD is at most 8,160, so that of eight tiles fits a lane.
 */
final class Hadamard {
    private Hadamard() {}

    /** A strip eight samples wide. Even and odd samples part, so that the first butterfly of a row is between quads. */
    static int wide(byte[] a, int aPos, int aStride, byte[] b, int bPos, int bStride, int height) {
        long sums = 0;
        for (int y = 0; y < height; y += 4, aPos += 4 * aStride, bPos += 4 * bStride) {
            long a0 = getLong(a, aPos);
            long b0 = getLong(b, bPos);
            long a1 = getLong(a, aPos + aStride);
            long b1 = getLong(b, bPos + bStride);
            long a2 = getLong(a, aPos + 2 * aStride);
            long b2 = getLong(b, bPos + 2 * bStride);
            long a3 = getLong(a, aPos + 3 * aStride);
            long b3 = getLong(b, bPos + 3 * bStride);
            long even0 = even(a0, b0);
            long odd0 = odd(a0, b0);
            long even1 = even(a1, b1);
            long odd1 = odd(a1, b1);
            long even2 = even(a2, b2);
            long odd2 = odd(a2, b2);
            long even3 = even(a3, b3);
            long odd3 = odd(a3, b3);
            sums += finish(even0 + odd0, even1 + odd1, even2 + odd2, even3 + odd3)
                    + finish(even0 - odd0, even1 - odd1, even2 - odd2, even3 - odd3);
        }
        return total(sums);
    }

    /** A strip four samples wide. */
    static int narrow(byte[] a, int aPos, int aStride, byte[] b, int bPos, int bStride, int height) {
        long sums = 0;
        for (int y = 0; y < height; y += 4, aPos += 4 * aStride, bPos += 4 * bStride) {
            sums += finish(
                    row(getInt(a, aPos), getInt(b, bPos)),
                    row(getInt(a, aPos + aStride), getInt(b, bPos + bStride)),
                    row(getInt(a, aPos + 2 * aStride), getInt(b, bPos + 2 * bStride)),
                    row(getInt(a, aPos + 3 * aStride), getInt(b, bPos + 3 * bStride)));
        }
        return total(sums);
    }

    /** A row's first butterflies: the sums in the lower two lanes, and the differences in the upper two. */
    private static long row(int a, int b) {
        long even = (a & 0xff_00ffL) - (b & 0xff_00ffL);
        long odd = (a >> 8 & 0xff_00ffL) - (b >> 8 & 0xff_00ffL);
        return even + odd + ((even - odd) << 32);
    }

    private static long even(long a, long b) {
        return (a & BYTES) - (b & BYTES);
    }

    private static long odd(long a, long b) {
        return even(a >>> 8, b >>> 8);
    }

    /** Transforms four rows down their columns, and takes the larger magnitude of each pair of lanes. */
    private static long finish(long row0, long row1, long row2, long row3) {
        long sum01 = row0 + row1 + BIAS;
        long difference01 = row0 - row1 + BIAS;
        long sum23 = row2 + row3;
        long difference23 = row2 - row3;
        return larger(magnitude(sum01 + sum23), magnitude(sum01 - sum23))
                + larger(magnitude(difference01 + difference23), magnitude(difference01 - difference23));
    }

    /** Of biased lanes. Each result keeps the bias. */
    private static long magnitude(long biased) {
        long negative = ~biased >>> 15 & ONES;
        return (biased ^ ((negative << 16) - negative)) + negative;
    }

    private static long larger(long one, long other) {
        long evens = Quads.evens(one, other);
        long odds = Quads.odds(one, other) ^ BIAS;
        long excess = evens - odds;
        return odds + (excess & Quads.mask(excess & BIAS));
    }

    private static int total(long sums) {
        return (int) (sums * ONES >>> 48);
    }
}
