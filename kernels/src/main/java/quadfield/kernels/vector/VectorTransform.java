package quadfield.kernels.vector;

import static jdk.incubator.vector.VectorOperators.ASHR;
import static quadfield.kernels.vector.Strips.AS_SHORTS;
import static quadfield.kernels.vector.Strips.WIDTH;
import static quadfield.kernels.vector.Strips.clip;
import static quadfield.kernels.vector.Strips.load;
import static quadfield.kernels.vector.Strips.store;
import static quadfield.kernels.vector.Wide.AS_LONGS;
import static quadfield.kernels.vector.Wide.LONGS;
import static quadfield.kernels.vector.Wide.SPLIT;

import jdk.incubator.vector.LongVector;
import jdk.incubator.vector.ShortVector;
import quadfield.kernels.Transform;
import quadfield.kernels.packed.PackedTransform;
import quadfield.kernels.packed.RowSums;

/**
 * The inverse transforms, on strips as wide as the macroblock (H.264 8.5.12 to 8.5.14). A lone 4x4
 * block would fill a quarter of a vector, and stays with the packed kernel.
 */
public final class VectorTransform implements Transform {
    private static final int[] IN_ORDER = {0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15};

    private final Transform packed = new PackedTransform();
    private final Vector8x8 large = new Vector8x8();
    private final RowSums luma = new RowSums(1, IN_ORDER);
    private final RowSums chroma = new RowSums(2, IN_ORDER);
    private final Stage lumaColumns = new Columns(luma.cells());
    private final Stage chromaColumns = new Columns(chroma.cells());

    @Override
    public void block4x4(byte[] dst, int pos, int stride, int[] coefficients, int from, int to) {
        packed.block4x4(dst, pos, stride, coefficients, from, to);
    }

    @Override
    public void block8x8(byte[] dst, int pos, int stride, int[] coefficients, int from, int to) {
        large.addBlock(dst, pos, stride, coefficients, from, to);
    }

    @Override
    public void luma4x4(byte[] dst, int pos, int stride, int[] coefficients, int from, int to) {
        if (!addStrips(dst, pos, stride, lumaColumns, luma.add(coefficients, from, to, 0xff))) {
            packed.luma4x4(dst, pos, stride, coefficients, from, to);
        }
    }

    @Override
    public void luma8x8(byte[] dst, int pos, int stride, int[] coefficients, int from, int to) {
        large.addMacroblock(dst, pos, stride, coefficients, from, to);
    }

    @Override
    public void chroma(byte[] dst, int pos, int stride, int[] coefficients, int from, int to) {
        if (!addStrips(dst, pos, stride, chromaColumns, chroma.add(coefficients, from, to, 0x7f))) {
            packed.chroma(dst, pos, stride, coefficients, from, to);
        }
    }

    /** Returns false if there are no blocks, which is how {@link RowSums} declines. */
    private static boolean addStrips(byte[] dst, int pos, int stride, Stage columns, long blocks) {
        for (long rest = blocks; rest != 0; ) {
            int cell = Long.numberOfTrailingZeros(rest) & -(WIDTH / 4);
            Stage.run(columns, dst, pos + (cell >> 2) * stride + 4 * (cell & 3), stride, cell, 0);
            rest &= ~((SPLIT ? 3L : 15L) << cell);
        }
        return blocks != 0;
    }

    /** The column pass and the addition, for the cells from {@code at} on. */
    static final class Columns extends Stage {
        private static final ShortVector ROUNDING = Strips.constant(32);
        private static final ShortVector BIAS = Strips.constant(Short.MIN_VALUE);
        private static final LongVector EMPTY = LongVector.broadcast(LONGS, RowSums.EMPTY);

        private final long[] cells;

        Columns(long[] cells) {
            super(new short[4 * WIDTH]);
            this.cells = cells;
        }

        @Override
        void apply(byte[] dst, int pos, int stride, int at, int unused) {
            if (pos == IDLE) {
                return;
            }
            short[] lanes = this.lanes;
            long[] cells = this.cells;
            // The biases of rows 0 and 2 cancel.
            ShortVector d0 = row(cells, at).add(ROUNDING);
            ShortVector d1 = row(cells, at + 4).add(BIAS);
            ShortVector d2 = row(cells, at + 8);
            ShortVector d3 = row(cells, at + 12).add(BIAS);
            ShortVector e0 = d0.add(d2);
            ShortVector e1 = d0.sub(d2);
            ShortVector e2 = d1.lanewise(ASHR, 1).sub(d3);
            ShortVector e3 = d3.lanewise(ASHR, 1).add(d1);
            e0.add(e3).intoArray(lanes, 0);
            e1.add(e2).intoArray(lanes, WIDTH);
            e1.sub(e2).intoArray(lanes, 2 * WIDTH);
            e0.sub(e3).intoArray(lanes, 3 * WIDTH);
            for (int y = 0; y < 4; y++, pos += stride) {
                EMPTY.intoArray(cells, at + 4 * y);
                store(dst, pos, clip(load(lanes, y * WIDTH).lanewise(ASHR, 6).add(load(dst, pos))));
            }
        }

        private static ShortVector row(long[] cells, int at) {
            return AS_SHORTS.cast(
                    AS_LONGS.cast(LongVector.fromArray(LONGS, cells, at)).reinterpretAsShorts());
        }
    }
}
