package quadfield.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import jdk.jfr.Recording;
import jdk.jfr.consumer.RecordedEvent;
import jdk.jfr.consumer.RecordedFrame;
import jdk.jfr.consumer.RecordingFile;

/**
 * Each stage's share of the time, from the JDK's flight recorder. Sampling from outside leaves no
 * timer in the decoder, so the profile costs nothing unless it is asked for.
 */
final class StageProfile {
    private static final String SAMPLE = "jdk.ExecutionSample";

    /** A stage, with the parts of class names that give it away. The innermost such class of a sample decides. */
    enum Stage {
        ENTROPY(".entropy."),
        MOTION("InterPredictor", "ReferenceSampler", "ReadAhead", "reconstruct.Predictor"),
        TRANSFORM("Transform", "Idct"),
        INTRA("Intra"),
        DEBLOCK("Deblock", "Strengths", "Smoother"),
        /** Headers, borders, concealment, and the loops around the kernels. */
        OTHER,
        /** The threads' cores were idle. */
        WAITING;

        @SuppressWarnings("ImmutableEnumChecker") // List.of is immutable.
        private final List<String> marks;

        Stage(String... marks) {
            this.marks = List.of(marks);
        }

        String label() {
            return name().toLowerCase(Locale.ROOT);
        }

        /** The stage of a stack of class names, innermost first. */
        static Stage of(List<String> stack) {
            for (String name : stack) {
                for (Stage stage : values()) {
                    if (stage.marks.stream().anyMatch(name::contains)) {
                        return stage;
                    }
                }
            }
            return OTHER;
        }
    }

    /** Work to profile. */
    interface Work {
        void run() throws IOException;
    }

    private StageProfile() {}

    /** Call before warming up: the recorder's first start makes the JVM throw away all compiled code. */
    static void prepare() throws IOException {
        sample(() -> {});
    }

    /** Returns shares, which add up to 1, of the time of as many cores as {@code threads} can use. */
    static Map<Stage, Double> measure(int threads, Work work) throws IOException {
        // Idleness is measured apart, since the recorder's own threads would fill it.
        double cpu = cpuSeconds();
        long start = System.nanoTime();
        work.run();
        double capacity = (System.nanoTime() - start)
                / 1e9
                * Math.min(threads, Runtime.getRuntime().availableProcessors());
        double busy = Math.min((cpuSeconds() - cpu) / capacity, 1);

        Map<Stage, Integer> samples = sample(work);
        int total = samples.values().stream().mapToInt(Integer::intValue).sum();
        if (total == 0) {
            throw new IOException("the profile has no samples; raise --seconds");
        }
        Map<Stage, Double> shares = new EnumMap<>(Stage.class);
        for (Stage stage : Stage.values()) {
            shares.put(stage, stage == Stage.WAITING ? 1 - busy : busy * samples.getOrDefault(stage, 0) / total);
        }
        return shares;
    }

    private static Map<Stage, Integer> sample(Work work) throws IOException {
        Path file = Files.createTempFile("quadfield", ".jfr");
        try (Recording recording = new Recording()) {
            recording.enable(SAMPLE).withPeriod(Duration.ofMillis(1));
            recording.start();
            work.run();
            recording.stop();
            recording.dump(file);
            Map<Stage, Integer> samples = new EnumMap<>(Stage.class);
            for (RecordedEvent event : RecordingFile.readAllEvents(file)) {
                List<String> stack = event.getStackTrace().getFrames().stream()
                        .map(StageProfile::className)
                        .toList();
                if (stack.stream()
                        .anyMatch(name -> name.startsWith("quadfield.") && !name.startsWith("quadfield.cli."))) {
                    samples.merge(Stage.of(stack), 1, Integer::sum);
                }
            }
            return samples;
        } finally {
            Files.delete(file);
        }
    }

    private static String className(RecordedFrame frame) {
        return frame.getMethod().getType().getName();
    }

    private static double cpuSeconds() throws IOException {
        return ProcessHandle.current()
                        .info()
                        .totalCpuDuration()
                        .orElseThrow(() -> new IOException("this system does not tell a process its CPU time"))
                        .toNanos()
                / 1e9;
    }
}
