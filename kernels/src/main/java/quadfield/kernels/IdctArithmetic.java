package quadfield.kernels;

/**
 * Where an {@link Idct} rounds. The standard leaves the last bit open, but a decoder that rounds unlike
 * the encoder drifts further from it with each predicted picture. So here are the two ways in wide use.
 * Both pass IEEE 1180.
 *
 * <p>Each row is first multiplied by a matrix of {@link #rowWeight}s, gains its {@link #rowBias} and is
 * shifted by {@link #ROW_SHIFT}. The two differ in the column pass. All sums wrap to 32 bits.
 */
public enum IdctArithmetic {
    /** Columns are multiplied by the same 14-bit matrix as rows. This agrees with FFmpeg's encoders. */
    MATRIX(20),

    /**
     * Each row's weights take in that row's cosine, which leaves the columns three tangents and one
     * cosine, as 16-bit fractions (the factorisation of Intel's note AP-922). This agrees with Xvid.
     */
    TANGENT(6);

    public static final int ROW_SHIFT = 11;

    /** cos(k pi / 16) / cos(pi / 4) in units of 2^-14. The fourth is one short, which breaks ties towards zero. */
    public static final int W1 = 22725, W2 = 21407, W3 = 19266, W4 = 16383, W5 = 12873, W6 = 8867, W7 = 4520;

    /** tan(pi / 16), tan(2 pi / 16) and tan(3 pi / 16) - 1 in units of 2^-16. */
    public static final int TAN1 = 13036, TAN2 = 27146, TAN3_LESS_ONE = -21746;

    /** Half of cos(pi / 4) in units of 2^-16. */
    public static final int HALF_COS4 = 23170;

    private static final int ONE = 1 << 14;

    /** The first rounds the final shift; the others make up for products that the column pass rounds down. */
    private static final int[] TANGENT_BIASES = {65536, 3597, 2260, 1203, 0, 120, 512, 512};

    private static final double[] COSINES = new double[32];

    static {
        for (int i = 0; i < COSINES.length; i++) {
            COSINES[i] = StrictMath.cos(i * Math.PI / 16);
        }
    }

    /** The shift that ends the column pass. */
    public final int columnShift;

    IdctArithmetic(int columnShift) {
        this.columnShift = columnShift;
    }

    /** What a coefficient of value 1 adds to column {@code x} of its row, by its {@link Idct#PLACE}. */
    public int rowWeight(int place, int x) {
        int u = place & 7;
        int v = place >> 3 & 7;
        if ((place & Idct.ALONE) != 0) {
            return ONE;
        }
        double scale = cosine(this == MATRIX || v == 0 ? 4 : Math.min(v, 8 - v));
        int weight = (int) Math.round(2 * ONE * scale * cosine(u == 0 ? 4 : u * (2 * x + 1)));
        return this == MATRIX && Math.abs(weight) == ONE ? Integer.signum(weight) * W4 : weight;
    }

    /** What row {@code v} gains before its shift. That of the first row also rounds the column pass. */
    public int rowBias(int v) {
        return this == TANGENT ? TANGENT_BIASES[v] : (v == 0 ? 65 : 1) << (ROW_SHIFT - 1);
    }

    private static double cosine(int sixteenthsOfPi) {
        return COSINES[sixteenthsOfPi & 31];
    }
}
