package quadfield.bench.experiment;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import quadfield.bench.Table;
import quadfield.bench.experiment.Survey.Sample;
import quadfield.partition.protect.ModelText;
import quadfield.partition.protect.Significance;

/** The {@code train-significance} command. */
@Command(
        name = "train-significance",
        sortOptions = false,
        description = "Fit the model of --protect significant to a concealment method, and print its hit rates"
                + " beside those of the published model.",
        footer = "%n  java -jar benchmarks.jar train-significance -o my.model a.mp4 b.y4m --test c.mp4")
public final class SignificanceTraining extends Tool {
    private static final double[] SHARES = {0.1, 0.2};

    @Option(names = "-o", required = true, paramLabel = "FILE", description = "The model file to write.")
    Path output = Path.of("");

    @Option(names = "--force", description = "Replace it if it exists.")
    boolean force;

    @Mixin
    Footage footage = new Footage();

    @Option(names = "--test", arity = "1..*", paramLabel = "VIDEO", description = "Only measure hit rates on these.")
    List<Path> tests = new ArrayList<>();

    @Option(names = "--qp", paramLabel = "N", description = "The default is 28.")
    int qp = 28;

    @Option(names = "--conceal", paramLabel = "NAME", description = "The default is auto.")
    String concealment = "auto";

    public static void main(String[] args) {
        System.exit(new SignificanceTraining().parser().execute(args));
    }

    @Override
    void run(PrintWriter out, PrintWriter err) throws IOException {
        footage.check(tests);
        require(qp >= 0 && qp <= 51, "--qp must be from 0 to 51");
        List<Path> all = new ArrayList<>(footage.files);
        all.addAll(tests);
        checkOutput(all);
        Map<Path, List<Sample>> surveys = new LinkedHashMap<>();
        for (Path file : all) {
            err.println("sequence " + (surveys.size() + 1) + " of " + all.size());
            surveys.put(file, Survey.of(footage.read(file), qp, concealment));
        }
        Significance model = Fitting.fit(surveys.values().stream()
                .limit(footage.files.size())
                .map(Fitting::cases)
                .toList());
        Files.writeString(output, ModelText.write(model));
        Table table = new Table("Sequence", "Trained on", "Fitted, worst 10%", "20%", "Published, worst 10%", "20%");
        surveys.forEach((file, samples) -> {
            List<String> cells =
                    new ArrayList<>(List.of(String.valueOf(file.getFileName()), tests.contains(file) ? "no" : "yes"));
            for (Significance each : List.of(model, ModelText.builtIn("published"))) {
                for (double share : SHARES) {
                    cells.add(Table.format("%.0f%%", Fitting.hitRate(each, samples, share)));
                }
            }
            table.row(cells);
        });
        out.print(table);
    }

    private void checkOutput(List<Path> inputs) throws IOException {
        if (!Files.isDirectory(output.toAbsolutePath().resolveSibling("."))) {
            throw new IOException(output + ": its folder does not exist");
        }
        if (Files.exists(output)) {
            for (Path input : inputs) {
                require(!Files.isSameFile(input, output), output + " is one of the videos");
            }
            if (!force) {
                throw new IOException(output + " exists; --force replaces it");
            }
        }
    }
}
