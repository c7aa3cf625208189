package quadfield;

import java.io.IOException;
import org.jspecify.annotations.Nullable;

/**
 * Decoding cannot go on. The message names the cause, and the frames before it have been delivered.
 *
 * <p>The subclasses say what is wrong with the input. This class itself is thrown when the fault
 * lies in the decoder or in a {@link Concealment}, and then has that fault as its cause.
 */
public class VideoException extends IOException {
    private static final long serialVersionUID = 1L;

    VideoException(String message, @Nullable Throwable cause) {
        super(message, cause);
    }
}
