package consumer;

import java.io.IOException;
import java.nio.file.Path;
import quadfield.DecoderOptions;
import quadfield.Frame;
import quadfield.VideoReader;

final class Counter {
    private Counter() {}

    static int frames(Path file) throws IOException {
        int count = 0;
        try (VideoReader video = VideoReader.open(file, DecoderOptions.defaults().withThreads(2))) {
            for (Frame frame; (frame = video.read()) != null; frame.close()) {
                count++;
            }
        }
        return count;
    }
}
