package quadfield.codec.mpeg4.syntax;

/** The orders in which a block's coefficients are sent (figure 7-4), as places {@code v << 3 | u}. */
@SuppressWarnings("MutablePublicArray") // Read in the hottest loop, and by this codec alone.
public final class Scans {
    public static final byte[] ZIGZAG = {
        0, 1, 8, 16, 9, 2, 3, 10, 17, 24, 32, 25, 18, 11, 4, 5, 12, 19, 26, 33, 40, 48, 41, 34, 27, 20, 13, 6, 7, 14,
        21, 28, 35, 42, 49, 56, 57, 50, 43, 36, 29, 22, 15, 23, 30, 37, 44, 51, 58, 59, 52, 45, 38, 31, 39, 46, 53, 60,
        61, 54, 47, 55, 62, 63
    };

    public static final byte[] HORIZONTAL = {
        0, 1, 2, 3, 8, 9, 16, 17, 10, 11, 4, 5, 6, 7, 15, 14, 13, 12, 19, 18, 24, 25, 32, 33, 26, 27, 20, 21, 22, 23,
        28, 29, 30, 31, 34, 35, 40, 41, 48, 49, 42, 43, 36, 37, 38, 39, 44, 45, 46, 47, 50, 51, 56, 57, 58, 59, 52, 53,
        54, 55, 60, 61, 62, 63
    };

    public static final byte[] VERTICAL = transpose(HORIZONTAL);

    private Scans() {}

    private static byte[] transpose(byte[] scan) {
        byte[] transposed = new byte[scan.length];
        for (int i = 0; i < scan.length; i++) {
            transposed[i] = (byte) ((scan[i] & 7) << 3 | scan[i] >> 3);
        }
        return transposed;
    }
}
