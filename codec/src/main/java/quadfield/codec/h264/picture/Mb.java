package quadfield.codec.h264.picture;

/** The fields of a macroblock's type word in {@link Macroblocks#type}. */
public final class Mb {
    /** coded_block_pattern: four bits for luma, then two for chroma. */
    public static final int CBP_LUMA = 0x0f;

    public static final int CBP_CHROMA = 0x30;
    public static final int CBP_CHROMA_AC = 0x20;
    public static final int CBP = CBP_LUMA | CBP_CHROMA;

    public static final int CHROMA_MODE_SHIFT = 6;
    public static final int CHROMA_MODE = 3 << CHROMA_MODE_SHIFT;
    public static final int MODE_16X16_SHIFT = 8;

    public static final int INTRA = 1 << 10;

    /** Intra 4x4, or Intra 8x8 with {@link #TRANSFORM_8X8}. */
    public static final int INTRA_NXN = 1 << 11;

    public static final int INTRA_16X16 = 1 << 12;
    public static final int PCM = 1 << 13;
    public static final int TRANSFORM_8X8 = 1 << 14;
    public static final int SKIP = 1 << 15;

    /** B_Skip or B_Direct_16x16. */
    public static final int DIRECT = 1 << 16;

    /** A field macroblock of an MBAFF frame. */
    public static final int FIELD = 1 << 17;

    /** Its prediction arrived, but the data partition with its residual did not. */
    public static final int RESIDUAL_LOST = 1 << 18;

    /** Where an intra macroblock keeps its {@link IntraNeighbours}. */
    public static final int NEIGHBOURS_SHIFT = 24;

    /** The type of a neighbour that is not available, chosen so that each CABAC context rule gives its value for that case. */
    static final int UNAVAILABLE = SKIP | DIRECT | INTRA_NXN | CBP_LUMA;

    private Mb() {}
}
