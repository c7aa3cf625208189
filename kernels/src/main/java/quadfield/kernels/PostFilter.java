package quadfield.kernels;

/**
 * Smooths the edge between two 8x8 blocks, with the filter of H.263 annex J. It reads and changes two
 * samples on each side. A step that is large beside the strength is taken for a real edge, and stays.
 */
public interface PostFilter {
    /** The strength for the coarsest quantiser. */
    int MAX_STRENGTH = 12;

    /** Filters the edge above the sixteen bytes at {@code pos}, of either plane. */
    void horizontalEdge(byte[] plane, int pos, int stride, int strength);

    /** Filters the edge left of {@code pos}, for eight rows: of luma, or of both interleaved chroma planes. */
    void verticalEdge(byte[] plane, int pos, int stride, boolean interleaved, int strength);
}
