package quadfield.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.StandardOpenOption.CREATE_NEW;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.PosixFileAttributeView;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * An output that harms no existing file and loses no good data. It is made at the first write. A
 * replacement grows beside the old file, and takes its place only if the job succeeds or the user
 * ends it. Ctrl-C cuts it back to the last point at which it was whole.
 */
final class OutputFile extends Output {
    enum Kind {
        NEW,
        REPLACEMENT,
        /** A named pipe or a device, which is simply written to. */
        DEVICE
    }

    /** A channel copies each write to native memory, which stays in cache in pieces of this size. */
    private static final int PIECE = 1 << 18;

    private static final Set<OutputFile> UNFINISHED = ConcurrentHashMap.newKeySet();
    private static volatile boolean exiting;

    static {
        Interruption.expect();
    }

    private final Path target;
    private final Kind kind;
    private final Console console;
    private Path path;
    private @Nullable FileChannel channel;
    private long length;
    private long wholeLength;
    private String trailer = "";
    private boolean committed;
    private boolean closed;

    OutputFile(Path target, Kind kind, Console console) {
        this.target = target;
        this.kind = kind;
        this.console = console;
        path = target;
    }

    @Override
    public synchronized void write(byte[] bytes, int offset, int count) throws IOException {
        try {
            if (channel == null && kind != Kind.DEVICE) {
                UNFINISHED.add(this);
            }
            if (exiting) {
                return;
            }
            if (channel == null) {
                channel = create();
            }
            for (int done = 0; done < count; ) {
                done += channel.write(ByteBuffer.wrap(bytes, offset + done, Math.min(PIECE, count - done)));
            }
            length += count;
        } catch (IOException e) {
            throw failure(e);
        }
    }

    private FileChannel create() throws IOException {
        if (kind == Kind.DEVICE) {
            return FileChannel.open(path, WRITE);
        }
        Path folder = target.toAbsolutePath().getParent();
        if (folder != null && !Files.exists(folder)) {
            Files.createDirectories(folder);
        }
        for (int n = 1; kind == Kind.REPLACEMENT && Files.exists(path, LinkOption.NOFOLLOW_LINKS); n++) {
            path = target.resolveSibling(target.getFileName() + ".partial" + (n == 1 ? "" : n));
        }
        FileChannel created = FileChannel.open(path, WRITE, CREATE_NEW);
        PosixFileAttributeView old = Files.getFileAttributeView(target, PosixFileAttributeView.class);
        if (kind == Kind.REPLACEMENT && old != null) {
            try {
                Files.setPosixFilePermissions(path, old.readAttributes().permissions());
            } catch (FileSystemException e) {
                // Some file systems, such as FAT, have no permissions to keep.
            }
        }
        return created;
    }

    @Override
    synchronized void whole(String newTrailer) {
        if (!exiting) {
            wholeLength = length;
            trailer = newTrailer;
        }
    }

    @Override
    synchronized void commit() {
        committed = true;
        whole("");
    }

    @Override
    public synchronized void close() throws IOException {
        if (!exiting) {
            finish();
        }
    }

    /** Ends every open file, because the program exits. */
    static void interruptAll() {
        exiting = true;
        UNFINISHED.forEach(OutputFile::interrupt);
    }

    private synchronized void interrupt() {
        try {
            if (channel != null && !closed && wholeLength > 0) {
                channel.truncate(wholeLength).write(ByteBuffer.wrap(trailer.getBytes(UTF_8)), wholeLength);
                committed = true;
            } else if (channel != null && !closed) {
                closed = true;
                channel.close();
                Files.delete(path);
            }
            finish();
        } catch (IOException e) {
            console.error(ExitStatus.explain(e));
        }
    }

    private void finish() throws IOException {
        UNFINISHED.remove(this);
        if (closed || channel == null) {
            return;
        }
        closed = true;
        try {
            channel.close();
            if (kind == Kind.REPLACEMENT && committed) {
                Files.move(path, target, StandardCopyOption.ATOMIC_MOVE);
            } else if (kind == Kind.REPLACEMENT) {
                console.warn(target + " is unchanged; the output so far is in " + path);
            }
        } catch (IOException e) {
            throw failure(e);
        }
    }

    private IOException failure(IOException cause) {
        IOException failure = new FileSystemException(target.toString(), null, ExitStatus.reason(cause));
        failure.initCause(cause);
        return failure;
    }
}
