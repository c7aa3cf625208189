package quadfield.codec.mpeg4.entropy;

/** What a macroblock's header says, as flags above its coded block pattern, whose bit 5 is block 0. */
final class Mode {
    static final int PATTERN = 63;
    static final int DQUANT = 1 << 6;
    static final int FOUR_VECTORS = 1 << 7;
    static final int INTRA = 1 << 8;
    static final int AC_PREDICTION = 1 << 9;

    /** Its DC values have codes of their own, apart from the other coefficients. */
    static final int DC_APART = 1 << 10;

    static final int NOT_CODED = 1 << 11;

    /** No macroblock at all. */
    static final int STUFFING = 1 << 12;

    /** By mb_type (table B-1). */
    private static final int[] TYPES = {0, DQUANT, FOUR_VECTORS, INTRA, INTRA | DQUANT, STUFFING, FOUR_VECTORS | DQUANT
    };

    private Mode() {}

    static int ofMcbpc(int mcbpc) {
        return TYPES[mcbpc >> 2] | mcbpc & 3;
    }

    static boolean isCoded(int mode, int block) {
        return (mode & 32 >> block) != 0;
    }
}
