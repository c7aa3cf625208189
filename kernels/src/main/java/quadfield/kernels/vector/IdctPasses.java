package quadfield.kernels.vector;

import static jdk.incubator.vector.VectorOperators.ASHR;
import static jdk.incubator.vector.VectorOperators.LSHL;
import static quadfield.kernels.vector.Strips.AS_SHORTS;
import static quadfield.kernels.vector.Wide.AS_INTS;
import static quadfield.kernels.vector.Wide.INTS;

import jdk.incubator.vector.IntVector;
import quadfield.kernels.Idct;
import quadfield.kernels.IdctArithmetic;
import quadfield.kernels.inter.BlockKernel;

/**
 * The passes of {@link VectorIdct}, each small enough for C2 to keep its vectors in registers.
 *
 * <p>They share rows of sixteen 32-bit lanes, one for each byte of a row of samples. Within a strip the
 * even bytes come first and the odd ones after, so two vectors of lanes merge into one of 16-bit samples
 * by a shift, and neither luma nor interleaved chroma needs a shuffle.
 */
final class IdctPasses {
    static final int ROW = 16;
    static final int LANES = Strips.WIDTH / 2;

    private static final IntVector LOW_HALF = constant(0xffff);
    private static final IntVector W1 = constant(IdctArithmetic.W1);
    private static final IntVector W2 = constant(IdctArithmetic.W2);
    private static final IntVector W3 = constant(IdctArithmetic.W3);
    private static final IntVector W4 = constant(IdctArithmetic.W4);
    private static final IntVector W5 = constant(IdctArithmetic.W5);
    private static final IntVector W6 = constant(IdctArithmetic.W6);
    private static final IntVector W7 = constant(IdctArithmetic.W7);
    private static final IntVector TAN1 = constant(IdctArithmetic.TAN1);
    private static final IntVector TAN2 = constant(IdctArithmetic.TAN2);
    private static final IntVector TAN3_LESS_ONE = constant(IdctArithmetic.TAN3_LESS_ONE);
    private static final IntVector HALF_COS4 = constant(IdctArithmetic.HALF_COS4);

    private IdctPasses() {}

    /** What the passes work on. */
    static final class Work {
        /** The sums of the row pass; the column passes then replace each row v by term v / 2 of its half. */
        final int[] rows = new int[8 * ROW];

        int[] weights = {};
        int[] coefficients = new int[ROW];
    }

    /** The row pass, for {@code height} coefficients from index {@code mode} on. */
    static final class Rows extends BlockKernel {
        private final Work work;

        Rows(Work work) {
            super(ROW);
            this.work = work;
        }

        @Override
        protected void strip(
                byte[] dst, int dstPos, int dstStride, byte[] src, int srcPos, int srcStride, int height, int mode) {
            int[] rows = work.rows;
            int[] weights = work.weights;
            int[] coefficients = work.coefficients;
            // A step that C2 cannot see to be 1, or it would unroll the loop for lists that are mostly short.
            int step = Integer.signum(height);
            for (int i = mode; i != mode + height; i += step) {
                int coefficient = coefficients[i];
                IntVector value = constant(coefficient >> 16);
                int source = ROW * (coefficient & Idct.PLACE);
                int row = 2 * (coefficient & 56);
                for (int lane = 0; lane < ROW; lane += LANES) {
                    load(weights, source + lane)
                            .mul(value)
                            .add(load(rows, row + lane))
                            .intoArray(rows, row + lane);
                }
            }
        }
    }

    /** The even or odd half of a column pass, which takes rows {@code first}, {@code first + 2} and so on. */
    abstract static class Columns extends BlockKernel {
        final int[] rows;

        Columns(Work work) {
            super(ROW);
            rows = work.rows;
        }

        /** Ends the row pass for some lanes of row {@code v}. */
        static IntVector take(int[] rows, int v, int lane) {
            return load(rows, ROW * v + lane).lanewise(ASHR, IdctArithmetic.ROW_SHIFT);
        }

        static void put(int[] rows, int v, int lane, IntVector term) {
            term.intoArray(rows, ROW * v + lane);
        }

        /** The lanes to cover: all, or none in a call that only warms the pass up. */
        static int lanes(int height) {
            return ROW * Integer.signum(height);
        }
    }

    static final class MatrixEven extends Columns {
        MatrixEven(Work work) {
            super(work);
        }

        @Override
        protected void strip(
                byte[] dst, int dstPos, int dstStride, byte[] src, int srcPos, int srcStride, int height, int mode) {
            int[] rows = this.rows;
            for (int lane = 0, end = lanes(height); lane != end; lane += LANES) {
                IntVector r0 = take(rows, 0, lane);
                IntVector r2 = take(rows, 2, lane);
                IntVector r4 = take(rows, 4, lane);
                IntVector r6 = take(rows, 6, lane);
                IntVector outer = r2.mul(W2).add(r6.mul(W6));
                IntVector inner = r2.mul(W6).sub(r6.mul(W2));
                putPair(rows, 0, lane, r0.add(r4).mul(W4), outer);
                putPair(rows, 2, lane, r0.sub(r4).mul(W4), inner);
            }
        }
    }

    static final class MatrixOdd extends Columns {
        MatrixOdd(Work work) {
            super(work);
        }

