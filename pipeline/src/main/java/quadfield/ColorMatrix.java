package quadfield;

/** The matrix between R'G'B' and Y'CbCr (ITU-T H.273). Later releases may add more. */
public enum ColorMatrix {
    /** The stream does not say, or names a matrix not listed here. */
    UNSPECIFIED,
    /** ITU-R BT.601, for standard definition. */
    BT601,
    /** ITU-R BT.709, for high definition. */
    BT709,
    /** ITU-R BT.2020. */
    BT2020,
    /** The FCC's matrix for NTSC. */
    FCC,
    /** SMPTE 240M. */
    SMPTE240M;

    int matrixCoefficients() {
        return switch (this) {
            case UNSPECIFIED -> 2;
            case BT601 -> 6;
            case BT709 -> 1;
            case BT2020 -> 9;
            case FCC -> 4;
            case SMPTE240M -> 7;
        };
    }

    static ColorMatrix of(int matrixCoefficients) {
        return switch (matrixCoefficients) {
            case 1 -> BT709;
            case 4 -> FCC;
            case 5, 6 -> BT601;
            case 7 -> SMPTE240M;
            case 9, 10 -> BT2020;
            default -> UNSPECIFIED;
        };
    }
}
