package quadfield.kernels;

/**
 * Predicts a block from a reference at a fractional position (H.264 8.4.2.2).
 *
 * <p>So that one vector kernel serves every block width, a kernel may treat a narrower block as
 * {@link #SPAN} bytes wide. It may read the source that such a block needs and up to {@code SPAN}
 * bytes more in each row, and leave anything in the destination between the block's right edge and
 * {@code SPAN}. It touches no other rows. Callers therefore predict from left to right.
 */
public interface Interpolation {
    /** The bytes of each destination row that a kernel may write. */
    int SPAN = 16;

    /**
     * Predicts luma.
     *
     * @param srcPos the whole sample at or above and left of the block's first sample
     * @param width 4, 8 or a multiple of 16
     * @param height 4, 8 or 16
     * @param xFrac quarter samples, 0 to 3
     * @param yFrac quarter samples, 0 to 3
     */
    void luma(
            byte[] dst,
            int dstPos,
            int dstStride,
            byte[] src,
            int srcPos,
            int srcStride,
            int width,
            int height,
            int xFrac,
            int yFrac);

    /**
     * Predicts interleaved Cb and Cr.
     *
     * @param width in bytes: 4, 8 or a multiple of 16
     * @param height 2, 4 or 8
     * @param xFrac eighth samples, 0 to 7
     * @param yFrac eighth samples, 0 to 7
     */
    void chroma(
            byte[] dst,
            int dstPos,
            int dstStride,
            byte[] src,
            int srcPos,
            int srcStride,
            int width,
            int height,
            int xFrac,
            int yFrac);
}
