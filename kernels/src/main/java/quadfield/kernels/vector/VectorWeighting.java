package quadfield.kernels.vector;

import static jdk.incubator.vector.ShortVector.broadcast;
import static jdk.incubator.vector.VectorOperators.ASHR;
import static jdk.incubator.vector.VectorOperators.XOR;
import static quadfield.kernels.vector.Strips.MAX_SAMPLE;
import static quadfield.kernels.vector.Strips.SHORTS;
import static quadfield.kernels.vector.Strips.ZERO;
import static quadfield.kernels.vector.Strips.load;
import static quadfield.kernels.vector.Strips.mean;
import static quadfield.kernels.vector.Strips.store;

import java.util.List;
import jdk.incubator.vector.ShortVector;
import jdk.incubator.vector.VectorMask;
import quadfield.kernels.Drill;
import quadfield.kernels.Weighting;
import quadfield.kernels.inter.BlockKernel;
import quadfield.kernels.inter.BlockWeighting;
import quadfield.kernels.inter.WeightedKernel;

/** Weighted sample prediction, a row at a time (H.264 8.4.2.3). A product always fits a 16-bit lane. */
final class VectorWeighting {
    private static final VectorMask<Short> ODD_LANES = VectorMask.fromLong(SHORTS, 0xaaaa);

    private VectorWeighting() {}

    static Weighting create() {
        return new BlockWeighting(new Average(), new Weight(), new Blend());
    }

    static List<Drill> drills() {
        return List.of(BlockDrill.of(new Average(), 0), BlockDrill.of(new Weight(), 0), BlockDrill.of(new Blend(), 0));
    }

    private static final class Average extends BlockKernel {
        Average() {
            super(Strips.WIDTH);
        }

        @Override
        protected void strip(
                byte[] dst, int dstPos, int dstStride, byte[] src, int srcPos, int srcStride, int height, int mode) {
            if (height == 0) {
                return;
            }
            int end = dstPos + height * dstStride;
            while (dstPos != end) {
                store(dst, dstPos, mean(load(dst, dstPos), load(src, srcPos)));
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
            ShortVector weight = broadcast(SHORTS, (short) dstWeights).blend((short) (dstWeights >> 16), ODD_LANES);
            ShortVector offset = broadcast(SHORTS, (short) offsets).blend((short) (offsets >> 16), ODD_LANES);
            ShortVector rounding = broadcast(SHORTS, (short) ((1 << shift) >> 1));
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
            ShortVector dstWeight = broadcast(SHORTS, (short) dstWeights).blend((short) (dstWeights >> 16), ODD_LANES);
            ShortVector srcWeight = broadcast(SHORTS, (short) srcWeights).blend((short) (srcWeights >> 16), ODD_LANES);
            ShortVector offset = broadcast(SHORTS, (short) offsets).blend((short) (offsets >> 16), ODD_LANES);
            // One short, because halving rounds up.
            ShortVector rounding = broadcast(SHORTS, (short) ((1 << shift) - 1));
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
