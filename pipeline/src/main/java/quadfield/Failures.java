package quadfield;

import java.io.IOException;
import quadfield.codec.StreamException;
import quadfield.transport.TransportException;

/** Turns what the internal modules throw into the documented exceptions. */
final class Failures {
    private Failures() {}

    static IOException ofInput(IOException failure) {
        if (!(failure instanceof TransportException transport)) {
            return failure;
        }
        String message = String.valueOf(failure.getMessage());
        return switch (transport.reason()) {
            case NOT_VIDEO, MALFORMED -> new InvalidVideoException(message, failure);
            case UNSUPPORTED -> new UnsupportedVideoException(message, failure);
            case LIMIT -> new VideoLimitException(message, failure);
        };
    }

    static VideoException ofDecoder(Throwable failure) {
        if (failure instanceof StreamException stream) {
            String message = String.valueOf(failure.getMessage());
            return switch (stream.reason()) {
                case UNSUPPORTED -> new UnsupportedVideoException(message, failure);
                case LIMIT -> new VideoLimitException(message, failure);
            };
        }
        if (failure instanceof OutOfMemoryError) {
            long megabytes = Runtime.getRuntime().maxMemory() >> 20;
            return new VideoLimitException(
                    "out of memory with a Java heap of " + megabytes + " MB (" + failure.getMessage()
                            + "); raise -Xmx or use fewer threads",
                    failure);
        }
        return new VideoException("decoding failed unexpectedly: " + failure, failure);
    }
}
