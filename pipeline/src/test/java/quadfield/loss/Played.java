package quadfield.loss;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.zip.CRC32;
import quadfield.DecoderOptions;
import quadfield.Frame;
import quadfield.KernelChoice;
import quadfield.VideoReader;

/** All that a caller can observe of decoding a stream. */
record Played(List<Shown> frames, List<String> warnings) {
    static final DecoderOptions QUICK = DecoderOptions.defaults()
            .withThreads(1)
            .withKernels(KernelChoice.PACKED)
            .withConcealment("bma");

    /** A frame. Its state is '.' if clean, 'i' if it only inherits damage, 'X' if wholly concealed, or else 'x'. */
    record Shown(long checksum, Duration time, char state, int concealed) {}

    Played() {
        this(new ArrayList<>(), new ArrayList<>());
    }

    static Played of(byte[] stream) throws IOException {
        return new Played().read(stream, QUICK);
    }

    Played read(byte[] stream, DecoderOptions options) throws IOException {
        try (VideoReader video =
                VideoReader.open(new ByteArrayInputStream(stream), options.withWarningListener(warnings::add))) {
            for (Frame frame; (frame = video.read()) != null; frame.close()) {
                CRC32 checksum = new CRC32();
                checksum.update(frame.toYuv());
                var damage = frame.damage();
                boolean whole = damage.concealedCount() == damage.columns() * damage.rows();
                char state = damage.isClean() ? '.' : damage.cause().isEmpty() ? 'i' : whole ? 'X' : 'x';
                frames.add(new Shown(checksum.getValue(), frame.timestamp(), state, damage.concealedCount()));
            }
        }
        return this;
    }

    String states() {
        return frames.stream().map(frame -> "" + frame.state).collect(Collectors.joining());
    }

    long count(char state) {
        return frames.stream().filter(frame -> frame.state == state).count();
    }

    List<Long> checksums() {
        return frames.stream().map(Shown::checksum).toList();
    }

    /** Checks that every frame is in its place and on time, and is exact unless it says otherwise. */
    Played assertLinesUpWith(Played sound, String what) {
        String message = what + ": " + states() + " " + warnings;
        assertEquals(sound.frames.size(), frames.size(), message);
        for (int i = 0; i < frames.size(); i++) {
            Shown frame = frames.get(i);
            assertEquals(sound.frames.get(i).time, frame.time, message);
            assertTrue(
                    frame.state != '.' || frame.checksum == sound.frames.get(i).checksum,
                    "frame " + i + ", " + message);
        }
        return this;
    }

    Played assertSound(int count) {
        assertEquals(List.of(), warnings);
        assertEquals(".".repeat(count), states());
        return this;
    }
}
