package quadfield.kernels;

/**
 * Inverse-transforms scaled coefficients and adds the residual to the prediction (H.264 8.5.12 to
 * 8.5.14).
 *
 * <p>Only the coded coefficients are passed, as {@code coefficients[from..to)}, never empty. Each is
 * {@code value << 16 | y << 4 | x}, where (x, y) is the byte of the macroblock that the coefficient
 * would cover if its block's matrix were laid over the block's samples. In chroma, x counts
 * interleaved bytes, so its lowest bit tells Cr from Cb. No place occurs twice, and the order is
 * free. A value may be zero.
 *
 * <p>Every intermediate value wraps to 16 bits, and the residual is {@code ((short) h + 32) >> 6}.
 * Valid streams never wrap; damaged ones then still decode alike in every set. Kernels change no
 * sample outside the block or macroblock.
 */
public interface Transform {
    /** One 4x4 luma block, at {@code pos}. Only the lowest two bits of x and y count. */
    void block4x4(byte[] dst, int pos, int stride, int[] coefficients, int from, int to);

    /** One 8x8 luma block, at {@code pos}. Only the lowest three bits of x and y count. */
    void block8x8(byte[] dst, int pos, int stride, int[] coefficients, int from, int to);

    /** The sixteen 4x4 luma blocks of the macroblock at {@code pos}. */
    void luma4x4(byte[] dst, int pos, int stride, int[] coefficients, int from, int to);

    /** The four 8x8 luma blocks of the macroblock at {@code pos}. */
    void luma8x8(byte[] dst, int pos, int stride, int[] coefficients, int from, int to);

    /** The eight 4x4 chroma blocks of the macroblock at {@code pos}. */
    void chroma(byte[] dst, int pos, int stride, int[] coefficients, int from, int to);
}