        @Override
        protected void strip(
                byte[] dst, int dstPos, int dstStride, byte[] src, int srcPos, int srcStride, int height, int mode) {
            int[] rows = this.rows;
            for (int lane = 0, end = lanes(height); lane != end; lane += LANES) {
                IntVector r1 = take(rows, 1, lane);
                IntVector r3 = take(rows, 3, lane);
                IntVector r5 = take(rows, 5, lane);
                IntVector r7 = take(rows, 7, lane);
                put(rows, 1, lane, r1.mul(W1).add(r3.mul(W3)).add(r5.mul(W5)).add(r7.mul(W7)));
                put(rows, 3, lane, r1.mul(W3).sub(r3.mul(W7)).sub(r5.mul(W1)).sub(r7.mul(W5)));
                put(rows, 5, lane, r1.mul(W5).sub(r3.mul(W1)).add(r5.mul(W7)).add(r7.mul(W3)));
                put(rows, 7, lane, r1.mul(W7).sub(r3.mul(W5)).add(r5.mul(W3)).sub(r7.mul(W1)));
            }
        }
    }

    static final class TangentEven extends Columns {
        TangentEven(Work work) {
            super(work);
        }

        @Override
        protected void strip(
                byte[] dst, int dstPos, int dstStride, byte[] src, int srcPos, int srcStride, int height, int mode) {
            int[] rows = this.rows;
            for (int lane = 0, end = lanes(height); lane != end; lane += LANES) {
                IntVector r2 = take(rows, 2, lane);
                IntVector r6 = take(rows, 6, lane);
                IntVector outer = times(TAN2, r6).add(r2);
                IntVector inner = times(TAN2, r2).sub(r6);
                IntVector r0 = take(rows, 0, lane);
                IntVector r4 = take(rows, 4, lane);
                putPair(rows, 0, lane, r0.add(r4), outer);
                putPair(rows, 2, lane, r0.sub(r4), inner);
            }
        }
    }

    static final class TangentOdd extends Columns {
        TangentOdd(Work work) {
            super(work);
        }

        @Override
        protected void strip(
                byte[] dst, int dstPos, int dstStride, byte[] src, int srcPos, int srcStride, int height, int mode) {
            int[] rows = this.rows;
            for (int lane = 0, end = lanes(height); lane != end; lane += LANES) {
                IntVector r1 = take(rows, 1, lane);
                IntVector r7 = take(rows, 7, lane);
                IntVector sum17 = times(TAN1, r7).add(r1);
                IntVector difference17 = times(TAN1, r1).sub(r7);
                IntVector r3 = take(rows, 3, lane);
                IntVector r5 = take(rows, 5, lane);
                IntVector sum35 = times(TAN3_LESS_ONE, r5).add(r5).add(r3);
                IntVector difference35 = times(TAN3_LESS_ONE, r3).add(r3).sub(r5);
                IntVector p = sum17.sub(sum35);
                IntVector q = difference17.add(difference35);
                IntVector second = times(HALF_COS4, p.add(q));
                IntVector third = times(HALF_COS4, p.sub(q));
                put(rows, 1, lane, sum17.add(sum35));
                put(rows, 3, lane, second.add(second));
                put(rows, 5, lane, third.add(third));
                put(rows, 7, lane, difference17.sub(difference35));
            }
        }
    }

    /** Joins the two halves, shifts them by {@code mode} and adds them to the samples, from both ends inwards. */
    static final class Add extends BlockKernel {
        private final int[] rows;

        Add(Work work) {
            super(Strips.WIDTH);
            rows = work.rows;
        }

        @Override
        protected void strip(
                byte[] dst, int dstPos, int dstStride, byte[] src, int srcPos, int srcStride, int height, int mode) {
            int[] terms = rows;
            int lane = srcPos & (ROW - 1) & -Strips.WIDTH;
            int bottom = dstPos + (height - 1) * dstStride;
            for (int top = dstPos; top < bottom; top += dstStride, bottom -= dstStride, lane += 2 * ROW) {
                IntVector lowEven = load(terms, lane);
                IntVector lowOdd = load(terms, lane + ROW);
                IntVector highEven = load(terms, lane + LANES);
                IntVector highOdd = load(terms, lane + LANES + ROW);
                addRow(dst, top, merge(lowEven.add(lowOdd), highEven.add(highOdd), mode));
                addRow(dst, bottom, merge(lowEven.sub(lowOdd), highEven.sub(highOdd), mode));
            }
        }

        private static IntVector merge(IntVector low, IntVector high, int shift) {
            return low.lanewise(ASHR, shift)
                    .and(LOW_HALF)
                    .add(high.lanewise(ASHR, shift).lanewise(LSHL, 16));
        }

        private static void addRow(byte[] dst, int pos, IntVector merged) {
            Strips.store(
                    dst, pos, Strips.clip(Strips.load(dst, pos).add(AS_SHORTS.cast(merged.reinterpretAsShorts()))));
        }
    }

    /** The last butterfly of the even half, for rows {@code v} and {@code 6 - v}. */
    private static void putPair(int[] rows, int v, int lane, IntVector a, IntVector b) {
        Columns.put(rows, v, lane, a.add(b));
        Columns.put(rows, 6 - v, lane, a.sub(b));
    }

    private static IntVector times(IntVector fraction, IntVector value) {
        return value.mul(fraction).lanewise(ASHR, 16);
    }

    private static IntVector constant(int value) {
        return AS_INTS.cast(IntVector.broadcast(INTS, value));
    }

    private static IntVector load(int[] lanes, int index) {
        return AS_INTS.cast(IntVector.fromArray(INTS, lanes, index));
    }
}
