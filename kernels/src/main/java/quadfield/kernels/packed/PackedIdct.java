package quadfield.kernels.packed;

import static quadfield.kernels.IdctArithmetic.HALF_COS4;
import static quadfield.kernels.IdctArithmetic.ROW_SHIFT;
import static quadfield.kernels.IdctArithmetic.TAN1;
import static quadfield.kernels.IdctArithmetic.TAN2;
import static quadfield.kernels.IdctArithmetic.TAN3_LESS_ONE;
import static quadfield.kernels.IdctArithmetic.W1;
import static quadfield.kernels.IdctArithmetic.W2;
import static quadfield.kernels.IdctArithmetic.W3;
import static quadfield.kernels.IdctArithmetic.W4;
import static quadfield.kernels.IdctArithmetic.W5;
import static quadfield.kernels.IdctArithmetic.W6;
import static quadfield.kernels.IdctArithmetic.W7;
import static quadfield.kernels.Samples.getLong;
import static quadfield.kernels.Samples.putLong;
import static quadfield.kernels.packed.Quads.BYTES;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import quadfield.kernels.Idct;
import quadfield.kernels.IdctArithmetic;
import quadfield.kernels.scalar.ScalarIdct;

/**
 * The inverse DCT on pairs of columns: two signed 32-bit lanes in a {@code long}, summed as in {@link Quads}.
 *
 * <p>A row of a block is four pairs. The first two interleave to a quad, and so do the last two; which
 * columns those are is chosen so that each quad meets every other byte of a {@code long} of samples.
 */
final class PackedIdct implements Idct {
    private static final long BOTH = 1L << 32 | 1;
    private static final long SIGNS = BOTH << 31;
    private static final int BLOCK = 32;

    /** While a block's magnitudes sum to no more than this, no lane overflows. Few real blocks pass it. */
    private static final int SAFE_MAGNITUDE = 4000;

    /** Zero between calls. */
    private final long[] sums = new long[2 * BLOCK];

    private final long[] residual = new long[BLOCK];
    private long[] biases = {};
    private @Nullable Idct fallback;

    @Override
    public void add(
            IdctArithmetic arithmetic,
            byte[] dst,
            int pos,
            int stride,
            boolean interleaved,
            int[] coefficients,
            int from,
            int to) {
        Tables tables = arithmetic == IdctArithmetic.MATRIX ? Tables.MATRIX : Tables.TANGENT;
        biases = tables.biases;
        long magnitudes = sumRows(interleaved ? tables.chroma : tables.luma, coefficients, from, to);
        if (Math.max((int) magnitudes, (int) (magnitudes >>> 32)) > SAFE_MAGNITUDE) {
            Arrays.fill(sums, 0);
            fallback = fallback == null ? new ScalarIdct() : fallback;
            fallback.add(arithmetic, dst, pos, stride, interleaved, coefficients, from, to);
            return;
        }
        for (int block = 0; magnitudes != 0; block++, magnitudes >>>= 32) {
            if ((int) magnitudes != 0) {
                transformColumns(arithmetic, BLOCK * block);
                if (interleaved) {
                    addChroma(dst, pos, stride, 8 * block);
                } else {
                    addLuma(dst, pos + 8 * block, stride);
                }
            }
        }
    }

    /** Returns the sum of each block's magnitudes, the second in the high half. */
    private long sumRows(long[] weights, int[] coefficients, int from, int to) {
        long[] rows = sums;
        long magnitudes = 0;
        for (int i = from; i < to; i++) {
            int coefficient = coefficients[i];
            long value = coefficient >> 16;
            int source = 4 * (coefficient & PLACE);
            int row = coefficient >> 1 & 60;
            rows[row] += value * weights[source];
            rows[row + 1] += value * weights[source + 1];
            rows[row + 2] += value * weights[source + 2];
            rows[row + 3] += value * weights[source + 3];
            magnitudes += Math.abs(value) << (row & BLOCK);
        }
        return magnitudes;
    }

    private void transformColumns(IdctArithmetic arithmetic, int block) {
        for (int pair = 0; pair < 4; pair++) {
            if (arithmetic == IdctArithmetic.MATRIX) {
                matrixColumns(block + pair, pair);
            } else {
                tangentColumns(block + pair, pair);
            }
        }
    }

