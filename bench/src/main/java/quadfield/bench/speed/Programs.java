package quadfield.bench.speed;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Runs the launcher and FFmpeg as processes of their own, on a given number of cores. */
final class Programs {
    static final int CORES = Runtime.getRuntime().availableProcessors();

    private static final int FFMPEG_RUNS = 3;

    /** FFmpeg gets a clip repeated to about this size, so that its start does not count. */
    private static final int FFMPEG_BYTES = 6_000_000;

    private Programs() {}

    /** The JSON of {@code quadfield bench}. */
    static String bench(Path clip, int cores, Map<String, String> environment, String... flags) throws IOException {
        List<Object> command = new ArrayList<>(List.of("./quadfield", "bench", clip, "--json", "--threads", cores));
        command.addAll(List.of(flags));
        return run(cores, environment, command);
    }

    static double ffmpegFps(Path clip, double frames, int cores, boolean assembly) throws IOException {
        int copies = assembly ? (int) Math.max(3, FFMPEG_BYTES / Files.size(clip)) : 2;
        Path repeated = repeat(clip, copies);
        try {
            double[] seconds = new double[FFMPEG_RUNS];
            for (int i = 0; i < seconds.length; i++) {
                List<Object> command = new ArrayList<>(List.of("ffmpeg", "-nostdin", "-benchmark", "-threads", cores));
                command.addAll(assembly ? List.of() : List.of("-cpuflags", 0));
                command.addAll(List.of("-i", repeated, "-f", "null", "-"));
                seconds[i] = figure(run(cores, Map.of(), command), "rtime");
            }
            return frames * copies / median(seconds);
        } finally {
            Files.delete(repeated);
        }
    }

    /** Returns a temporary file that holds a clip so many times. */
    static Path repeat(Path clip, int copies) throws IOException {
        Path repeated = Files.createTempFile("quadfield", ".264");
        try (OutputStream out = Files.newOutputStream(repeated)) {
            for (int i = 0; i < copies; i++) {
                Files.copy(clip, out);
            }
        }
        return repeated;
    }

    /** The median time of whole processes on all cores. */
    static double seconds(int runs, Object... command) throws IOException {
        double[] seconds = new double[runs];
        for (int i = 0; i < runs; i++) {
            long start = System.nanoTime();
            run(CORES, Map.of(), List.of(command));
            seconds[i] = (System.nanoTime() - start) / 1e9;
        }
        return median(seconds);
    }

    /** Returns all that a command prints. Fewer cores than there are needs {@code taskset}. */
    static String run(int cores, Map<String, String> environment, List<Object> command) throws IOException {
        List<String> words = new ArrayList<>(cores < CORES ? List.of("taskset", "-c", "0-" + (cores - 1)) : List.of());
        command.forEach(word -> words.add(word.toString()));
        ProcessBuilder builder = new ProcessBuilder(words).redirectErrorStream(true);
        builder.environment().putAll(environment);
        Process process = builder.start();
        String output = new String(process.getInputStream().readAllBytes(), UTF_8);
        if (process.onExit().join().exitValue() != 0) {
            throw new IOException(String.join(" ", words) + " failed: " + output);
        }
        return output;
    }

    /** The number after a name in JSON or in FFmpeg's log. */
    static double figure(String output, String name) throws IOException {
        Matcher matcher = Pattern.compile("\\b" + name + "(?:\": ?|=)([\\d.]+)").matcher(output);
        if (!matcher.find()) {
            throw new IOException("no " + name + " in: " + output);
        }
        return Double.parseDouble(matcher.group(1));
    }

    static double median(double... values) {
        return Arrays.stream(values).sorted().toArray()[values.length / 2];
    }
}
