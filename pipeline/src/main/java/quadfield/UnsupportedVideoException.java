package quadfield;

import org.jspecify.annotations.Nullable;

/** The input is valid, but needs a codec or a feature that the message names. */
public final class UnsupportedVideoException extends VideoException {
    private static final long serialVersionUID = 1L;

    UnsupportedVideoException(String message, @Nullable Throwable cause) {
        super(message, cause);
    }
}
