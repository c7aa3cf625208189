package quadfield.cli;

import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.DirectoryStream;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import quadfield.DecoderOptions;
import quadfield.VideoReader;

/** An input as the user named it: a file, or {@code -} for standard input. */
record Input(Path path) {
    /** A failure that names the input, for commands that read several at once. */
    static final class Failure extends IOException {
        private static final long serialVersionUID = 1L;

        Failure(Input input, IOException cause) {
            super(ExitStatus.explain(input, cause), cause);
        }
    }

    /** Replaces each folder by the files directly in it, in order of name, leaving out hidden ones. */
    static List<Input> expand(List<Path> paths) throws IOException {
        List<Input> inputs = new ArrayList<>();
        for (Path path : paths) {
            for (Path file : new Input(path).isFolder() ? filesIn(path) : List.of(path)) {
                inputs.add(new Input(file));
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
        return !isStandardInput() && Files.isDirectory(path);
    }

    VideoReader open(Console console, DecoderOptions options) throws IOException {
        return isStandardInput() ? VideoReader.open(console.in(), options) : VideoReader.open(path, options);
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
        String name = isStandardInput() ? "stdin" : String.valueOf(path.getFileName());
        return name.lastIndexOf('.') > 0 ? name.substring(0, name.lastIndexOf('.')) : name;
    }

    @Override
    public String toString() {
        return isStandardInput() ? "standard input" : path.toString();
    }
}
