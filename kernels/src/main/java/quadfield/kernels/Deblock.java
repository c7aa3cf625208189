package quadfield.kernels;

/**
 * Filters the edges of the macroblock at {@code pos}, in one direction (H.264 8.7.2.2 to 8.7.2.4).
 *
 * <p>{@code strengths} holds bS for four edges of four segments: segment s of edge e is the nibble
 * at bit {@code 16 * e + 4 * s}. Edge 0 is the macroblock's left or top edge. It alone can have
 * strength 4, and then in all its segments. Chroma filters edges 0 and 2, and ignores the others.
 *
 * <p>Thresholds are {@code indexA | indexB << 8}, each 0 to 51: {@code outer} for edge 0 and
 * {@code inner} for the rest. For chroma, Cb's are in the low half and Cr's in the high half.
 *
 * <p>Other threads read finished rows meanwhile, so a kernel may store an unchanged sample again,
 * but never a passing value. It stores only within the macroblock, the 8 bytes to its left and,
 * where edge 0 has any strength, the 3 luma rows or 1 chroma row above.
 */
public interface Deblock {
    void lumaVertical(byte[] plane, int pos, int stride, long strengths, int outer, int inner);

    void lumaHorizontal(byte[] plane, int pos, int stride, long strengths, int outer, int inner);

    void chromaVertical(byte[] plane, int pos, int stride, long strengths, int outer, int inner);

    void chromaHorizontal(byte[] plane, int pos, int stride, long strengths, int outer, int inner);
}
