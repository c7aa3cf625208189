package quadfield.cli;

import java.util.OptionalDouble;
import java.util.function.Supplier;

/** Shows on a terminal how far a job has come, a few times a second. */
final class ProgressBar {
    private static final long INTERVAL_NANOS = 200_000_000;
    private static final int WIDTH = 30;

    private final Console console;
    private final Supplier<OptionalDouble> progress;
    private final long frameLimit;
    private final long startNanos = System.nanoTime();
    private long shownNanos = startNanos;

    ProgressBar(Console console, Supplier<OptionalDouble> progress, long frameLimit) {
        this.console = console;
        this.progress = progress;
        this.frameLimit = frameLimit;
    }

    void update(long frames) {
        if (console.isTerminal() && (frames == 1 || System.nanoTime() - shownNanos >= INTERVAL_NANOS)) {
            shownNanos = System.nanoTime();
            long rate = Math.round(frames * 1e9 / Math.max(1, shownNanos - startNanos));
            console.status(bar(frames) + Tally.count(frames, "frame") + ", " + rate + " fps");
        }
    }

    private String bar(long frames) {
        OptionalDouble read = progress.get();
        if (read.isEmpty() && frameLimit == Long.MAX_VALUE) {
            return "";
        }
        double share = Math.max(read.orElse(0), (double) frames / frameLimit);
        int filled = (int) (share * WIDTH);
        return "[" + "#".repeat(filled) + "-".repeat(WIDTH - filled) + "] " + (int) (share * 100) + "%  ";
    }
}
