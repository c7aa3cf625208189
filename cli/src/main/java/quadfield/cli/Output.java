package quadfield.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.OutputStream;

/** Where a command's data goes; {@link Outputs} makes one. It is unbuffered. */
abstract class Output extends OutputStream {
    /** Says that the bytes so far, followed by the trailer, make a whole file: Ctrl-C leaves just that. */
    void whole(String trailer) {}

    /** Says that the job succeeded, so that closing may replace an existing file. */
    void commit() {}

    void print(String text) throws IOException {
        write(text.getBytes(UTF_8));
    }

    @Override
    public void write(int value) throws IOException {
        write(new byte[] {(byte) value}, 0, 1);
    }

    @Override
    public abstract void write(byte[] bytes, int offset, int length) throws IOException;
}
