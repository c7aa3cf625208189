package quadfield.kernels.inter;

/**
 * One loop over the rows of a block, a strip of columns at a time.
 *
 * <p>All kernels, packed and vector, are reached through the one virtual call in {@link #run}. That
 * call sees too many classes for C2 to inline them, so each kernel is compiled once, alone and within
 * the inlining budget past which vectors are boxed; and the decoder's compiled code stays valid when
 * packed kernels give way to vector ones.
 */
public abstract class BlockKernel {
    private final int stripWidth;

    protected BlockKernel(int stripWidth) {
        this.stripWidth = stripWidth;
    }

    /**
     * Covers at least {@code width} bytes of each row, in whole strips. Static, or else C2 would learn
     * the kernel's class from each caller's own profile.
     */
    public static void run(
            BlockKernel kernel,
            byte[] dst,
            int dstPos,
            int dstStride,
            byte[] src,
            int srcPos,
            int srcStride,
            int width,
            int height,
            int mode) {
        int x = 0;
        do {
            kernel.strip(dst, dstPos + x, dstStride, src, srcPos + x, srcStride, height, mode);
            x += kernel.stripWidth;
        } while (x < width);
    }

    /**
     * Covers one strip.
     *
     * @param height even; a vector kernel also takes 0, which warms it up at no cost
     * @param mode what {@link BlockInterpolation} defines for the kernel, or 0
     */
    protected abstract void strip(
            byte[] dst, int dstPos, int dstStride, byte[] src, int srcPos, int srcStride, int height, int mode);
}