    private void matrixColumns(int from, int to) {
        long r0 = take(from, 0);
        long r2 = take(from, 2);
        long r4 = take(from, 4);
        long r6 = take(from, 6);
        long sum = W4 * (r0 + r4);
        long difference = W4 * (r0 - r4);
        long outer = W2 * r2 + W6 * r6;
        long inner = W6 * r2 - W2 * r6;
        long r1 = take(from, 1);
        long r3 = take(from, 3);
        long r5 = take(from, 5);
        long r7 = take(from, 7);
        int shift = IdctArithmetic.MATRIX.columnShift;
        put(to, 0, sum + outer, W1 * r1 + W3 * r3 + W5 * r5 + W7 * r7, shift);
        put(to, 1, difference + inner, W3 * r1 - W7 * r3 - W1 * r5 - W5 * r7, shift);
        put(to, 2, difference - inner, W5 * r1 - W1 * r3 + W7 * r5 + W3 * r7, shift);
        put(to, 3, sum - outer, W7 * r1 - W5 * r3 + W3 * r5 - W1 * r7, shift);
    }

    private void tangentColumns(int from, int to) {
        long r1 = take(from, 1);
        long r7 = take(from, 7);
        long sum17 = r1 + shift(TAN1 * r7, 16);
        long difference17 = shift(TAN1 * r1, 16) - r7;
        long r3 = take(from, 3);
        long r5 = take(from, 5);
        long sum35 = r3 + r5 + shift(TAN3_LESS_ONE * r5, 16);
        long difference35 = r3 + shift(TAN3_LESS_ONE * r3, 16) - r5;
        long r2 = take(from, 2);
        long r6 = take(from, 6);
        long outer = r2 + shift(TAN2 * r6, 16);
        long inner = shift(TAN2 * r2, 16) - r6;
        long r0 = take(from, 0);
        long r4 = take(from, 4);
        long p = sum17 - sum35;
        long q = difference17 + difference35;
        int shift = IdctArithmetic.TANGENT.columnShift;
        put(to, 0, r0 + r4 + outer, sum17 + sum35, shift);
        put(to, 1, r0 - r4 + inner, 2 * shift(HALF_COS4 * (p + q), 16), shift);
        put(to, 2, r0 - r4 - inner, 2 * shift(HALF_COS4 * (p - q), 16), shift);
        put(to, 3, r0 + r4 - outer, difference17 - difference35, shift);
    }

    /** Ends the row pass for a pair of row {@code v}, and clears its sum. */
    private long take(int column, int v) {
        long sum = sums[column + 4 * v];
        sums[column + 4 * v] = 0;
        return shift(sum + biases[v], ROW_SHIFT);
    }

    private void put(int column, int y, long even, long odd, int shift) {
        residual[column + 4 * y] = shift(even + odd, shift);
        residual[column + 4 * (7 - y)] = shift(even - odd, shift);
    }

    /** Shifts each lane right, rounding down. */
    private static long shift(long pair, int bits) {
        return ((pair + SIGNS) >>> bits & (0xffff_ffffL >>> bits) * BOTH) - (SIGNS >>> bits);
    }

    private long quad(int index) {
        return residual[index] + (residual[index + 1] << 16);
    }

    private void addLuma(byte[] dst, int pos, int stride) {
        for (int i = 0; i < BLOCK; i += 4, pos += stride) {
            long samples = getLong(dst, pos);
            putLong(
                    dst,
                    pos,
                    WideLanes.clipAndJoin(WideLanes.even(samples) + quad(i), WideLanes.odd(samples) + quad(i + 2)));
        }
    }

    private void addChroma(byte[] dst, int pos, int stride, int shift) {
        for (int i = 0; i < BLOCK; i += 2) {
            int at = pos + (i >> 2) * stride + 4 * (i & 2);
            long samples = getLong(dst, at);
            long sum = Quads.clip((samples >>> shift & BYTES) + quad(i));
            putLong(dst, at, samples & ~(BYTES << shift) | sum << shift);
        }
    }

    /** The row weights and biases as pairs. Built on first use, which a job of another codec never reaches. */
    private static final class Tables {
        static final Tables MATRIX = new Tables(IdctArithmetic.MATRIX);
        static final Tables TANGENT = new Tables(IdctArithmetic.TANGENT);

        final long[] luma = new long[4 * (PLACE + 1)];
        final long[] chroma = new long[4 * (PLACE + 1)];
        final long[] biases = new long[8];

        Tables(IdctArithmetic arithmetic) {
            for (int i = 0; i < luma.length; i++) {
                int quad = i >> 1 & 1;
                int lane = i & 1;
                luma[i] = pair(arithmetic, i >> 2, 2 * lane + quad, 4);
                chroma[i] = pair(arithmetic, i >> 2, 4 * quad + lane, 2);
            }
            for (int v = 0; v < 8; v++) {
                biases[v] = arithmetic.rowBias(v) * BOTH;
            }
        }

        private static long pair(IdctArithmetic arithmetic, int place, int x, int apart) {
            return arithmetic.rowWeight(place, x) + ((long) arithmetic.rowWeight(place, x + apart) << 32);
        }
    }
}
