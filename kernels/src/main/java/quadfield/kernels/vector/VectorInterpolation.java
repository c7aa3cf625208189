package quadfield.kernels.vector;

import static jdk.incubator.vector.VectorOperators.ASHR;
import static jdk.incubator.vector.VectorOperators.LSHL;
import static jdk.incubator.vector.VectorOperators.S2B;
import static quadfield.kernels.inter.BlockInterpolation.HALF;
import static quadfield.kernels.inter.BlockInterpolation.MERGE;
import static quadfield.kernels.inter.BlockInterpolation.QUARTER;
import static quadfield.kernels.inter.BlockInterpolation.THREE_QUARTERS;
import static quadfield.kernels.vector.Strips.AS_BYTES;
import static quadfield.kernels.vector.Strips.AS_SHORTS;
import static quadfield.kernels.vector.Strips.AS_SPAN;
import static quadfield.kernels.vector.Strips.BYTES;
import static quadfield.kernels.vector.Strips.MAX_SAMPLE;
import static quadfield.kernels.vector.Strips.ONE;
import static quadfield.kernels.vector.Strips.SHORTS;
import static quadfield.kernels.vector.Strips.ZERO;
import static quadfield.kernels.vector.Strips.constant;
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
 * Fractional sample interpolation, a row at a time (H.264 8.4.2.2). Vertical filters load each row
 * once and keep their window in registers.
 */
