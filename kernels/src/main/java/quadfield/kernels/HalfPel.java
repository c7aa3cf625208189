package quadfield.kernels;

/** Predicts a block from whole or half sample positions (ISO/IEC 14496-2 7.6.2). */
public interface HalfPel {
    /**
     * Stores the mean of the one, two or four samples around each position. It writes only the block.
     *
     * @param width 8 or 16 bytes
     * @param height 8 or 16 rows
     * @param right 0 at a whole column; else the bytes to the next sample: 1, or 2 in interleaved chroma
     * @param down 0 at a whole row, else 1
     * @param rounding rounding_control: with 0 a tie rounds up, with 1 down
     */
    void predict(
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
            int rounding);
}
