package quadfield.cli;

import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import quadfield.VideoReader;

/**
 * Ctrl-C. For a live stream it is the usual way to end, so the session is torn down and the command
 * finishes as at the end of a file. Any output that is still open after that is cut back to whole frames.
 */
final class Interruption {
    private static final long PATIENCE_SECONDS = 5;
    private static final CountDownLatch FINISHED = new CountDownLatch(1);
    private static volatile @Nullable VideoReader live;

    static {
        Runtime.getRuntime().addShutdownHook(new Thread("quadfield-exit") {
            @Override
            public void run() {
                endLiveStream();
                OutputFile.interruptAll();
            }
        });
    }

    private Interruption() {}

    /** Makes sure that Ctrl-C is handled from now on. */
    static void expect() {}

    /** Says which live stream is being read. */
    static void watch(VideoReader video) {
        live = video;
    }

    /** Says that the command has done all that it will. */
    static void finish() {
        FINISHED.countDown();
    }

    private static void endLiveStream() {
        VideoReader video = live;
        if (video != null) {
            video.stop();
            try {
                FINISHED.await(PATIENCE_SECONDS, TimeUnit.SECONDS);
            } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
            }
        }
    }
}
