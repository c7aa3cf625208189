package quadfield.kernels.inter;

import static quadfield.kernels.inter.BlockKernel.run;

import quadfield.kernels.Interpolation;

/**
 * Reaches the sixteen luma positions of H.264 8.4.2.2.1 with three filters, in at most two passes.
 *
 * <p>A filter finds half samples. Its mode is a fraction along its direction: {@link #HALF} stores
 * them as they are, while {@link #QUARTER} and {@link #THREE_QUARTERS} store their mean with the
 * sample before or after.
 */
public final class BlockInterpolation implements Interpolation {
    /** For the vertical filter alone: stores the mean with what the destination holds. */
    public static final int MERGE = 0;

    public static final int QUARTER = 1;
    public static final int HALF = 2;
    public static final int THREE_QUARTERS = 3;

    /** From this width on, copying row by row beats copying in strips. */
    private static final int LONG_ROW = 64;

    private final BlockKernel copy;
    private final BlockKernel horizontal;
    private final BlockKernel vertical;
    private final BlockKernel centre;
    private final BlockKernel bilinear;

    /**
     * Composes the kernels.
     *
     * @param horizontal samples a, b and c
     * @param vertical samples d, h and n
     * @param centre samples f, j and q
     * @param bilinear chroma; its mode is {@code xFrac | yFrac << 3}
     */
    public BlockInterpolation(
            BlockKernel copy, BlockKernel horizontal, BlockKernel vertical, BlockKernel centre, BlockKernel bilinear) {
        this.copy = copy;
        this.horizontal = horizontal;
        this.vertical = vertical;
        this.centre = centre;
        this.bilinear = bilinear;
    }

    @Override
    public void luma(
            byte[] dst,
            int dstPos,
            int dstStride,
            byte[] src,
            int srcPos,
            int srcStride,
            int width,
            int height,
            int xFrac,
            int yFrac) {
        if (width >= LONG_ROW && (xFrac | yFrac) == 0) {
            copyRows(dst, dstPos, dstStride, src, srcPos, srcStride, width, height);
        } else if (yFrac == 0) {
            run(xFrac == 0 ? copy : horizontal, dst, dstPos, dstStride, src, srcPos, srcStride, width, height, xFrac);
        } else if ((xFrac & 1) == 0) {
            run(xFrac == 0 ? vertical : centre, dst, dstPos, dstStride, src, srcPos, srcStride, width, height, yFrac);
        } else {
            // The mean of b, j or s in the middle column and h or m in the middle row.
            int row = yFrac == THREE_QUARTERS ? srcPos + srcStride : srcPos;
            run(yFrac == HALF ? centre : horizontal, dst, dstPos, dstStride, src, row, srcStride, width, height, HALF);
            run(vertical, dst, dstPos, dstStride, src, srcPos + (xFrac >> 1), srcStride, width, height, MERGE);
        }
    }

    @Override
    public void chroma(
            byte[] dst,
            int dstPos,
            int dstStride,
            byte[] src,
            int srcPos,
            int srcStride,
            int width,
            int height,
            int xFrac,
            int yFrac) {
        int mode = xFrac | yFrac << 3;
        if (width >= LONG_ROW && mode == 0) {
            copyRows(dst, dstPos, dstStride, src, srcPos, srcStride, width, height);
        } else {
            run(mode == 0 ? copy : bilinear, dst, dstPos, dstStride, src, srcPos, srcStride, width, height, mode);
        }
    }

    private static void copyRows(
            byte[] dst, int dstPos, int dstStride, byte[] src, int srcPos, int srcStride, int width, int height) {
        for (int end = dstPos + height * dstStride; dstPos != end; dstPos += dstStride, srcPos += srcStride) {
            System.arraycopy(src, srcPos, dst, dstPos, width);
        }
    }
}
