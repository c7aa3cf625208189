package quadfield.conformance;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import quadfield.KernelChoice;
import quadfield.testing.Corpus;

/** Every H.264 stream of the corpus is bit-exact with 1, 2 and 8 threads, and with each kernel set. */
class CorpusTest {
    private static final int[] THREADS = {1, 2, 8};
    private static final KernelChoice[] KERNELS = {KernelChoice.SCALAR, KernelChoice.PACKED, KernelChoice.VECTOR};

    /** Each stream is decoded three times. The pairing of threads and kernels turns from one stream to the next. */
    @TestFactory
    Stream<DynamicTest> streamsAreBitExact() {
        List<Corpus.Entry> entries = Corpus.groups("progressive", "interlaced", "partitioned", "speed");
        return Stream.iterate(0, i -> i + 1).limit(3L * entries.size()).map(i -> {
            Corpus.Entry entry = entries.get(i / 3);
            int threads = THREADS[(i + i / 3) % 3];
            KernelChoice kernels = KERNELS[i % 3];
            String name = entry + ", " + threads + " threads, " + kernels;
            return dynamicTest(
                    name, () -> assertEquals(entry.md5(), Decoded.md5(entry.file(), threads, kernels), name));
        });
    }
}
