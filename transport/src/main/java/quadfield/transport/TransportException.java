package quadfield.transport;

import java.io.IOException;

/** The input cannot be read as video. The message names the cause, but not the file. */
public final class TransportException extends IOException {
    private static final long serialVersionUID = 1L;

    /** Why reading stops. */
    public enum Reason {
        /** The input is empty, is in no known format, or lacks the video track asked for. */
        NOT_VIDEO,
        /** The format is known, but a part that reading depends on is missing or broken. */
        MALFORMED,
        /** The input is valid, but needs the codec or feature that the message names. */
        UNSUPPORTED,
        /** The input passes one of the limits. */
        LIMIT
    }

    private final Reason reason;

    public TransportException(Reason reason, String message) {
        super(message);
        this.reason = reason;
    }

    public Reason reason() {
        return reason;
    }
}
