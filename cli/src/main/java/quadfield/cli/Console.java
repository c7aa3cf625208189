package quadfield.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.FileDescriptor;
import java.io.FileInputStream;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintStream;
import java.io.PushbackInputStream;
import java.nio.file.FileSystemException;

/** The standard streams. Data goes to standard output; progress, warnings and summaries to standard error. */
final class Console {
    private final PushbackInputStream in;
    private final OutputStream out;
    private final PrintStream err;
    private final boolean terminal;
    private int statusLength;

    Console(InputStream in, OutputStream out, PrintStream err, boolean terminal) {
        this.in = Input.peekable(in);
        this.out = out;
        this.err = err;
        this.terminal = terminal;
    }

    /** The process's own streams. Unlike {@code System.out}, its output reports a closed pipe. */
    static Console system() {
        String told = System.getProperty("quadfield.terminal");
        return new Console(
                new FileInputStream(FileDescriptor.in),
                new FileOutputStream(FileDescriptor.out),
                System.err,
                told != null ? Boolean.parseBoolean(told) : guessTerminal());
    }

    /** From Java 22 a console may exist without a terminal, which only a method of that release can tell. */
    @SuppressWarnings("SystemConsoleNull")
    private static boolean guessTerminal() {
        Object console = System.console();
        try {
            return console != null
                    && (Boolean) java.io.Console.class.getMethod("isTerminal").invoke(console);
        } catch (ReflectiveOperationException beforeJava22) {
            return true;
        }
    }

    PushbackInputStream in() {
        return in;
    }

    PrintStream err() {
        return err;
    }

    /** Whether a person is watching standard error. */
    boolean isTerminal() {
        return terminal;
    }

    /** Writes to standard output, unbuffered. */
    void write(byte[] bytes, int offset, int length) throws IOException {
        try {
            out.write(bytes, offset, length);
        } catch (IOException e) {
            throw new ClosedOutputException(e);
        }
    }

    void print(String text) throws IOException {
        status("");
        byte[] bytes = text.getBytes(UTF_8);
        write(bytes, 0, bytes.length);
    }

    void println(String line) throws IOException {
        print(line + "\n");
    }

    /** Writes a line to standard error. Names from the input cannot steer the terminal, and passwords are left out. */
    void note(String line) {
        status("");
        err.println(printable(Urls.hideSecrets(line)));
    }

    static String printable(String text) {
        char[] letters = text.toCharArray();
        for (int i = 0; i < letters.length; i++) {
            letters[i] = Character.isISOControl(letters[i]) ? '?' : letters[i];
        }
        return new String(letters);
    }

    void warn(String message) {
        note("warning: " + message);
    }

    void error(String message) {
        note("error: " + message);
    }

    /** On a terminal, shows a line that the next output replaces. */
    void status(String line) {
        if (terminal && (statusLength > 0 || !line.isEmpty())) {
            err.print("\r" + line + " ".repeat(Math.max(0, statusLength - line.length())) + "\r");
            err.flush();
            statusLength = line.length();
        }
    }

    /** Standard output takes no more, so that going on to another input is pointless. */
    static final class ClosedOutputException extends FileSystemException {
        private static final long serialVersionUID = 1L;

        ClosedOutputException(IOException cause) {
            super("standard output", null, cause.getMessage());
            initCause(cause);
        }
    }
}