final class VectorInterpolation {
    private static final ShortVector FIVE = constant(5);
    private static final ShortVector SIXTEEN = constant(16);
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
        return inner.lanewise(LSHL, 2).sub(middle).mul(FIVE).add(outer.add(SIXTEEN));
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
            do {
                ByteVector upper = AS_SPAN.cast(ByteVector.fromArray(ByteVector.SPECIES_128, src, srcPos));
                ByteVector lower = AS_SPAN.cast(ByteVector.fromArray(ByteVector.SPECIES_128, src, srcPos + srcStride));
                upper.intoArray(dst, dstPos);
                lower.intoArray(dst, dstPos + dstStride);
                srcPos += 2 * srcStride;
                dstPos += 2 * dstStride;
            } while (dstPos != end);
        }
    }

    private static final class Horizontal extends BlockKernel {
        Horizontal() {
            super(Strips.WIDTH);
        }

        @Override
        protected void strip(
                byte[] dst, int dstPos, int dstStride, byte[] src, int srcPos, int srcStride, int height, int mode) {
            if (height == 0) {
                return;
            }
            int end = dstPos + height * dstStride;
            do {
                ShortVector outer = load(src, srcPos - 2).add(load(src, srcPos + 3));
                ShortVector middle = load(src, srcPos - 1).add(load(src, srcPos + 2));
                ShortVector g = load(src, srcPos);
                ShortVector h = load(src, srcPos + 1);
                ShortVector b = halfSamples(sixTap(outer, middle, g.add(h)));
                store(dst, dstPos, mode == HALF ? b : mean(b, mode == QUARTER ? g : h));
                srcPos += srcStride;
                dstPos += dstStride;
            } while (dstPos != end);
        }
    }

    private static final class Vertical extends BlockKernel {
        Vertical() {
            super(Strips.WIDTH);
        }

        @Override
        protected void strip(
                byte[] dst, int dstPos, int dstStride, byte[] src, int srcPos, int srcStride, int height, int mode) {
            if (height == 0) {
                return;
            }
            ShortVector e = load(src, srcPos - 2 * srcStride);
            ShortVector f = load(src, srcPos - srcStride);
            ShortVector g = load(src, srcPos);
            ShortVector h = load(src, srcPos + srcStride);
            ShortVector i = load(src, srcPos + 2 * srcStride);
            int pos = srcPos + 3 * srcStride;
            int end = dstPos + height * dstStride;
            do {
                ShortVector j = load(src, pos);
                ShortVector half = halfSamples(sixTap(e.add(j), f.add(i), g.add(h)));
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
            } while (dstPos != end);
        }
    }

    private static final class Centre extends BlockKernel {
        /** A slope beyond this means a clipped sample either way, and limiting it keeps the sum in 16 bits. */
        private static final ShortVector MAX_SLOPE = constant(26000);

        private static final ShortVector MIN_SLOPE = constant(-26000);

        Centre() {
            super(Strips.WIDTH);
        }

        @Override
        protected void strip(
                byte[] dst, int dstPos, int dstStride, byte[] src, int srcPos, int srcStride, int height, int mode) {
            if (height == 0) {
                return;
            }
            // Not the constant: C2 boxes a loop variable that starts as one.
            ShortVector aa = AS_SHORTS.cast(ShortVector.zero(SHORTS));
            ShortVector bb = aa;
            ShortVector b = aa;
            ShortVector s = aa;
            ShortVector gg = aa;
            int first = srcPos + 3 * srcStride;
            int end = first + height * srcStride;
            int pos = srcPos - 2 * srcStride;
            do {
                // Each row's rounding of 16 adds up to the 512 that the second filter needs.
                ShortVector hh = sixTap(
                        load(src, pos - 2).add(load(src, pos + 3)),
                        load(src, pos - 1).add(load(src, pos + 2)),
                        load(src, pos).add(load(src, pos + 1)));
                // Summed outside the branch: JDK 17 boxes a loop variable whose first use is conditional.
                ShortVector outer = aa.add(hh);
                ShortVector middle = bb.add(gg);
                ShortVector inner = b.add(s);
                if (pos >= first) {
                    // A sixteenth of the 20-bit sum: ((outer - middle) / 4 + inner - middle) / 4 + inner.
                    ShortVector slope = inner.sub(middle).max(MIN_SLOPE).min(MAX_SLOPE);
                    ShortVector rest = outer.sub(middle).lanewise(ASHR, 2).add(slope);
                    ShortVector j = rest.lanewise(ASHR, 2)
                            .add(inner)
                            .lanewise(ASHR, 6)
                            .max(ZERO)
                            .min(MAX_SAMPLE);
                    if (mode != HALF) {
                        ShortVector half = (mode == QUARTER ? b : s)
                                .lanewise(ASHR, 5)
                                .max(ZERO)
                                .min(MAX_SAMPLE);
                        j = j.add(half.add(ONE)).lanewise(ASHR, 1);
                    }
                    AS_BYTES.cast(j.convertShape(S2B, BYTES, 0)).intoArray(dst, dstPos);
                    dstPos += dstStride;
                }
                aa = bb;
                bb = b;
                b = s;
                s = gg;
                gg = hh;
                pos += srcStride;
            } while (pos != end);
        }
    }

    private static final class Bilinear extends BlockKernel {
        Bilinear() {
            super(Strips.WIDTH);
        }

        @Override
        protected void strip(
                byte[] dst, int dstPos, int dstStride, byte[] src, int srcPos, int srcStride, int height, int mode) {
            if (height == 0) {
                return;
            }
            ShortVector left = ShortVector.broadcast(SHORTS, (short) (8 - (mode & 7)));
            ShortVector right = ShortVector.broadcast(SHORTS, (short) (mode & 7));
            ShortVector top = ShortVector.broadcast(SHORTS, (short) (8 - (mode >> 3)));
            ShortVector bottom = ShortVector.broadcast(SHORTS, (short) (mode >> 3));
            ShortVector above =
                    load(src, srcPos).mul(left).add(load(src, srcPos + 2).mul(right));
            int end = dstPos + height * dstStride;
            do {
                srcPos += srcStride;
                ShortVector row =
                        load(src, srcPos).mul(left).add(load(src, srcPos + 2).mul(right));
                ShortVector sum = above.mul(top).add(THIRTY_TWO).add(row.mul(bottom));
                AS_BYTES.cast(sum.lanewise(ASHR, 6).convertShape(S2B, BYTES, 0)).intoArray(dst, dstPos);
                above = row;
                dstPos += dstStride;
            } while (dstPos != end);
        }
    }
}
