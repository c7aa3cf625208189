package quadfield.kernels.inter;

import static quadfield.kernels.inter.BlockKernel.run;

import quadfield.kernels.Weighting;

/** Weighted sample prediction (H.264 8.4.2.3) with one block kernel for each formula. */
public final class BlockWeighting implements Weighting {
    private final BlockKernel average;
    private final WeightedKernel weight;
    private final WeightedKernel blend;

    public BlockWeighting(BlockKernel average, WeightedKernel weight, WeightedKernel blend) {
        this.average = average;
        this.weight = weight;
        this.blend = blend;
    }

    @Override
    public void average(
            byte[] dst, int dstPos, int dstStride, byte[] src, int srcPos, int srcStride, int width, int height) {
        run(average, dst, dstPos, dstStride, src, srcPos, srcStride, width, height, 0);
    }

    @Override
    public void weight(
            byte[] dst, int dstPos, int dstStride, int width, int height, int logWd, int weights, int offsets) {
        weight.set(logWd, weights, 0, offsets);
        run(weight, dst, dstPos, dstStride, dst, dstPos, dstStride, width, height, 0);
    }

    @Override
    public void blend(
            byte[] dst,
            int dstPos,
            int dstStride,
            byte[] src,
            int srcPos,
            int srcStride,
            int width,
            int height,
            int logWd,
            int dstWeights,
            int srcWeights,
            int offsets) {
        blend.set(logWd, dstWeights, srcWeights, offsets);
        run(blend, dst, dstPos, dstStride, src, srcPos, srcStride, width, height, 0);
    }
}
