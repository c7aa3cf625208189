package quadfield.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.PushbackInputStream;
import java.nio.file.DirectoryStream;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;
import quadfield.DecoderOptions;
import quadfield.VideoReader;
import quadfield.transport.Bytes;
import quadfield.transport.rtp.Sdp;

/** An input as the user named it: a file, {@code -} for standard input, or a URL, which has an empty path. */
record Input(Path path, @Nullable String url) {
    /** Enough of an input to tell a session description by, and the most that one may hold. */
    private static final int SDP_START = 12;

    private static final int LONGEST_SDP = 1 << 17;

    Input(Path path) {
        this(path, null);
    }

    static Input named(String word) {
        return Urls.isUrl(word) ? new Input(Path.of(""), word) : new Input(Path.of(word));
    }

    /** A failure that names the input, for commands that read several at once. */
    static final class Failure extends IOException {
        private static final long serialVersionUID = 1L;

        Failure(Input input, IOException cause) {
            super(ExitStatus.explain(input, cause), cause);
        }
    }

    /** Replaces each folder by the files directly in it, in order of name, leaving out hidden ones. */
    static List<Input> expand(List<String> words) throws IOException {
        List<Input> inputs = new ArrayList<>();
        for (String word : words) {
            Input input = named(word);
            if (input.isFolder()) {
                filesIn(input.path).forEach(file -> inputs.add(new Input(file)));
            } else {
                inputs.add(input);
            }
        }
        return inputs;
    }

    private static List<Path> filesIn(Path folder) throws IOException {
        List<Path> files = new ArrayList<>();
        try (DirectoryStream<Path> entries = Files.newDirectoryStream(folder)) {
            for (Path entry : entries) {
                if (Files.isRegularFile(entry)
                        && !entry.getFileName().toString().startsWith(".")) {
                    files.add(entry);
                }
            }
        }
        if (files.isEmpty()) {
            throw new IOException(folder + ": the folder holds no files");
        }
        Collections.sort(files);
        return files;
    }

    boolean isStandardInput() {
        return path.toString().equals("-");
    }

    boolean isFolder() {
        return url == null && !isStandardInput() && Files.isDirectory(path);
    }

    VideoReader open(Console console, DecoderOptions options) throws IOException {
        VideoReader live = openLive(console, options);
        if (live != null) {
            Interruption.watch(live);
            return live;
        }
        return isStandardInput() ? VideoReader.open(console.in(), options) : VideoReader.open(path, options);
    }

    /** Connects to a URL, or listens as a session description says. Returns null for any other input. */
    @Nullable
    VideoReader openLive(Console console, DecoderOptions options) throws IOException {
        if (url != null) {
            return VideoReader.open(Urls.parse(url), options);
        }
        String sdp = null;
        if (isStandardInput()) {
            sdp = readDescription(console.in());
        } else if (Files.isRegularFile(path)) {
            try (PushbackInputStream in = peekable(Files.newInputStream(path))) {
                sdp = readDescription(in);
            }
        }
        return sdp == null ? null : VideoReader.listen(sdp, options);
    }

    /** Wraps a stream so that its start can be looked at and put back. */
    static PushbackInputStream peekable(InputStream in) {
        return new PushbackInputStream(in, SDP_START);
    }

    private static @Nullable String readDescription(PushbackInputStream in) throws IOException {
        byte[] start = in.readNBytes(SDP_START);
        in.unread(start);
        return Sdp.startsIn(new Bytes(start)) ? new String(in.readNBytes(LONGEST_SDP), UTF_8) : null;
    }

    /** The input as it was given, but without any password. */
    String name() {
        return url == null ? path.toString() : Urls.hideSecrets(url);
    }

    InputStream stream(Console console) throws IOException {
        if (isFolder()) {
            throw new FileSystemException(path.toString(), null, "it is a folder, not a file");
        }
        if (isStandardInput()) {
            return console.in();
        }
        // A channel's stream fails on a named pipe, but tells better why a file cannot be opened.
        return Files.isReadable(path) ? new FileInputStream(path.toFile()) : Files.newInputStream(path);
    }

    /** The file's name without its folder and its extension. */
    String stem() {
        String name = url != null ? "live" : isStandardInput() ? "stdin" : String.valueOf(path.getFileName());
        return name.lastIndexOf('.') > 0 ? name.substring(0, name.lastIndexOf('.')) : name;
    }

    @Override
    public String toString() {
        return isStandardInput() ? "standard input" : name();
    }
}
