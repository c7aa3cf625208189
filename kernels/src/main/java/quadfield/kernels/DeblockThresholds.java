package quadfield.kernels;

/**
 * The deblocking filter's limits (H.264 tables 8-16 and 8-17), looked up by the packed thresholds of
 * {@link Deblock}. Only the low half of those counts.
 */
public final class DeblockThresholds {
    /** How many values indexA and indexB can take. */
    public static final int INDICES = 52;

    private static final short[] ALPHA = {
        0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 4, 4, 5, 6, 7, 8, 9, 10, 12, 13, 15, 17, 20, 22, 25, 28, 32, 36,
        40, 45, 50, 56, 63, 71, 80, 90, 101, 113, 127, 144, 162, 182, 203, 226, 255, 255
    };

    private static final byte[] BETA = {
        0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 2, 2, 2, 3, 3, 3, 3, 4, 4, 4, 6, 6, 7, 7, 8, 8, 9, 9, 10, 10,
        11, 11, 12, 12, 13, 13, 14, 14, 15, 15, 16, 16, 17, 17, 18, 18
    };

    private static final byte[][] TC0 = {
        {
            0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 2, 2, 2,
            2, 3, 3, 3, 4, 4, 4, 5, 6, 6, 7, 8, 9, 10, 11, 13
        },
        {
            0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 2, 2, 2, 2, 3,
            3, 3, 4, 4, 5, 5, 6, 7, 8, 8, 10, 11, 12, 13, 15, 17
        },
        {
            0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 2, 2, 2, 2, 3, 3, 3, 4, 4,
            4, 5, 6, 6, 7, 8, 9, 10, 11, 13, 14, 16, 18, 20, 23, 25
        }
    };

    private DeblockThresholds() {}

    /** The step across an edge from which on it is taken to be part of the picture. */
    public static int alpha(int thresholds) {
        return ALPHA[thresholds & 0xff];
    }

    /** The same for a step between neighbours on one side of the edge. */
    public static int beta(int thresholds) {
        return BETA[thresholds >> 8 & 0xff];
    }

    /** The base of the limit on a sample's change, for strength 1 to 3. */
    public static int tc0(int thresholds, int strength) {
        return TC0[strength - 1][thresholds & 0xff];
    }
}
