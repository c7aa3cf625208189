package quadfield.codec.h264.picture;

/**
 * One partition's motion for one list, packed in a long, so that a single load fetches all that
 * prediction, CABAC contexts or deblocking ask of a neighbour.
 *
 * <pre>
 * bits  0-15  vector x     32-39  id in {@link References}, or 0   48-55  |mvd x|, capped
 *      16-31  vector y     40-47  refIdx, signed                   56-62  |mvd y|, capped    63  direct
 * </pre>
 */
public final class Motion {
    /** The list is not used, or the macroblock is intra. */
    public static final long NONE = 0xffL << 40;

    /** The partition is outside the slice or not yet decoded. */
    public static final long UNAVAILABLE = 0xfeL << 40;

    public static final long DIRECT = Long.MIN_VALUE;

    /** The bits that decide the prediction. */
    public static final long PREDICTION = (1L << 48) - 1;

    /** CABAC only asks whether a sum passes 32, possibly after halving. */
    private static final int MAX_DIFFERENCE = 127;

    private Motion() {}

    /** A zero vector into a reference. */
    public static long reference(int refIdx, int id) {
        return (long) (refIdx << 8 | id) << 32;
    }

    public static int vector(int x, int y) {
        return (x & 0xffff) | y << 16;
    }

    /** Gives a vector to motion that has a zero one. */
    public static long withVector(long motion, int vector) {
        return motion | Integer.toUnsignedLong(vector);
    }

    /** The bits that record a motion vector difference. */
    public static long difference(int x, int y) {
        return (long) (Math.min(Math.abs(x), MAX_DIFFERENCE) | Math.min(Math.abs(y), MAX_DIFFERENCE) << 8) << 48;
    }

    public static int x(long motion) {
        return (short) motion;
    }

    public static int y(long motion) {
        return (int) motion >> 16;
    }

    public static int id(long motion) {
        return (int) (motion >>> 32) & 0xff;
    }

    public static int refIdx(long motion) {
        return (byte) (motion >>> 40);
    }

    /** Whether the vector and the reference index are both zero. */
    public static boolean isStillInFirstReference(long motion) {
        return (motion & 0xff00_ffff_ffffL) == 0;
    }

    public static int differenceX(long motion) {
        return (int) (motion >>> 48) & 0xff;
    }

    public static int differenceY(long motion) {
        return (int) (motion >>> 56) & 0x7f;
    }

    /** A frame neighbour's motion as a field macroblock sees it, or the reverse (8.4.1.3.2 and 9.3.3.1.1.7). */
    public static long rescale(long motion, boolean toField) {
        int refIdx = refIdx(motion);
        if (refIdx < 0) {
            return motion;
        }
        int y = toField ? y(motion) / 2 : y(motion) * 2;
        int differenceY = toField ? differenceY(motion) >> 1 : differenceY(motion) * 2;
        long scaled = withVector(reference(toField ? refIdx * 2 : refIdx >> 1, id(motion)), vector(x(motion), y));
        return scaled | difference(differenceX(motion), differenceY) | (motion & DIRECT);
    }
}
