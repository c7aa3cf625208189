package quadfield.cli;

import java.io.IOException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * Opens a command's outputs under the rules that all commands share: {@code -} is standard output,
 * no file is replaced without {@code --force}, and an input or an earlier output never is.
 */
final class Outputs {
    private final Console console;
    private final boolean force;
    private final Set<Object> inputs = new HashSet<>();
    private final Set<Path> opened = new HashSet<>();

    Outputs(Console console, boolean force, List<Input> inputs) throws IOException {
        this.console = console;
        this.force = force;
        for (Input input : inputs) {
            // Standard input may be redirected from a file, which this name leads to on Unix.
            Path path = input.isStandardInput() ? Path.of("/dev/stdin") : input.path();
            if (Files.isRegularFile(path)) {
                this.inputs.add(identity(path));
            }
        }
    }

    /** Checks the name now; the file itself is made only when there is something to write. */
    Output open(String name) throws IOException {
        if (!name.equals("-") && !opened.add(Path.of(name).toAbsolutePath().normalize())) {
            throw new FileSystemException(name, null, "it is another output of this command already");
        }
        return openOneOfMany(name);
    }

    /** Opens as {@link #open} does, but without remembering the name, for series of any length. */
    Output openOneOfMany(String name) throws IOException {
        if (name.equals("-") || name.equals("/dev/stdout")) {
            return new Output() {
                @Override
                public void write(byte[] bytes, int offset, int length) throws IOException {
                    console.write(bytes, offset, length);
                }
            };
        }
        Path path = Path.of(name);
        if (Files.isDirectory(path)) {
            throw new FileSystemException(name, null, "it is a folder, not a file");
        }
        if (!Files.isRegularFile(path)) {
            return new OutputFile(path, Files.exists(path) ? OutputFile.Kind.DEVICE : OutputFile.Kind.NEW, console);
        }
        if (inputs.contains(identity(path))) {
            throw new FileSystemException(name, null, "it is an input, which is never overwritten");
        }
        if (!force) {
            throw new FileAlreadyExistsException(name);
        }
        if (!Files.isWritable(path)) {
            throw new FileSystemException(name, null, "it is read-only");
        }
        return new OutputFile(path.toRealPath(), OutputFile.Kind.REPLACEMENT, console);
    }

    /** What is the same for all names of a file, hard links included. */
    private static Object identity(Path file) throws IOException {
        Object key = Files.readAttributes(file, BasicFileAttributes.class).fileKey();
        return key != null ? key : file.toRealPath();
    }
}
