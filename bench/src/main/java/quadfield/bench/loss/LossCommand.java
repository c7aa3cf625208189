package quadfield.bench.loss;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import quadfield.bench.Table;
import quadfield.conceal.blend.Effort;
import quadfield.conceal.blend.Network;
import quadfield.kernels.KernelProvider;

/** The command {@code loss}: rewrites the tables of docs/concealment.md, or fits the weights of a blend anew. */
public final class LossCommand {
    private static final List<String> TABLES = List.of("rates", "kinds", "ladder", "time", "budget");
    private static final String USAGE = "Usage: loss [" + String.join("|", TABLES) + "]...  or  loss fit auto|best";

    private static final Path PAGE = Path.of("docs/concealment.md");
    private static final Path WEIGHTS = Path.of("conceal/src/main/resources/quadfield/conceal/blend");
    private static final Workshop WORKSHOP = new Workshop(Path.of("../shared/corpus"), Path.of("bench/target/loss"));

    private LossCommand() {}

    public static void run(String[] args) throws IOException {
        List<String> words = List.of(args);
        boolean fits = words.equals(List.of("fit", "auto")) || words.equals(List.of("fit", "best"));
        if (!fits && !TABLES.containsAll(words)) {
            exit(2, USAGE);
        }
        if (!Files.exists(PAGE) || !Files.isDirectory(WORKSHOP.corpus())) {
            exit(1, "Run this in the project's top folder, with the corpus in " + WORKSHOP.corpus());
        }
        KernelProvider.warmUp(() -> false);
        try {
            if (fits) {
                fit(words.get(1).equals("auto") ? Effort.AUTO : Effort.BEST);
                return;
            }
            for (String name : words.isEmpty() ? TABLES : words) {
                Table table = measure(name);
                System.out.println(table);
                table.writeInto(PAGE, "loss " + name);
            }
        } catch (UncheckedIOException e) {
            exit(1, "loss: " + e.getMessage());
        }
    }

    private static Table measure(String name) {
        return switch (name) {
            case "rates" -> new QualityTables(WORKSHOP).rates();
            case "kinds" -> new QualityTables(WORKSHOP).kinds();
            case "ladder" -> new QualityTables(WORKSHOP).ladder();
            case "time" -> new SpeedTables(WORKSHOP, Footage.HELD_OUT).methods();
            default -> new SpeedTables(WORKSHOP, Footage.ALL).budget();
        };
    }

    private static void fit(Effort effort) throws IOException {
        List<Clip> clips = Footage.forTraining(WORKSHOP);
        String weights = Fitting.start(effort);
        for (int round = 0; round < Fitting.ROUNDS; round++) {
            System.err.println("Round " + (round + 1) + " of " + Fitting.ROUNDS);
            weights = Fitting.improve(effort, weights, clips, round);
        }
        Path file = Files.writeString(WEIGHTS.resolve(Network.fileName(effort)), weights);
        System.err.println("Wrote " + file + "; build again to use it.");
    }

    private static void exit(int status, String message) {
        System.err.println(message);
        System.exit(status);
    }
}
