package quadfield.network;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.zip.CRC32;
import quadfield.DecoderOptions;
import quadfield.Frame;
import quadfield.VideoReader;

/** What is kept of a frame. */
record Seen(long checksum, boolean clean, Duration time) {
    /** Patient enough that a loaded machine changes no outcome. No sound run waits for either time. */
    static final DecoderOptions OPTIONS = DecoderOptions.defaults()
            .withThreads(1)
            .withConcealment("copy")
            .withLatency(Duration.ofSeconds(20))
            .withTimeout(Duration.ofSeconds(30));

    static Seen of(Frame frame) {
        try (frame) {
            CRC32 sum = new CRC32();
            sum.update(frame.toYuv());
            return new Seen(sum.getValue(), frame.damage().isClean(), frame.timestamp());
        }
    }

    static List<Seen> all(VideoReader video) throws IOException {
        List<Seen> frames = new ArrayList<>();
        for (Frame frame; (frame = video.read()) != null; ) {
            assertEquals(frames.size(), frame.number());
            frames.add(of(frame));
        }
        return frames;
    }

    static List<Seen> in(Path file) throws IOException {
        try (VideoReader video = VideoReader.open(file, OPTIONS)) {
            return all(video);
        }
    }

    static void assertSamePictures(List<Seen> expected, List<Seen> actual) {
        assertEquals(
                expected.stream().map(Seen::checksum).toList(),
                actual.stream().map(Seen::checksum).toList());
        assertEquals(List.of(), actual.stream().filter(frame -> !frame.clean).toList());
    }

    /** Checks that frames lie on the same grid of time, whatever its origin. */
    static void assertSameTimes(List<Seen> expected, List<Seen> actual) {
        assertEquals(millis(expected), millis(actual));
    }

    private static List<Long> millis(List<Seen> frames) {
        return frames.stream()
                .map(frame -> Math.round(frame.time.minus(frames.get(0).time).toNanos() / 1e6))
                .toList();
    }
}
