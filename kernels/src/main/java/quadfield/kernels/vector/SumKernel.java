package quadfield.kernels.vector;

import quadfield.kernels.inter.BlockKernel;

/** A block kernel that writes no samples, and adds up a measure of its strips. */
abstract class SumKernel extends BlockKernel {
    /** Each strip adds its share to this. */
    int total;

    SumKernel(int stripWidth) {
        super(stripWidth);
    }

    final int sum(byte[] a, int aPos, int aStride, byte[] b, int bPos, int bStride, int width, int height) {
        total = 0;
        run(this, a, aPos, aStride, b, bPos, bStride, width, height, 0);
        return total;
    }
}
