package quadfield.kernels.vector;

import static jdk.incubator.vector.VectorOperators.ASHR;
import static jdk.incubator.vector.VectorOperators.LSHR;
import static jdk.incubator.vector.VectorOperators.XOR;
import static quadfield.kernels.vector.Strips.MAX_SAMPLE;
import static quadfield.kernels.vector.Strips.ZERO;
import static quadfield.kernels.vector.Strips.load;
import static quadfield.kernels.vector.Strips.store;
import static quadfield.kernels.vector.Wide.alternating;

import java.util.List;
import jdk.incubator.vector.ByteVector;
import jdk.incubator.vector.ShortVector;
import quadfield.kernels.Drill;
import quadfield.kernels.Interpolation;
import quadfield.kernels.Weighting;
import quadfield.kernels.inter.BlockKernel;
import quadfield.kernels.inter.BlockWeighting;
import quadfield.kernels.inter.WeightedKernel;

/** Weighted sample prediction, a row at a time (H.264 8.4.2.3). A product always fits a 16-bit lane. */
final class VectorWeighting {
    private VectorWeighting() {}

    static Weighting create() {
        return new BlockWeighting(new Average(), new Weight(), new Blend());
    }

    static List<Drill> drills() {
        return List.of(
                BlockDrill.of(new Average(), 0), BlockDrill.dense(new Weight(), 0), BlockDrill.dense(new Blend(), 0));
    }

    /** On whole bytes, as (a | b) - (a ^ b) / 2. The halving is done in pairs, since x86 cannot shift bytes. */
    private static final class Average extends BlockKernel {
        private static final ByteVector UPPER_BITS = ByteVector.broadcast(ByteVector.SPECIES_128, (byte) 0xfe);

        Average() {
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
                ByteVector a = Strips.span(dst, dstPos);
                ByteVector b = Strips.span(src, srcPos);
                ShortVector odd = Strips.AS_SPAN_SHORTS.cast(
                        a.lanewise(XOR, b).and(UPPER_BITS).reinterpretAsShorts());
                a.or(b).sub(odd.lanewise(LSHR, 1).reinterpretAsBytes()).intoArray(dst, dstPos);
                srcPos += srcStride;
                dstPos += dstStride;
            }
        }
    }

    private static final class Weight extends WeightedKernel {
        Weight() {
            super(Strips.WIDTH);
        }

        @Override
        protected void strip(
                byte[] dst, int dstPos, int dstStride, byte[] src, int srcPos, int srcStride, int height, int mode) {
            if (height == 0) {
                return;
            }
            int shift = logWd;
            ShortVector weight = alternating(dstWeights);
            ShortVector offset = alternating(offsets);
            ShortVector rounding = Strips.constant((1 << shift) >> 1);
            int end = dstPos + height * dstStride;
            while (dstPos != end) {
                ShortVector scaled = load(dst, dstPos).mul(weight).add(rounding).lanewise(ASHR, shift);
                store(dst, dstPos, scaled.add(offset).max(ZERO).min(MAX_SAMPLE));
                dstPos += dstStride;
            }
        }
    }

    private static final class Blend extends WeightedKernel {
        Blend() {
            super(Strips.WIDTH);
        }

        @Override
        protected void strip(
                byte[] dst, int dstPos, int dstStride, byte[] src, int srcPos, int srcStride, int height, int mode) {
            if (height == 0) {
                return;
            }
            int shift = logWd;
            ShortVector dstWeight = alternating(dstWeights);
            ShortVector srcWeight = alternating(srcWeights);
            ShortVector offset = alternating(offsets);
            // One short, because halving rounds up.
            ShortVector rounding = Strips.constant((1 << shift) - 1);
            int end = dstPos + height * dstStride;
            while (dstPos != end) {
                ShortVector a = load(dst, dstPos).mul(dstWeight).add(rounding);
                ShortVector b = load(src, srcPos).mul(srcWeight);
                // Half the sum, without the seventeenth bit that the sum needs.
                ShortVector half = a.or(b).sub(a.lanewise(XOR, b).lanewise(ASHR, 1));
                store(
                        dst,
                        dstPos,
                        half.lanewise(ASHR, shift).add(offset).max(ZERO).min(MAX_SAMPLE));
                srcPos += srcStride;
                dstPos += dstStride;
            }
        }
    }
}
