package quadfield;

import org.jspecify.annotations.Nullable;

/** The input is damaged, and {@link DecoderOptions#withStrict} forbids concealing it. */
public final class DamagedVideoException extends VideoException {
    private static final long serialVersionUID = 1L;

    DamagedVideoException(String message, @Nullable Throwable cause) {
        super(message, cause);
    }
}
