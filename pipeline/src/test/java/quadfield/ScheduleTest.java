package quadfield;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.util.List;
import java.util.concurrent.locks.LockSupport;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.Chars;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.StringLength;

class ScheduleTest {
    @Property(tries = 100, seed = "1")
    void everyThreadCountAndTimingGivesTheSameFrames(
            @ForAll @Chars({'I', 'P', 'B', 'R'}) @StringLength(max = 120) String pictures,
            @ForAll @IntRange(min = 2, max = 9) int threads,
            @ForAll @IntRange(min = 1, max = 7) int stride)
            throws IOException {
        ToyCodec codec = new ToyCodec();
        List<String> expected = codec.decode("I" + pictures, 1);
        codec.inEntropy = place -> LockSupport.parkNanos(place % stride == 0 ? 20_000 : 0);
        codec.inPixels = place -> codec.inEntropy.accept(place + 1);
        assertEquals(expected, codec.decode("I" + pictures, threads));
    }
}
