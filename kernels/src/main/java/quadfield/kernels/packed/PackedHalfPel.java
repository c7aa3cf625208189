package quadfield.kernels.packed;

import static quadfield.kernels.Samples.getLong;
import static quadfield.kernels.Samples.putLong;
import static quadfield.kernels.packed.Octets.EACH;

import quadfield.kernels.HalfPel;
import quadfield.kernels.inter.BlockHalfPel;
import quadfield.kernels.inter.BlockKernel;

/** Half sample interpolation, eight samples at a time and without widening them (ISO/IEC 14496-2 7.6.2). */
public final class PackedHalfPel {
    private static final long LOW_BITS = 3 * EACH;
    private static final long HIGH_BITS = 0x3f * EACH;

    private PackedHalfPel() {}

    static HalfPel create() {
        return withWideMeans(new MeanOfTwo(), new MeanOfFour());
    }

    /** The packed kernels, but for the two that repay wider registers. */
    public static HalfPel withWideMeans(BlockKernel ofTwo, BlockKernel ofFour) {
        return new BlockHalfPel(
                new BlockKernel[] {new NarrowCopy(), new MeanOfTwo(), new MeanOfFour()},
                new BlockKernel[] {new PackedInterpolation.Copy(), ofTwo, ofFour});
    }

    private static final class NarrowCopy extends BlockKernel {
        NarrowCopy() {
            super(Long.BYTES);
        }

        @Override
        protected void strip(
                byte[] dst, int dstPos, int dstStride, byte[] src, int srcPos, int srcStride, int height, int mode) {
            for (int end = dstPos + height * dstStride; dstPos != end; dstPos += dstStride, srcPos += srcStride) {
                putLong(dst, dstPos, getLong(src, srcPos));
            }
        }
    }

    private static final class MeanOfTwo extends BlockKernel {
        MeanOfTwo() {
            super(Long.BYTES);
        }

        @Override
        protected void strip(
                byte[] dst, int dstPos, int dstStride, byte[] src, int srcPos, int srcStride, int height, int mode) {
            int distance = mode >> 1;
            long roundDown = (mode & 1) * EACH;
            for (int end = dstPos + height * dstStride; dstPos != end; dstPos += dstStride, srcPos += srcStride) {
                long a = getLong(src, srcPos);
                long b = getLong(src, srcPos + distance);
                putLong(dst, dstPos, Octets.tap2(a, b) - ((a ^ b) & roundDown));
            }
        }
    }

    /** Sums the two low and the six high bits of the samples apart, so that neither sum leaves its byte. */
    private static final class MeanOfFour extends BlockKernel {
        MeanOfFour() {
            super(Long.BYTES);
        }

        @Override
        protected void strip(
                byte[] dst, int dstPos, int dstStride, byte[] src, int srcPos, int srcStride, int height, int mode) {
            int right = mode >> 1;
            long bias = (2 - (mode & 1)) * EACH;
            long a = getLong(src, srcPos);
            long b = getLong(src, srcPos + right);
            long lowAbove = low(a, b);
            long highAbove = high(a, b);
            for (int end = dstPos + height * dstStride; dstPos != end; dstPos += dstStride) {
                srcPos += srcStride;
                a = getLong(src, srcPos);
                b = getLong(src, srcPos + right);
                long low = low(a, b);
                long high = high(a, b);
                putLong(dst, dstPos, highAbove + high + ((lowAbove + low + bias) >>> 2 & LOW_BITS));
                lowAbove = low;
                highAbove = high;
            }
        }

        private static long low(long a, long b) {
            return (a & LOW_BITS) + (b & LOW_BITS);
        }

        private static long high(long a, long b) {
            return (a >>> 2 & HIGH_BITS) + (b >>> 2 & HIGH_BITS);
        }
    }
}
