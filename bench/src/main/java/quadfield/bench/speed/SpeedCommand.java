package quadfield.bench.speed;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.openjdk.jmh.runner.RunnerException;
import quadfield.bench.Table;

/** Measures the tables of {@code docs/performance.md}, prints them, and on request writes them into that page. */
public final class SpeedCommand {
    private static final Path PAGE = Path.of("docs/performance.md");
    private static final List<String> TABLES =
            List.of("peers", "cores", "stages", "cold", "foreman", "jvms", "scaling", "allocation");
    private static final List<String> FAMILIES = List.of(
            "Interpolation", "Weighting", "Transform", "Intra", "Deblock", "Distance", "HalfPel", "Idct", "PostFilter");

    private final Path corpus;
    private final List<Path> clips;

    private SpeedCommand(Path corpus) throws IOException {
        this.corpus = corpus;
        try (Stream<Path> files = Files.list(corpus.resolve("speed"))) {
            clips = files.sorted().toList();
        }
    }

    public static void main(String[] args) throws IOException, RunnerException {
        List<String> words = new ArrayList<>(List.of(args));
        boolean write = words.remove("--write");
        List<String> known = Stream.concat(TABLES.stream(), FAMILIES.stream()).toList();
        if (words.isEmpty()
                || !Files.isDirectory(Path.of(words.get(0), "speed"))
                || !known.containsAll(words.subList(1, words.size()))) {
            System.err.println("Usage, from the project's top folder: speed CORPUS [--write] [TABLE...]");
            System.err.println("CORPUS holds the folders speed and sequences. The tables, by default all: "
                    + String.join(" ", known));
            System.err.println("The table jvms compares this JDK with the one that OTHER_JAVA_HOME names.");
            System.exit(2);
        }
        SpeedCommand command = new SpeedCommand(Path.of(words.remove(0)));
        for (String name : words.isEmpty() ? known : words) {
            Table table = command.measure(name);
            System.out.println(table);
            if (write) {
                table.writeInto(PAGE, "speed " + name);
            }
        }
    }

    private Table measure(String table) throws IOException, RunnerException {
        Path camera = corpus.resolve("speed/camera_1080p_high.264");
        List<Path> extremes = List.of(camera, corpus.resolve("speed/foreman_cif_baseline.264"));
        return switch (table) {
            case "peers" -> SpeedTables.peers(clips);
            case "cores" -> SpeedTables.cores(clips);
            case "stages" -> SpeedTables.stages(clips);
            case "cold" -> SpeedTables.cold(camera);
            case "foreman" -> SpeedTables.foreman(corpus.resolve("sequences/foreman_cif.mp4"));
            case "jvms" -> SpeedTables.jvms(extremes, otherJdk());
            case "scaling" -> SpeedTables.scaling(clips);
            case "allocation" -> JmhTables.allocation(extremes);
            default -> JmhTables.kernels(table);
        };
    }

    private static String otherJdk() throws IOException {
        String home = System.getenv("OTHER_JAVA_HOME");
        if (home == null) {
            throw new IOException("set OTHER_JAVA_HOME to the JDK to compare with");
        }
        return home;
    }

    static String name(Path clip) {
        return "`" + String.valueOf(clip.getFileName()).replace(".264", "") + "`";
    }
}
