package quadfield;

import org.jspecify.annotations.Nullable;

/** The input is not video, or holds no picture that can be decoded. */
public final class InvalidVideoException extends VideoException {
    private static final long serialVersionUID = 1L;

    InvalidVideoException(String message, @Nullable Throwable cause) {
        super(message, cause);
    }
}
