package quadfield;

import org.jspecify.annotations.Nullable;

/** The input passes a limit of the decoder, such as the picture size, or of the Java heap. */
public final class VideoLimitException extends VideoException {
    private static final long serialVersionUID = 1L;

    VideoLimitException(String message, @Nullable Throwable cause) {
        super(message, cause);
    }
}
