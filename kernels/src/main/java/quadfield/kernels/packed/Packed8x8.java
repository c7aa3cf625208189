package quadfield.kernels.packed;

import static quadfield.kernels.packed.Quads.BIAS;
import static quadfield.kernels.packed.Quads.ONES;
import static quadfield.kernels.packed.Quads.shift;

import java.util.Arrays;

/** The 8x8 transform (H.264 8.5.13), four rows or columns at a time. */
final class Packed8x8 {
    /**
     * The limit on a block's sum of magnitudes, in units of 64. No value of either pass exceeds 2.25
     * times the sum, so all then fit a lane.
     */
    private static final int LIMIT = 220;

    /**
     * Sixteen biased quads for each block. At first they are the eight columns of the upper four rows,
     * then of the lower four; after the row pass, the even and the odd columns of each row.
     */
    private final long[] cells = new long[64];

    Packed8x8() {
        Arrays.fill(cells, BIAS);
    }

    /** Adds the residual of up to four blocks, or does nothing and returns false if a value might not fit a lane. */
    boolean add(byte[] dst, int pos, int stride, int[] coefficients, int from, int to, int placeMask) {
        long magnitudes = 0;
        long places = 0;
        for (int i = from; i != to; i++) {
            int place = coefficients[i] & placeMask;
            int value = coefficients[i] >> 16;
            int block = (place >> 2 & 32) | (place << 1 & 16);
            cells[block | (place >> 3 & 8) | (place & 7)] += (long) value << (place & 0x30);
            magnitudes += (Math.abs(value) >> 6) + 1L << block;
            places |= (long) (place & 0x77 | 0x100) << block;
        }
        if ((magnitudes + (0x8000 - LIMIT) * ONES & BIAS) != 0) {
            Arrays.fill(cells, BIAS);
            return false;
        }
        for (long blocks = places >>> 8 & ONES; blocks != 0; blocks &= blocks - 1) {
            int block = Long.numberOfTrailingZeros(blocks);
            int at = pos + (block >> 2 & 8) * stride + (block >> 1 & 8);
            int usedPlaces = (int) (places >>> block) & 0x77;
            if (usedPlaces == 0) {
                addFlat(dst, at, stride, block);
            } else {
                addBlock(dst, at, stride, block, usedPlaces >= 0x40);
            }
        }
        return true;
    }

    private void addFlat(byte[] dst, int pos, int stride, int block) {
        long residual = (((short) (cells[block] - BIAS) + 32) >> 6) * ONES;
        cells[block] = BIAS;
        for (int y = 0; y < 8; y++) {
            PackedTransform.addEight(dst, pos + y * stride, residual, residual);
        }
    }

    private void addBlock(byte[] dst, int pos, int stride, int block, boolean lowerRows) {
        rowPass(block);
        if (lowerRows) {
            rowPass(block + 8);
        }
        for (int parity = 0; parity < 2; parity++) {
            cells[block + parity] += 32 * ONES;
            inverse(cells, block + parity, 2);
        }
        for (int y = 0; y < 8; y++) {
            int cell = block + 2 * y;
            PackedTransform.addEight(
                    dst, pos + y * stride, shift(cells[cell] - BIAS, 6), shift(cells[cell + 1] - BIAS, 6));
            cells[cell] = BIAS;
            cells[cell + 1] = BIAS;
        }
    }

    private void rowPass(int at) {
        inverse(cells, at, 1);
        transpose(cells, at);
        transpose(cells, at + 1);
    }

    private static void transpose(long[] d, int at) {
        long a = Quads.lows(d[at], d[at + 4]);
        long b = Quads.lows(d[at + 2], d[at + 6]);
        long c = Quads.highs(d[at], d[at + 4]);
        long e = Quads.highs(d[at + 2], d[at + 6]);
        d[at] = Quads.evens(a, b);
        d[at + 2] = Quads.odds(a, b);
        d[at + 4] = Quads.evens(c, e);
        d[at + 6] = Quads.odds(c, e);
    }

    /** The first value keeps its bias, and so hands it to every result. */
    private static void inverse(long[] d, int at, int step) {
        long d1 = d[at + step] - BIAS;
        long d3 = d[at + 3 * step] - BIAS;
        long d5 = d[at + 5 * step] - BIAS;
        long d7 = d[at + 7 * step] - BIAS;
        long e1 = d5 - d3 - d7 - shift(d7, 1);
        long e3 = d1 + d7 - d3 - shift(d3, 1);
        long e5 = d7 - d1 + d5 + shift(d5, 1);
        long e7 = d3 + d5 + d1 + shift(d1, 1);
        long d2 = d[at + 2 * step] - BIAS;
        long d4 = d[at + 4 * step] - BIAS;
        long d6 = d[at + 6 * step] - BIAS;
        long e0 = d[at] + d4;
        long e2 = d[at] - d4;
        long e4 = shift(d2, 1) - d6;
        long e6 = d2 + shift(d6, 1);
        butterfly(d, at, at + 7 * step, e0 + e6, e7 - shift(e1, 2));
        butterfly(d, at + step, at + 6 * step, e2 + e4, shift(e3, 2) - e5);
        butterfly(d, at + 2 * step, at + 5 * step, e2 - e4, e3 + shift(e5, 2));
        butterfly(d, at + 3 * step, at + 4 * step, e0 - e6, e1 + shift(e7, 2));
    }

    private static void butterfly(long[] d, int sum, int difference, long even, long odd) {
        d[sum] = even + odd;
        d[difference] = even - odd;
    }
}
