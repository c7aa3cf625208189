package quadfield.kernels.packed;

import static quadfield.kernels.packed.Quads.BIAS;
import static quadfield.kernels.packed.Quads.BYTES;
import static quadfield.kernels.packed.Quads.ONES;
import static quadfield.kernels.packed.Quads.clip;
import static quadfield.kernels.packed.Quads.shift;

import quadfield.kernels.Samples;
import quadfield.kernels.Transform;
import quadfield.kernels.scalar.ScalarTransform;

/**
 * The inverse transforms on four columns at a time (H.264 8.5.12 to 8.5.14). Lanes in a {@code long}
 * cannot wrap, so the rare block with huge coefficients goes to the scalar kernels.
 */
public final class PackedTransform implements Transform {
    private final Transform wrapping = new ScalarTransform();
    private final Packed8x8 large = new Packed8x8();

    /** A cell is a block's row, in the order of {@link Quads#spread}. */
    private final RowSums luma = new RowSums(1, 0, 2, 1, 3, 4, 6, 5, 7, 8, 10, 9, 11, 12, 14, 13, 15);

    /** A cell is the even or the odd ones of eight bytes. */
    private final RowSums chroma = new RowSums(2, 0, 4, 1, 5, 2, 6, 3, 7, 8, 12, 9, 13, 10, 14, 11, 15);

    @Override
    public void block4x4(byte[] dst, int pos, int stride, int[] coefficients, int from, int to) {
        if (luma.add(coefficients, from, to, 0x33) != 0) {
            addLuma(dst, pos, stride, 0);
        } else {
            wrapping.block4x4(dst, pos, stride, coefficients, from, to);
        }
    }

    @Override
    public void block8x8(byte[] dst, int pos, int stride, int[] coefficients, int from, int to) {
        if (!large.add(dst, pos, stride, coefficients, from, to, 0x77)) {
            wrapping.block8x8(dst, pos, stride, coefficients, from, to);
        }
    }

    @Override
    public void luma4x4(byte[] dst, int pos, int stride, int[] coefficients, int from, int to) {
        long blocks = luma.add(coefficients, from, to, 0xff);
        if (blocks == 0) {
            wrapping.luma4x4(dst, pos, stride, coefficients, from, to);
        }
        for (; blocks != 0; blocks &= blocks - 1) {
            int cell = Long.numberOfTrailingZeros(blocks);
            addLuma(dst, pos + (cell >> 2) * stride + 4 * (cell & 3), stride, cell);
        }
    }

    @Override
    public void luma8x8(byte[] dst, int pos, int stride, int[] coefficients, int from, int to) {
        if (!large.add(dst, pos, stride, coefficients, from, to, 0xff)) {
            wrapping.luma8x8(dst, pos, stride, coefficients, from, to);
        }
    }

    @Override
    public void chroma(byte[] dst, int pos, int stride, int[] coefficients, int from, int to) {
        long blocks = chroma.add(coefficients, from, to, 0x7f);
        if (blocks == 0) {
            wrapping.chroma(dst, pos, stride, coefficients, from, to);
        }
        for (long pairs = (blocks | blocks >>> 1) & 5 * ONES; pairs != 0; pairs &= pairs - 1) {
            int cell = Long.numberOfTrailingZeros(pairs);
            addChroma(dst, pos + (cell >> 2) * stride + 4 * (cell & 3), stride, cell);
        }
    }

    private void addLuma(byte[] dst, int pos, int stride, int cell) {
        long[] cells = luma.cells();
        columnPass(cells, cell);
        for (int y = 0; y < 4; y++) {
            int at = pos + y * stride;
            long sum = Quads.spread(Samples.getInt(dst, at)) + take(cells, cell + 4 * y);
            Samples.putInt(dst, at, Quads.gather(clip(sum)));
        }
    }

    private void addChroma(byte[] dst, int pos, int stride, int cell) {
        long[] cells = chroma.cells();
        columnPass(cells, cell);
        columnPass(cells, cell + 1);
        for (int y = 0; y < 4; y++) {
            addEight(dst, pos + y * stride, take(cells, cell + 4 * y), take(cells, cell + 4 * y + 1));
        }
    }

    /** Leaves the block's residual in its cells. */
    private static void columnPass(long[] cells, int at) {
        long d0 = cells[at] - BIAS + 32 * ONES;
        long d1 = cells[at + 4] - BIAS;
        long d2 = cells[at + 8] - BIAS;
        long d3 = cells[at + 12] - BIAS;
        long e2 = shift(d1, 1) - d3;
        long e3 = d1 + shift(d3, 1);
        cells[at] = shift(d0 + d2 + e3, 6);
        cells[at + 4] = shift(d0 - d2 + e2, 6);
        cells[at + 8] = shift(d0 - d2 - e2, 6);
        cells[at + 12] = shift(d0 + d2 - e3, 6);
    }

    private static long take(long[] cells, int at) {
        long residual = cells[at];
        cells[at] = RowSums.EMPTY;
        return residual;
    }

    /** Adds residuals to the even and the odd ones of eight samples. */
    static void addEight(byte[] dst, int pos, long even, long odd) {
        long samples = Samples.getLong(dst, pos);
        Samples.putLong(dst, pos, clip((samples & BYTES) + even) | clip((samples >>> 8 & BYTES) + odd) << 8);
    }
}
