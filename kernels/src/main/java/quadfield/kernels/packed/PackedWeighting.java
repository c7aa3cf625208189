package quadfield.kernels.packed;

import static quadfield.kernels.Samples.getLong;
import static quadfield.kernels.Samples.putLong;
import static quadfield.kernels.packed.Octets.tap2;
import static quadfield.kernels.packed.Quads.BIAS;
import static quadfield.kernels.packed.Quads.ONES;
import static quadfield.kernels.packed.WideLanes.clipAndJoin;
import static quadfield.kernels.packed.WideLanes.even;
import static quadfield.kernels.packed.WideLanes.odd;

import quadfield.kernels.Weighting;
import quadfield.kernels.inter.BlockKernel;
import quadfield.kernels.inter.BlockWeighting;
import quadfield.kernels.inter.WeightedKernel;

/**
 * Weighted sample prediction, eight samples at a time (H.264 8.4.2.3). A product always fits a lane.
 * Parameters are copied to locals, because C2 would read fields again after every store.
 */
final class PackedWeighting {
    private PackedWeighting() {}

    static Weighting create() {
        return new BlockWeighting(new Average(), new Weight(), new Blend());
    }

    /** Shifts, adds the offsets and clips. */
    private static long scale(long even, long odd, int logWd, int offsets) {
        return clipAndJoin(
                Quads.shift(even, logWd) + (short) offsets * ONES, Quads.shift(odd, logWd) + (offsets >> 16) * ONES);
    }

    private static final class Average extends BlockKernel {
        Average() {
            super(Long.BYTES);
        }

        @Override
        protected void strip(
                byte[] dst, int dstPos, int dstStride, byte[] src, int srcPos, int srcStride, int height, int mode) {
            for (int end = dstPos + height * dstStride; dstPos != end; dstPos += dstStride, srcPos += srcStride) {
                putLong(dst, dstPos, tap2(getLong(dst, dstPos), getLong(src, srcPos)));
            }
        }
    }

    private static final class Weight extends WeightedKernel {
        Weight() {
            super(Long.BYTES);
        }

        @Override
        protected void strip(
                byte[] dst, int dstPos, int dstStride, byte[] src, int srcPos, int srcStride, int height, int mode) {
            int shift = logWd;
            int addends = offsets;
            int weights = dstWeights;
            long rounding = ((1 << shift) >> 1) * ONES;
            for (int end = dstPos + height * dstStride; dstPos != end; dstPos += dstStride) {
                long samples = getLong(dst, dstPos);
                long even = even(samples) * (short) weights + rounding;
                long odd = odd(samples) * (weights >> 16) + rounding;
                putLong(dst, dstPos, scale(even, odd, shift, addends));
            }
        }
    }

    private static final class Blend extends WeightedKernel {
        Blend() {
            super(Long.BYTES);
        }

        @Override
        protected void strip(
                byte[] dst, int dstPos, int dstStride, byte[] src, int srcPos, int srcStride, int height, int mode) {
            int shift = logWd;
            int addends = offsets;
            int aWeights = dstWeights;
            int bWeights = srcWeights;
            // One short, because halving rounds up.
            long rounding = BIAS + ((1 << shift) - 1) * ONES;
            for (int end = dstPos + height * dstStride; dstPos != end; dstPos += dstStride, srcPos += srcStride) {
                long a = getLong(dst, dstPos);
                long b = getLong(src, srcPos);
                long even = halfSum(even(a) * (short) aWeights + rounding, even(b) * (short) bWeights + BIAS);
                long odd = halfSum(odd(a) * (aWeights >> 16) + rounding, odd(b) * (bWeights >> 16) + BIAS);
                putLong(dst, dstPos, scale(even, odd, shift, addends));
            }
        }

        /** Half the sum of biased lanes, rounded up, without the seventeenth bit that the sum needs. */
        private static long halfSum(long a, long b) {
            return (a | b) - ((a ^ b) >>> 1 & ~BIAS) - BIAS;
        }
    }
}
