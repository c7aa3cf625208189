package quadfield.cli;

import java.io.IOException;
import java.lang.management.CompilationMXBean;
import java.lang.management.ManagementFactory;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import quadfield.Frame;
import quadfield.VideoReader;

/** Times complete passes over one open file, from its first byte to its last frame, once the JVM is warm. */
final class Benchmark {
    /** Warm-up is judged over windows of at least this share of the measuring time. */
    private static final double WINDOW = 0.2;

    /** Warm-up gives up on a steady rate after this many measuring times. */
    private static final double PATIENCE = 3.5;

    /** A window is calm if it beats the best so far, and the compiler was busy, by no more than this share. */
    private static final double CALM = 0.03;

    private static final int CALM_WINDOWS = 2;
    private static final int MIN_PASSES = 3;

    /**
     * The rates are in frames per second.
     *
     * @param fps the median of the passes
     * @param steady whether the rate had settled before they began
     */
    record Result(double fps, double slowest, double fastest, int passes, long frames, String md5, boolean steady) {}

    private final VideoReader video;
    private final double seconds;
    private long frames;

    /** Prepares to measure for so many seconds, after the warm-up. */
    Benchmark(VideoReader video, double seconds) {
        this.video = video;
        this.seconds = seconds;
    }

    Result run() throws IOException {
        boolean steady = warmUp();
        double start = now();
        List<Double> rates = passes(seconds);
        while (rates.size() < MIN_PASSES && now() - start < 2 * seconds) {
            rates.add(pass());
        }
        double fps = median(rates);
        return new Result(fps, Collections.min(rates), Collections.max(rates), rates.size(), frames, md5(), steady);
    }

    /** Profiles further passes, after {@link #run}. */
    Map<StageProfile.Stage, Double> profile(int threads) throws IOException {
        return StageProfile.measure(threads, () -> passes(seconds / 2));
    }

    private boolean warmUp() throws IOException {
        double deadline = now() + PATIENCE * seconds;
        double best = 0;
        int calm = 0;
        while (calm < CALM_WINDOWS && now() < deadline) {
            double start = now();
            double compiled = compilerSeconds();
            double rate = median(passes(WINDOW * seconds));
            boolean quiet = compilerSeconds() - compiled <= CALM * (now() - start);
            calm = quiet && rate <= best * (1 + CALM) ? calm + 1 : 0;
            best = Math.max(best, rate);
        }
        return calm == CALM_WINDOWS;
    }

    private List<Double> passes(double atLeastSeconds) throws IOException {
        List<Double> rates = new ArrayList<>();
        double end = now() + atLeastSeconds;
        do {
            rates.add(pass());
        } while (now() < end);
        return rates;
    }

    private double pass() throws IOException {
        double start = now();
        video.seekToFrame(0);
        frames = 0;
        for (Frame frame = video.read(); frame != null; frame = video.read()) {
            frame.close();
            frames++;
        }
        return frames / (now() - start);
    }

    private String md5() throws IOException {
        Md5 md5 = new Md5();
        video.seekToFrame(0);
        for (Frame frame = video.read(); frame != null; frame = video.read()) {
            md5.add(frame);
            frame.close();
        }
        return md5.finish();
    }

    static double median(List<Double> values) {
        List<Double> sorted = values.stream().sorted().toList();
        return (sorted.get(sorted.size() / 2) + sorted.get((sorted.size() - 1) / 2)) / 2;
    }

    private static double now() {
        return System.nanoTime() / 1e9;
    }

    private static double compilerSeconds() {
        CompilationMXBean compiler = ManagementFactory.getCompilationMXBean();
        boolean known = compiler != null && compiler.isCompilationTimeMonitoringSupported();
        return known ? compiler.getTotalCompilationTime() / 1e3 : 0;
    }
}
