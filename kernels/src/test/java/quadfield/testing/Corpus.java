package quadfield.testing;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** The streams that others made, kept beside the project, and the project's own test data. */
public final class Corpus {
    /** The project's top folder. */
    public static final Path ROOT =
            Path.of(System.getProperty("quadfield.root", ".")).toAbsolutePath();

    private static final Path FOLDER = ROOT.resolve("../shared/corpus").normalize();

    /** A row of the corpus's index. */
    public record Entry(Path file, String group, String md5) {
        @Override
        public String toString() {
            return file.getFileName().toString();
        }
    }

    private Corpus() {}

    /** A file of {@code testdata}, which is always there. */
    public static Path testdata(String name) {
        return ROOT.resolve("testdata").resolve(name);
    }

    /** A file of the corpus; skips the test if there is no corpus. */
    public static Path file(String name) {
        Needs.present(Files.isDirectory(FOLDER), "the corpus");
        return FOLDER.resolve(name);
    }

    /** The entries of some groups; skips the test if there is no corpus. */
    public static List<Entry> groups(String... groups) {
        try {
            return Files.readAllLines(file("index.tsv")).stream()
                    .map(line -> line.split("\t", -1))
                    .filter(row -> List.of(groups).contains(row[1]))
                    .map(row -> new Entry(FOLDER.resolve(row[0]), row[1], row[2]))
                    .toList();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
