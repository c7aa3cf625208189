package quadfield.kernels;

/**
 * Predicts a block from the samples around it in the same plane (H.264 8.3).
 *
 * <p>Modes are numbered as in the standard. The caller ensures that a mode's neighbours are
 * available; {@code available} steers only DC prediction, the substitute for a missing top right
 * block, and the 8x8 reference filter. A kernel may load unavailable neighbours, but its result
 * does not depend on them. It writes the block and nothing else.
 */
public interface Intra {
    /** The column to the left; for chroma, its upper half. */
    int LEFT = 1;

    int TOP = 2;
    int TOP_RIGHT = 4;
    int TOP_LEFT = 8;

    /** For chroma, the lower half of the column to the left, which MBAFF can set apart. */
    int LEFT_LOWER = 16;

    void luma4x4(byte[] plane, int pos, int stride, int mode, int available);

    void luma8x8(byte[] plane, int pos, int stride, int mode, int available);

    void luma16x16(byte[] plane, int pos, int stride, int mode, int available);

    /** Predicts the interleaved 8x8 Cb and Cr blocks of a macroblock. */
    void chroma(byte[] plane, int pos, int stride, int mode, int available);
}
