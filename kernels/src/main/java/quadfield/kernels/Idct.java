package quadfield.kernels;

/**
 * The 8x8 inverse discrete cosine transform (ISO/IEC 14496-2 annex A), for the two blocks that share
 * sixteen bytes of eight rows: two luma blocks side by side, or Cb and Cr interleaved.
 *
 * <p>Only the coded coefficients are passed, in any order. Each is {@code value << 16 | block << 6 |
 * v << 3 | u}, with a value from -2048 to 2047. Values for the same place add up, within that range.
 */
public interface Idct {
    /** Marks a coefficient of the right luma block, or of Cr. */
    int SECOND = 1 << 6;

    /** Marks a DC coefficient that is alone in its row, which lets the row pass be an exact shift. */
    int ALONE = 1 << 7;

    /** The bits of a coefficient that tell its place, with the two marks. */
    int PLACE = 0xff;

    /** Adds the transform of {@code coefficients[from..to)} to the samples at {@code pos}, and clips them. */
    void add(
            IdctArithmetic arithmetic,
            byte[] dst,
            int pos,
            int stride,
            boolean interleaved,
            int[] coefficients,
            int from,
            int to);
}
