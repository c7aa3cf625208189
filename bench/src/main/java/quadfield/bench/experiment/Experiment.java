package quadfield.bench.experiment;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import quadfield.bench.experiment.HtmlReport.Chapter;
import quadfield.bench.experiment.Trial.Outcome;

/** The {@code experiment} command. One sequence at a time is in memory, and its trials share the cores. */
@Command(
        name = "experiment",
        sortOptions = false,
        description = "Sweep coding schemes, concealment methods, loss rates and seeds over your sequences."
                + " Writes results.csv and report.html. The same command goes on where it was stopped.",
        footer = "%n  java -jar benchmarks.jar experiment -o study --conceal auto,copy foreman.y4m clip.mp4")
public final class Experiment extends Tool {
    private static final long PROGRESS_NANOS = TimeUnit.SECONDS.toNanos(2);

    @Option(names = "-o", required = true, paramLabel = "FOLDER", description = "Where the results go.")
    Path folder = Path.of("");

    @Mixin
    Footage footage = new Footage();

    @Mixin
    Sweep sweep = new Sweep();

    @Option(names = "--threads", paramLabel = "N", description = "The default is one for each core.")
    int threads = Runtime.getRuntime().availableProcessors();

    private long lastProgress = System.nanoTime();
    private int measured;

    public static void main(String[] args) {
        System.exit(new Experiment().parser().execute(args));
    }

    @Override
    void run(PrintWriter out, PrintWriter err) throws IOException, InterruptedException {
        require(threads >= 1, "--threads must be at least 1");
        sweep.settle();
        footage.check(List.of());
        Path results = folder.resolve("results.csv");
        Path report = folder.resolve("report.html");
        if (Files.exists(report) && !Files.exists(results)) {
            throw new IOException(report + " exists, and belongs to no results; choose another folder");
        }
        Files.createDirectories(folder);
        List<Chapter> chapters = new ArrayList<>();
        ExecutorService pool = Executors.newFixedThreadPool(threads);
        try (Journal journal = new Journal(results)) {
            for (Path file : footage.files) {
                String label = "sequence " + (chapters.size() + 1) + " of " + footage.files.size();
                chapters.add(study(footage.read(file), journal, work -> runAll(pool, work, label, err)));
            }
        } finally {
            pool.shutdownNow();
        }
        Stills.replace(report, HtmlReport.of(sweep, chapters).getBytes(UTF_8));
        int known = chapters.size() * sweep.trials().size() - measured;
        String kept = known == 0 ? "" : ", and kept " + known + " from an earlier run";
        err.println("Ran " + measured + " trials" + kept + ". Wrote " + results + " and " + report);
    }

    @FunctionalInterface
    private interface Runner {
        void run(List<Callable<?>> work) throws IOException, InterruptedException;
    }

    private Chapter study(Sequence sequence, Journal journal, Runner runner) throws IOException, InterruptedException {
        Laboratory laboratory = new Laboratory(sequence, sweep);
        String prefix = Journal.prefix(sequence, sweep);
        List<Callable<?>> work = new ArrayList<>();
        for (Trial trial : sweep.trials()) {
            String key = prefix + trial.toCsv();
            if (journal.find(key) == null) {
                work.add(() -> {
                    journal.add(key, laboratory.measure(trial));
                    return key;
                });
            }
        }
        measured += work.size();
        Stills stills = new Stills(Files.createDirectories(folder.resolve("stills")), prefix, sequence);
        stills.plan(work, laboratory, sweep);
        runner.run(work);
        Map<Trial, Outcome> outcomes = new HashMap<>();
        for (Trial trial : sweep.trials()) {
            outcomes.put(trial, Objects.requireNonNull(journal.find(prefix + trial.toCsv())));
        }
        return new Chapter(sequence.name, sequence.frames.size(), outcomes, stills);
    }

    private void runAll(ExecutorService pool, List<Callable<?>> work, String label, PrintWriter err)
            throws IOException, InterruptedException {
        List<Future<?>> futures = new ArrayList<>();
        work.forEach(task -> futures.add(pool.submit(task)));
        for (int done = 1; done <= futures.size(); done++) {
            Object unused = Laboratory.await(futures.get(done - 1));
            if (done == futures.size() || System.nanoTime() - lastProgress > PROGRESS_NANOS) {
                lastProgress = System.nanoTime();
                err.println(label + ": " + done + " of " + futures.size() + " steps");
            }
        }
    }
}
