package quadfield.kernels.vector;

import static jdk.incubator.vector.VectorOperators.ASHR;
import static quadfield.kernels.inter.BlockInterpolation.HALF;
import static quadfield.kernels.inter.BlockInterpolation.MERGE;
import static quadfield.kernels.inter.BlockInterpolation.QUARTER;
import static quadfield.kernels.inter.BlockInterpolation.THREE_QUARTERS;
import static quadfield.kernels.vector.Strips.MAX_SAMPLE;
import static quadfield.kernels.vector.Strips.SHORTS;
import static quadfield.kernels.vector.Strips.WIDTH;
import static quadfield.kernels.vector.Strips.ZERO;
import static quadfield.kernels.vector.Strips.constant;
import static quadfield.kernels.vector.Strips.exact;
import static quadfield.kernels.vector.Strips.load;
import static quadfield.kernels.vector.Strips.mean;
import static quadfield.kernels.vector.Strips.store;

import java.util.List;
import jdk.incubator.vector.ByteVector;
import jdk.incubator.vector.ShortVector;
import quadfield.kernels.Drill;
import quadfield.kernels.Interpolation;
import quadfield.kernels.inter.BlockInterpolation;
import quadfield.kernels.inter.BlockKernel;

/**
 * Fractional sample interpolation, a row at a time (H.264 8.4.2.2). The vertical filters load each row
 * once, and keep their window in registers.
 */
final class VectorInterpolation {
    private static final ShortVector FIVE = constant(5);
    private static final ShortVector SIXTEEN = constant(16);
    private static final ShortVector TWENTY = constant(20);
    private static final ShortVector THIRTY_TWO = constant(32);

    private VectorInterpolation() {}

    static Interpolation create() {
        return new BlockInterpolation(new Copy(), new Horizontal(), new Vertical(), new Centre(), new Bilinear());
    }

    static List<Drill> drills() {
        return List.of(
                BlockDrill.of(new Copy(), 0),
                BlockDrill.of(new Horizontal(), QUARTER, HALF, THREE_QUARTERS),
                BlockDrill.of(new Vertical(), MERGE, QUARTER, HALF, THREE_QUARTERS),
                BlockDrill.of(new Centre(), QUARTER, HALF, THREE_QUARTERS),
                BlockDrill.of(new Bilinear(), 1));
    }

    /** The six-tap sum with its rounding, from the sums of its pairs of taps. */
    private static ShortVector sixTap(ShortVector outer, ShortVector middle, ShortVector inner) {
        return inner.mul(TWENTY).sub(middle.mul(FIVE)).add(outer.add(SIXTEEN));
    }

    private static ShortVector halfSamples(ShortVector sums) {
        return sums.lanewise(ASHR, 5).max(ZERO).min(MAX_SAMPLE);
    }

    private static final class Copy extends BlockKernel {
        Copy() {
            super(Interpolation.SPAN);
        }

        @Override
        protected void strip(
                byte[] dst, int dstPos, int dstStride, byte[] src, int srcPos, int srcStride, int height, int mode) {
            if (height == 0) {
                return;
            }
            int end = dstPos + height * dstStride;
            while (dstPos != end) {
                ByteVector upper = Strips.span(src, srcPos);
                ByteVector lower = Strips.span(src, srcPos + srcStride);
                upper.intoArray(dst, dstPos);
                lower.intoArray(dst, dstPos + dstStride);
                srcPos += 2 * srcStride;
                dstPos += 2 * dstStride;
            }
        }
    }

    private static final class Horizontal extends BlockKernel {
        Horizontal() {
            super(WIDTH);
        }

        @Override
        protected void strip(
                byte[] dst, int dstPos, int dstStride, byte[] src, int srcPos, int srcStride, int height, int mode) {
            if (height == 0) {
                return;
            }
            int end = dstPos + height * dstStride;
            while (dstPos != end) {
                ShortVector outer = load(src, srcPos - 2).add(load(src, srcPos + 3));
                ShortVector middle = load(src, srcPos - 1).add(load(src, srcPos + 2));
                ShortVector g = load(src, srcPos);
                ShortVector h = load(src, srcPos + 1);
                ShortVector b = halfSamples(sixTap(outer, middle, g.add(h)));
                store(dst, dstPos, mode == HALF ? b : mean(b, mode == QUARTER ? g : h));
                srcPos += srcStride;
                dstPos += dstStride;
            }
        }
    }

    private static final class Vertical extends BlockKernel {
        Vertical() {
            super(WIDTH);
        }

        @Override
        protected void strip(
                byte[] dst, int dstPos, int dstStride, byte[] src, int srcPos, int srcStride, int height, int mode) {
            if (height == 0) {
                return;
            }
            ShortVector e = ShortVector.zero(SHORTS);
            ShortVector f = e;
            ShortVector g = e;
            ShortVector h = e;
            ShortVector i = e;
            int pos = srcPos - 2 * srcStride;
            // Five loads written out would take the kernel to the inlining cutoff. C2 unrolls this later.
            for (int row = 0; row < 5; row++, pos += srcStride) {
                e = f;
                f = g;
                g = h;
                h = i;
                i = load(src, pos);
            }
            int end = dstPos + height * dstStride;
            while (dstPos != end) {
                ShortVector j = load(src, pos);
                g = exact(g);
                h = exact(h);
                ShortVector half = halfSamples(sixTap(exact(e).add(j), exact(f).add(exact(i)), g.add(h)));
                if (mode != HALF) {
                    half = mean(half, mode == MERGE ? load(dst, dstPos) : mode == QUARTER ? g : h);
                }
                store(dst, dstPos, half);
                e = f;
                f = g;
                g = h;
                h = i;
                i = j;
                pos += srcStride;
                dstPos += dstStride;
            }
        }
    }

