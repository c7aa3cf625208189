package quadfield.codec.bits;

/** The bits break the standard's syntax. Caught inside the codec, which drops or conceals what they belong to. */
public final class SyntaxException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    public SyntaxException(String message) {
        // Routine on a lossy channel, and a stack trace would tell nothing about the stream.
        super(message, null, false, false);
    }

    /** Returns {@code value} if it lies in {@code min..max}. */
    public static int check(String name, int value, int min, int max) {
        if (value < min || value > max) {
            throw outOfRange(name, value);
        }
        return value;
    }

    private static SyntaxException outOfRange(String name, int value) {
        return new SyntaxException(name + " cannot be " + value);
    }
}
