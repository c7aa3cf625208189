package quadfield.codec;

/** The stream cannot be decoded any further, for a reason that concealment does not cure. */
public final class StreamException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    /** Why decoding stops. */
    public enum Reason {
        /** The stream is valid, but needs the feature that the message names. */
        UNSUPPORTED,
        /** The stream passes one of the decoder's limits. */
        LIMIT
    }

    private final Reason reason;

    public StreamException(Reason reason, String message) {
        super(message);
        this.reason = reason;
    }

    public Reason reason() {
        return reason;
    }
}
