package quadfield.conceal.blend;

/**
 * Base-2 logarithms and powers, straight between the powers of two. They are several times faster
 * than {@link StrictMath}, and unlike {@link Math} the same on every JVM.
 */
public final class Approximate {
    private static final int ONE = Float.floatToRawIntBits(1);
    private static final float OCTAVE = 1 << 23;

    /** Powers beyond this are as good as zero or infinite, and must not leave the range of a float. */
    private static final float LARGEST_EXPONENT = 60;

    private Approximate() {}

    /** The logarithm of a positive number, at most 0.09 too small. */
    static float log2(float value) {
        return (Float.floatToRawIntBits(value) - ONE) * (1 / OCTAVE);
    }

    /** The inverse of {@link #log2}. */
    public static float exp2(float exponent) {
        float bounded = exponent < -LARGEST_EXPONENT ? -LARGEST_EXPONENT : exponent;
        bounded = bounded > LARGEST_EXPONENT ? LARGEST_EXPONENT : bounded;
        return Float.intBitsToFloat((int) (bounded * OCTAVE) + ONE);
    }

    /** Maps any score to a share between 0 and 1. */
    public static float logistic(float score) {
        return 1 / (1 + exp2(-score));
    }
}
