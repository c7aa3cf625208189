package quadfield.bench.speed;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import quadfield.DecoderOptions;
import quadfield.Frame;
import quadfield.KernelChoice;
import quadfield.VideoCodec;
import quadfield.VideoReader;

/**
 * Warm frames a second on one thread and on all cores. The two take short turns in this JVM, so that the
 * moods of a shared machine fall on both alike.
 */
record Turns(double one, double all, long frames) {
    private static final int WARM_UP_TURNS = 5;
    private static final int TURNS = 25;

    /** A turn is as many whole passes as fill this time. */
    private static final long TURN_NANOS = 300_000_000;

    static Turns of(Path clip) throws IOException {
        KernelChoice.warmUp(VideoCodec.H264);
        try (VideoReader single =
                        VideoReader.open(clip, DecoderOptions.defaults().withThreads(1));
                VideoReader pipeline =
                        VideoReader.open(clip, DecoderOptions.defaults().withThreads(Programs.CORES))) {
            double[] one = new double[TURNS];
            double[] all = new double[TURNS];
            for (int turn = -WARM_UP_TURNS; turn < TURNS; turn++) {
                one[Math.max(turn, 0)] = turn(single);
                all[Math.max(turn, 0)] = turn(pipeline);
            }
            return new Turns(mean(one), mean(all), pass(single));
        }
    }

    private static double mean(double[] rates) {
        return Arrays.stream(rates).average().orElseThrow();
    }

    private static double turn(VideoReader video) throws IOException {
        long start = System.nanoTime();
        long frames = 0;
        while (System.nanoTime() - start < TURN_NANOS) {
            frames += pass(video);
        }
        return frames * 1e9 / (System.nanoTime() - start);
    }

    private static long pass(VideoReader video) throws IOException {
        video.seekToFrame(0);
        long frames = 0;
        for (Frame frame = video.read(); frame != null; frame = video.read()) {
            frame.close();
            frames++;
        }
        return frames;
    }
}
