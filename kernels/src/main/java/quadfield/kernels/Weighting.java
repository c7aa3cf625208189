package quadfield.kernels;

/**
 * Scales and combines predictions, in place (H.264 8.4.2.3).
 *
 * <p>Widths are 4, 8 or a multiple of 16 bytes, and heights 2, 4, 8 or 16. As in {@link Interpolation}, a kernel
 * may read and write {@link Interpolation#SPAN} bytes of each row whatever the width.
 *
 * <p>Weights and offsets come as a {@link #pair}, for the even and the odd bytes of a row: Cb and
 * Cr, or the same value twice for luma. Results are exact for all weights from -128 to 128 and
 * offsets from -128 to 127, also where a stream breaks the standard's limit on their sum.
 */
public interface Weighting {
    /** Packs the values for even and odd bytes. */
    static int pair(int even, int odd) {
        return (even & 0xffff) | odd << 16;
    }

    /** Replaces {@code dst} by the rounded mean of itself and {@code src}. */
    void average(byte[] dst, int dstPos, int dstStride, byte[] src, int srcPos, int srcStride, int width, int height);

    /** Weights a single prediction; {@code logWd} is 0 to 7. */
    void weight(byte[] dst, int dstPos, int dstStride, int width, int height, int logWd, int weights, int offsets);

    /**
     * Replaces {@code dst} by a weighted sum of itself and {@code src}.
     *
     * @param offsets the rounded mean of the two predictions' offsets
     */
    void blend(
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
            int offsets);
}
