package quadfield.transport;

import java.io.Closeable;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.RandomAccessFile;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A window on a file or a pipe. A parser asks for bytes with {@link #fill}, looks at them by their
 * distance from the position, and then moves on. The window grows only as bytes really arrive.
 *
 * <p>Only {@code fill} touches the input. A parser that changes its state after filling, never before,
 * can therefore be stopped by {@link WouldBlock} and called again later.
 */
public final class Source implements Closeable {
    /** Thrown in place of waiting for a pipe, while {@link #impatient} is set. */
    static final class WouldBlock extends IOException {
        private static final long serialVersionUID = 1L;
    }

    private static final int FIRST_WINDOW = 1 << 16;

    /** What is read beyond the need after a jump, when the next jump is likely to follow soon. */
    private static final int READ_AFTER_JUMP = 1 << 12;

    boolean impatient;

    private final @Nullable RandomAccessFile file;
    private final InputStream pipe;
    private final long size;
    private byte[] window = new byte[FIRST_WINDOW];
    private long windowStart;
    private int windowLength;
    private long position;
    private boolean pipeEnded;

    Source(InputStream pipe) {
        this.file = null;
        this.pipe = pipe;
        this.size = -1;
    }

    private Source(RandomAccessFile file, long size) {
        this.file = file;
        this.pipe = InputStream.nullInputStream();
        this.size = size;
    }

    static Source open(Path path) throws IOException {
        BasicFileAttributes attributes = Files.readAttributes(path, BasicFileAttributes.class);
        if (attributes.isDirectory()) {
            throw new TransportException(TransportException.Reason.NOT_VIDEO, "it is a folder, not a file");
        }
        if (!path.getFileSystem().equals(FileSystems.getDefault())) {
            return new Source(Files.newInputStream(path));
        }
        if (!Files.isReadable(path)) {
            throw new AccessDeniedException(path.toString());
        }
        // Unlike channels, these survive an interrupt, and can tell what a named pipe holds.
        return attributes.isRegularFile()
                ? new Source(new RandomAccessFile(path.toFile(), "r"), attributes.size())
                : new Source(new FileInputStream(path.toFile()));
    }

    /** A second window on the same file, at its start. It is not to be closed. */
    Source twin() {
        return new Source(Objects.requireNonNull(file), size);
    }

    public boolean seekable() {
        return file != null;
    }

    /** The size in bytes, or -1 for a pipe. */
    public long size() {
        return size;
    }

    public long position() {
        return position;
    }

    /** Whether {@link #moveTo} can get to an offset: a pipe forgets what it has passed. */
    boolean canReach(long offset) {
        return offset >= (seekable() ? 0 : windowStart);
    }

    public void moveTo(long offset) {
        if (!canReach(offset)) {
            throw new IllegalArgumentException("cannot go back to offset " + offset);
        }
        position = offset;
    }

    public void skip(long count) {
        position = count > Long.MAX_VALUE - position ? Long.MAX_VALUE : position + count;
    }

    /** Whether the input is known to end before an offset. A pipe knows only once a fill has failed. */
    boolean endsBefore(long offset) {
        return seekable() ? size < offset : pipeEnded && windowStart + windowLength < offset;
    }

    /** How many bytes from the position on are in the window. */
    int buffered() {
        return position < windowStart ? 0 : (int) Math.max(0, windowStart + windowLength - position);
    }

    /** Whether a byte, or the end, is at hand. */
    public boolean ready() throws IOException {
        return seekable() || buffered() > 0 || pipeEnded || pipe.available() > 0;
    }

    /** Whether that many bytes follow; brings them into the window. */
    boolean has(int count) throws IOException {
        return fill(count) == count;
    }

    /** Brings bytes into the window, and returns how many: fewer than asked only at the end. */
    int fill(int count) throws IOException {
        while (buffered() < count) {
            if (!(file != null ? readFile(file, count) : readPipe())) {
                return buffered();
            }
        }
        return count;
    }

    private boolean readFile(RandomAccessFile from, int wanted) throws IOException {
        if (position >= size - buffered()) {
            return false;
        }
        boolean jumped = position < windowStart || position > windowStart + windowLength;
        if (jumped) {
            windowStart = position;
            windowLength = 0;
        }
        int room = makeRoom();
        from.seek(windowStart + windowLength);
        int count = from.read(window, windowLength, jumped ? Math.min(room, wanted + READ_AFTER_JUMP) : room);
        windowLength += Math.max(count, 0);
        return count > 0;
    }

    private boolean readPipe() throws IOException {
        if (pipeEnded) {
            return false;
        }
        int room = makeRoom();
        int arrived = pipe.available();
        if (impatient && arrived <= 0) {
            throw new WouldBlock();
        }
        int count = pipe.read(window, windowLength, arrived > 0 ? Math.min(arrived, room) : room);
        pipeEnded = count < 0;
        windowLength += Math.max(count, 0);
        return !pipeEnded;
    }

    private int makeRoom() {
        if (windowLength == window.length) {
            int kept = buffered();
            byte[] target = kept > window.length / 2 ? new byte[window.length * 2] : window;
            System.arraycopy(window, windowLength - kept, target, 0, kept);
            window = target;
            windowStart += windowLength - kept;
            windowLength = kept;
        }
        return window.length - windowLength;
    }

    /** The window's array, valid until the next fill. */
    byte[] array() {
        return window;
    }

    /** The index in {@link #array} of the byte at the position. */
    int index() {
        return buffered() == 0 ? 0 : (int) (position - windowStart);
    }

    int u8(int distance) {
        return window[index() + Objects.checkIndex(distance, buffered())] & 0xFF;
    }

    /** The next bytes, fewer than asked only at the end. The view is valid until the next fill. */
    public Bytes peek(int count) throws IOException {
        int length = fill(count);
        return new Bytes(window, index(), length);
    }

    /** As {@link #peek}, but the bytes are the caller's to keep, and the position moves past them. */
    Bytes take(int count) throws IOException {
        byte[] bytes = new byte[(int) Math.max(0, Math.min(count, seekable() ? size - position : FIRST_WINDOW))];
        int length = 0;
        for (int step; length < count && (step = fill(Math.min(count - length, FIRST_WINDOW))) > 0; length += step) {
            if (length + step > bytes.length) {
                bytes = Arrays.copyOf(bytes, Math.min(count, 2 * bytes.length));
            }
            System.arraycopy(window, index(), bytes, length, step);
            position += step;
        }
        return new Bytes(bytes, 0, length);
    }

    @Override
    public void close() throws IOException {
        if (file != null) {
            file.close();
        }
        pipe.close();
    }
}
