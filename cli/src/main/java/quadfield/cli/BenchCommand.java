package quadfield.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.StringJoiner;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import quadfield.DecoderOptions;
import quadfield.KernelChoice;
import quadfield.VideoReader;

/** {@code quadfield bench}: warm frames per second for each thread count. */
@Command(
        name = "bench",
        description = "Measure warm decoding speed in frames per second.",
        footer = {"  quadfield bench clip.mp4", "  quadfield bench clip.264 --threads 1,2,4 --kernels packed --json"})
final class BenchCommand extends Subcommand {
    private static final String ROW = "%7s %10s %21s %9s %7s  %s";

    @Parameters(paramLabel = "IN", description = "A video file.")
    Path path = Path.of("");

    @Option(
            names = "--threads",
            paramLabel = "N",
            split = ",",
            description = "The thread counts. The default is 1, 2, 4 and so on up to all cores; with --json, all.")
    List<Integer> threads = new ArrayList<>();

    @Mixin
    DecoderFlags decoder = new DecoderFlags();

    @Option(
            names = "--seconds",
            paramLabel = "S",
            description = "How long to measure each count, after warming up. The default is 4.")
    double seconds = 4;

    @Option(names = "--profile", description = "Also sample each stage's share of the time, after measuring.")
    boolean profile;

    @Option(names = "--json", description = "Print an object, or an array of them for several thread counts.")
    boolean json;

    @Override
    int run(Console console) throws IOException {
        Input input = new Input(path);
        if (input.isStandardInput() || Files.exists(path) && !Files.isRegularFile(path)) {
            throw new UsageException("bench reads its input many times, so that must be a file");
        }
        if (!(seconds > 0 && Double.isFinite(seconds))) {
            throw new UsageException("--seconds must be above 0");
        }
        List<DecoderOptions> settings = new ArrayList<>();
        for (int count : threads.isEmpty() ? defaultCounts() : threads) {
            settings.add(decoder.options(count));
        }
        try {
            if (profile) {
                StageProfile.prepare();
            }
            measure(console, input, settings);
            return ExitStatus.DONE;
        } catch (IOException e) {
            console.error(ExitStatus.explain(input, e));
            return ExitStatus.of(e);
        }
    }

    private List<Integer> defaultCounts() {
        int cores = DecoderOptions.defaults().threads();
        List<Integer> counts = new ArrayList<>();
        for (int count = 1; count < cores && !json; count *= 2) {
            counts.add(count);
        }
        counts.add(cores);
        return counts;
    }

    private void measure(Console console, Input input, List<DecoderOptions> settings) throws IOException {
        List<Json> objects = new ArrayList<>();
        double firstFps = 0;
        for (DecoderOptions options : settings) {
            Map<StageProfile.Stage, Double> shares = new LinkedHashMap<>();
            Benchmark.Result result = measure(console, input, options, shares);
            if (!json && objects.isEmpty()) {
                firstFps = result.fps();
                console.println(Console.printable(input + ": " + Tally.count(result.frames(), "frame") + ", kernels: "
                        + options.kernels().describe()));
                console.println(format(ROW, "threads", "fps", "slowest - fastest", "speed-up", "passes", "MD5"));
            }
            if (!json) {
                console.println(row(options, result, firstFps) + describe(shares));
            }
            objects.add(toJson(options, result, shares));
        }
        if (json) {
            console.println(Json.of(objects.size() == 1 ? objects.get(0) : objects));
        }
    }

    private Benchmark.Result measure(
            Console console, Input input, DecoderOptions options, Map<StageProfile.Stage, Double> shares)
            throws IOException {
        try (VideoReader video = input.open(console, options)) {
            console.status("measuring " + video.info().format() + " on " + Tally.count(options.threads(), "thread"));
            if (options.kernels() == KernelChoice.AUTO || options.kernels() == KernelChoice.VECTOR) {
                KernelChoice.warmUp(video.info().format().codec());
            }
            Benchmark benchmark = new Benchmark(video, seconds);
            Benchmark.Result result = benchmark.run();
            if (profile) {
                shares.putAll(benchmark.profile(options.threads()));
            }
            if (!result.steady()) {
                console.warn("the rate had not settled on " + Tally.count(options.threads(), "thread")
                        + "; a higher --seconds also warms up for longer");
            }
            return result;
        }
    }

    private static String row(DecoderOptions options, Benchmark.Result result, double firstFps) {
        return format(
                ROW,
                options.threads(),
                format("%.1f", result.fps()),
                format("%.1f - %.1f", result.slowest(), result.fastest()),
                format("%.2fx", result.fps() / firstFps),
                result.passes(),
                result.md5());
    }

    private static String describe(Map<StageProfile.Stage, Double> shares) {
        StringJoiner line = new StringJoiner(", ", System.lineSeparator() + "        ", "").setEmptyValue("");
        shares.forEach((stage, share) -> line.add(format("%s %.0f%%", stage.label(), 100 * share)));
        return line.toString();
    }

    private static Json toJson(
            DecoderOptions options, Benchmark.Result result, Map<StageProfile.Stage, Double> shares) {
        Json object = new Json()
                .put("threads", options.threads())
                .put("kernels", options.kernels().describe())
                .put("fps", result.fps(), 2)
                .put("fps_min", result.slowest(), 2)
                .put("fps_max", result.fastest(), 2)
                .put("passes", result.passes())
                .put("steady", result.steady())
                .put("frames", result.frames())
                .put("md5", result.md5());
        Json stages = new Json();
        shares.forEach((stage, share) -> stages.put(stage.label(), share, 3));
        return shares.isEmpty() ? object : object.put("profile", stages);
    }

    @SuppressWarnings("AnnotateFormatMethod") // The annotation would be a dependency.
    private static String format(String pattern, Object... values) {
        return String.format(Locale.ROOT, pattern, values);
    }
}
