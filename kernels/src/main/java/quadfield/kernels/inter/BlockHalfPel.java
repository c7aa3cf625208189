package quadfield.kernels.inter;

import static quadfield.kernels.inter.BlockKernel.run;

import quadfield.kernels.HalfPel;

/**
 * Reaches the four positions of ISO/IEC 14496-2 7.6.2 with three kernels. The mode of a mean is {@code
 * distance << 1 | rounding}: the distance in bytes to the second sample of two, or to the right one of four.
 */
public final class BlockHalfPel implements HalfPel {
    private final BlockKernel[] narrow;
    private final BlockKernel[] wide;

    /** Takes, for blocks of 8 and of 16 bytes, the kernels that copy, and that store the mean of two and of four. */
    public BlockHalfPel(BlockKernel[] narrow, BlockKernel[] wide) {
        this.narrow = narrow;
        this.wide = wide;
    }

    @Override
    public void predict(
            byte[] dst,
            int dstPos,
            int dstStride,
            byte[] src,
            int srcPos,
            int srcStride,
            int width,
            int height,
            int right,
            int down,
            int rounding) {
        int across = (right + 1) >> 1;
        BlockKernel kernel = (width == Long.BYTES ? narrow : wide)[across + down];
        int distance = right + (down & ~across) * srcStride;
        run(kernel, dst, dstPos, dstStride, src, srcPos, srcStride, width, height, distance << 1 | rounding);
    }
}
