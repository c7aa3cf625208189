package quadfield.kernels.vector;

import static jdk.incubator.vector.VectorOperators.ASHR;
import static quadfield.kernels.vector.Strips.constant;
import static quadfield.kernels.vector.Strips.load;
import static quadfield.kernels.vector.Strips.store;

import java.util.List;
import jdk.incubator.vector.ShortVector;
import quadfield.kernels.Drill;
import quadfield.kernels.HalfPel;
import quadfield.kernels.inter.BlockKernel;
import quadfield.kernels.packed.PackedHalfPel;

/** Half sample interpolation of blocks sixteen bytes wide, a row at a time (ISO/IEC 14496-2 7.6.2). */
final class VectorHalfPel {
    private VectorHalfPel() {}

    static HalfPel create() {
        return PackedHalfPel.withWideMeans(new MeanOfTwo(), new MeanOfFour());
    }

    static List<Drill> drills() {
        return List.of(BlockDrill.dense(new MeanOfTwo(), 2), BlockDrill.dense(new MeanOfFour(), 2));
    }

    private static final class MeanOfTwo extends BlockKernel {
        MeanOfTwo() {
            super(Strips.WIDTH);
        }

        @Override
        protected void strip(
                byte[] dst, int dstPos, int dstStride, byte[] src, int srcPos, int srcStride, int height, int mode) {
            if (height == 0) {
                return;
            }
            int distance = mode >> 1;
            ShortVector bias = constant(1 - (mode & 1));
            int end = dstPos + height * dstStride;
            while (dstPos != end) {
                ShortVector sum = load(src, srcPos).add(load(src, srcPos + distance));
                store(dst, dstPos, sum.add(bias).lanewise(ASHR, 1));
                srcPos += srcStride;
                dstPos += dstStride;
            }
        }
    }

    private static final class MeanOfFour extends BlockKernel {
        MeanOfFour() {
            super(Strips.WIDTH);
        }

        @Override
        protected void strip(
                byte[] dst, int dstPos, int dstStride, byte[] src, int srcPos, int srcStride, int height, int mode) {
            if (height == 0) {
                return;
            }
            int right = mode >> 1;
            ShortVector bias = constant(2 - (mode & 1));
            ShortVector above = load(src, srcPos).add(load(src, srcPos + right));
            int end = dstPos + height * dstStride;
            while (dstPos != end) {
                srcPos += srcStride;
                ShortVector below = load(src, srcPos).add(load(src, srcPos + right));
                store(dst, dstPos, Strips.exact(above).add(bias).add(below).lanewise(ASHR, 2));
                above = below;
                dstPos += dstStride;
            }
        }
    }
}