    /** The first pass of {@link Centre}, apart because the two together outgrow C2's inlining budget. */
    private static final class RowSums extends BlockKernel {
        private final short[] sums;

        RowSums(short[] sums) {
            super(WIDTH);
            this.sums = sums;
        }

        @Override
        protected void strip(
                byte[] dst, int dstPos, int dstStride, byte[] src, int srcPos, int srcStride, int height, int mode) {
            if (height == 0) {
                return;
            }
            int pos = srcPos - 2 * srcStride;
            int end = srcPos + (height + 3) * srcStride;
            int row = 0;
            while (pos != end) {
                // Each row's rounding of 16 adds up to the 512 that the second filter needs.
                ShortVector sum = sixTap(
                        load(src, pos - 2).add(load(src, pos + 3)),
                        load(src, pos - 1).add(load(src, pos + 2)),
                        load(src, pos).add(load(src, pos + 1)));
                sum.intoArray(sums, row);
                row += WIDTH;
                pos += srcStride;
            }
        }
    }

    private static final class Centre extends BlockKernel {
        /** A slope beyond this means a clipped sample either way, and limiting it keeps the sum in 16 bits. */
        private static final ShortVector MAX_SLOPE = constant(26000);

        private static final ShortVector MIN_SLOPE = constant(-26000);

        private final short[] sums = new short[(16 + 5) * WIDTH];

        /** Declared by its base class, or C2 would inline it after all. */
        private final BlockKernel rows = new RowSums(sums);

        Centre() {
            super(WIDTH);
        }

        @Override
        protected void strip(
                byte[] dst, int dstPos, int dstStride, byte[] src, int srcPos, int srcStride, int height, int mode) {
            run(rows, dst, dstPos, dstStride, src, srcPos, srcStride, WIDTH, height, 0);
            if (height == 0) {
                return;
            }
            int end = dstPos + height * dstStride;
            int row = 0;
            while (dstPos != end) {
                ShortVector outer = load(sums, row).add(load(sums, row + 5 * WIDTH));
                ShortVector middle = load(sums, row + WIDTH).add(load(sums, row + 4 * WIDTH));
                ShortVector b = load(sums, row + 2 * WIDTH);
                ShortVector s = load(sums, row + 3 * WIDTH);
                // A sixteenth of the 20-bit sum: ((outer - middle) / 4 + inner - middle) / 4 + inner.
                ShortVector inner = b.add(s);
                ShortVector slope = inner.sub(middle).max(MIN_SLOPE).min(MAX_SLOPE);
                ShortVector rest =
                        outer.sub(middle).lanewise(ASHR, 2).add(slope).lanewise(ASHR, 2);
                ShortVector j = rest.add(inner).lanewise(ASHR, 6).max(ZERO).min(MAX_SAMPLE);
                store(dst, dstPos, mode == HALF ? j : mean(j, halfSamples(mode == QUARTER ? b : s)));
                row += WIDTH;
                dstPos += dstStride;
            }
        }
    }

    private static final class Bilinear extends BlockKernel {
        /** A row of each weight from 0 to 8. Newer JDKs would repeat a broadcast for every row of the block. */
        private static final short[] WEIGHTS = new short[9 * WIDTH];

        static {
            for (int i = 0; i < WEIGHTS.length; i++) {
                WEIGHTS[i] = (short) (i / WIDTH);
            }
        }

        Bilinear() {
            super(WIDTH);
        }

        @Override
        protected void strip(
                byte[] dst, int dstPos, int dstStride, byte[] src, int srcPos, int srcStride, int height, int mode) {
            if (height == 0) {
                return;
            }
            ShortVector left = load(WEIGHTS, WIDTH * (8 - (mode & 7)));
            ShortVector right = load(WEIGHTS, WIDTH * (mode & 7));
            ShortVector top = load(WEIGHTS, WIDTH * (8 - (mode >> 3)));
            ShortVector bottom = load(WEIGHTS, WIDTH * (mode >> 3));
            ShortVector above =
                    load(src, srcPos).mul(left).add(load(src, srcPos + 2).mul(right));
            int end = dstPos + height * dstStride;
            while (dstPos != end) {
                srcPos += srcStride;
                ShortVector row =
                        load(src, srcPos).mul(left).add(load(src, srcPos + 2).mul(right));
                ShortVector sum = exact(above).mul(top).add(THIRTY_TWO).add(row.mul(bottom));
                store(dst, dstPos, sum.lanewise(ASHR, 6));
                above = row;
                dstPos += dstStride;
            }
        }
    }
}
