package quadfield.cli;

import java.util.OptionalDouble;
import quadfield.VideoReader;

/** Shows on a terminal how far decoding has come, a few times a second. */
final class ProgressBar {
    private static final long INTERVAL_NANOS = 200_000_000;
    private static final int WIDTH = 30;

    private final Console console;
    private final VideoReader video;
    private final long frameLimit;
    private final long startNanos = System.nanoTime();
    private long shownNanos = startNanos;

    ProgressBar(Console console, VideoReader video, long frameLimit) {
        this.console = console;
        this.video = video;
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
        OptionalDouble read = video.progress();
        if (read.isEmpty() && frameLimit == Long.MAX_VALUE) {
            return "";
        }
        double share = Math.max(read.orElse(0), (double) frames / frameLimit);
        int filled = (int) (share * WIDTH);
        return "[" + "#".repeat(filled) + "-".repeat(WIDTH - filled) + "] " + (int) (share * 100) + "%  ";
    }
}
