package quadfield.cli;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.InvalidPathException;
import java.nio.file.NoSuchFileException;
import quadfield.UnsupportedVideoException;
import quadfield.transport.TransportException;

/** The exit statuses, and the status and the words for each failure. No failure shows a stack trace. */
final class ExitStatus {
    static final int DONE = 0;
    static final int FAILED = 1;
    static final int USAGE = 2;
    static final int UNSUPPORTED = 3;

    private ExitStatus() {}

    static int of(Throwable failure) {
        if (failure instanceof UsageException) {
            return USAGE;
        }
        Throwable root = failure instanceof Input.Failure ? failure.getCause() : failure;
        boolean inY4m = root instanceof TransportException transport
                && transport.reason() == TransportException.Reason.UNSUPPORTED;
        return root instanceof UnsupportedVideoException || inY4m ? UNSUPPORTED : FAILED;
    }

    /** The status of several jobs: an outright failure outranks a missing feature. */
    static int worst(int a, int b) {
        return a == FAILED || b == FAILED ? FAILED : Math.max(a, b);
    }

    /** Explains a failure that arose from one input, naming that unless the failure names a file itself. */
    static String explain(Input input, Throwable failure) {
        return failure instanceof FileSystemException ? explain(failure) : input + ": " + explain(failure);
    }

    static String explain(Throwable failure) {
        if (failure instanceof UncheckedIOException && failure.getCause() instanceof IOException cause) {
            return explain(cause);
        }
        if (failure instanceof FileSystemException file) {
            return file.getFile() + ": " + reason(file);
        }
        if (failure instanceof OutOfMemoryError) {
            return "out of memory; give Java a larger heap, as in JAVA_OPTS=-Xmx4g";
        }
        if (failure instanceof InvalidPathException) {
            return "not a file name in this locale: " + failure.getMessage();
        }
        boolean expected = failure instanceof IOException || failure instanceof UsageException;
        return expected && failure.getMessage() != null ? failure.getMessage() : "unexpected failure: " + failure;
    }

    static String reason(IOException failure) {
        if (failure instanceof FileSystemException file && file.getReason() != null) {
            return file.getReason();
        }
        if (failure instanceof NoSuchFileException) {
            return "no such file or folder";
        }
        if (failure instanceof FileAlreadyExistsException) {
            return "it exists already; --force replaces it";
        }
        return failure instanceof AccessDeniedException ? "permission denied" : String.valueOf(failure.getMessage());
    }
}
