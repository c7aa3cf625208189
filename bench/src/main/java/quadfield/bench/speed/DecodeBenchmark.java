package quadfield.bench.speed;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;
import org.openjdk.jmh.annotations.Warmup;
import quadfield.DecoderOptions;
import quadfield.KernelChoice;
import quadfield.VideoCodec;
import quadfield.VideoReader;

/** The whole decoder on an endless repetition of an Annex B stream. An operation is a frame, so {@code -prof gc} gives bytes a frame. */
@State(Scope.Thread)
@Warmup(iterations = 12, time = 1, timeUnit = TimeUnit.SECONDS)
@Measurement(iterations = 3, time = 1, timeUnit = TimeUnit.SECONDS)
@Fork(value = 1, jvmArgsPrepend = "--add-modules=jdk.incubator.vector")
@SuppressWarnings("NullAway.Init") // JMH calls open first.
public class DecodeBenchmark {
    @Param("testdata/clip.264")
    public String file = "";

    @Param({"1", "2"})
    public int threads;

    private VideoReader video;

    @Setup
    public void open() throws IOException {
        KernelChoice.warmUp(VideoCodec.H264);
        video = VideoReader.open(
                new Endless(Files.readAllBytes(Path.of(file))),
                DecoderOptions.defaults().withThreads(threads));
    }

    @Benchmark
    public void frame() throws IOException {
        Objects.requireNonNull(video.read()).close();
    }

    @TearDown
    public void close() throws IOException {
        video.close();
    }

    private static final class Endless extends InputStream {
        private final byte[] data;
        private int position;

        Endless(byte[] data) {
            this.data = data;
        }

        @Override
        public int read() {
            byte[] one = new byte[1];
            return read(one, 0, 1) == 1 ? one[0] & 0xff : -1;
        }

        @Override
        public int read(byte[] target, int offset, int length) {
            int count = Math.min(length, available());
            System.arraycopy(data, position, target, offset, count);
            position = (position + count) % data.length;
            return count;
        }

        @Override
        public int available() {
            return data.length - position;
        }
    }
}
