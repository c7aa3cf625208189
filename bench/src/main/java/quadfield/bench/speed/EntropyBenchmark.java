package quadfield.bench.speed;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;
import quadfield.codec.h264.entropy.EntropyStage;
import quadfield.codec.h264.picture.PictureRecord;

/** The entropy stage alone, in pictures a second. Other streams are given with {@code -p file=}. */
@Warmup(iterations = 3, time = 1, timeUnit = TimeUnit.SECONDS)
@Measurement(iterations = 3, time = 1, timeUnit = TimeUnit.SECONDS)
@Fork(1)
public class EntropyBenchmark {
    /** A stream's pictures, each with its headers read, to be parsed round and round. */
    public abstract static class Pictures {
        private final List<PictureRecord> records = new ArrayList<>();
        private final EntropyStage stage = new EntropyStage();
        private int next;

        void load(String file, boolean cabac) throws IOException {
            new DirectSink(true, records::add).read(Path.of(file));
            if (records.isEmpty() || records.get(0).slices.get(0).header.pps().cabac() != cabac) {
                throw new IllegalArgumentException(file + " is not coded with " + (cabac ? "CABAC" : "CAVLC"));
            }
        }

        void parseNext() {
            stage.accept(records.get(next));
            next = (next + 1) % records.size();
        }
    }

    @State(Scope.Thread)
    public static class Cavlc extends Pictures {
        @Param("testdata/baseline.264")
        public String file = "";

        @Setup
        public void load() throws IOException {
            load(file, false);
        }
    }

    @State(Scope.Thread)
    public static class Cabac extends Pictures {
        @Param("testdata/clip.264")
        public String file = "";

        @Setup
        public void load() throws IOException {
            load(file, true);
        }
    }

    @Benchmark
    public void cavlc(Cavlc pictures) {
        pictures.parseNext();
    }

    @Benchmark
    public void cabac(Cabac pictures) {
        pictures.parseNext();
    }
}
