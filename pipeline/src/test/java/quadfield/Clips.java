package quadfield;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import quadfield.testing.Corpus;

/** The clips of {@code testdata}, and a way to compare their frames. */
final class Clips {
    /** A clip, with the MD5 of FFmpeg's decoding. */
    record Clip(Path file, String md5) {
        @Override
        public String toString() {
            return file.getFileName().toString();
        }
    }

    private Clips() {}

    static List<Clip> all() throws IOException {
        return Files.readAllLines(Corpus.testdata("clips.md5")).stream()
                .map(line -> new Clip(Corpus.testdata(line.substring(34)), line.substring(0, 32)))
                .toList();
    }

    /** Closes a frame, and returns what tells it from any other. */
    static String digest(Frame frame) {
        try (frame) {
            return frame == null ? "end" : frame + " " + Arrays.hashCode(frame.toYuv());
        }
    }

    static List<String> digests(VideoReader video) throws IOException {
        List<String> digests = new ArrayList<>();
        for (Frame frame; (frame = video.read()) != null; ) {
            digests.add(digest(frame));
        }
        return digests;
    }

    static List<String> digests(Path file) throws IOException {
        try (VideoReader video = VideoReader.open(file)) {
            return digests(video);
        }
    }
}
