package quadfield.conformance;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Random;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import quadfield.KernelChoice;
import quadfield.testing.Ffmpeg;

/** Reference marking, lists and picture order match FFmpeg's on random streams that no encoder at hand would write. */
class SyntheticDifferentialTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @MethodSource("quadfield.conformance.X264DifferentialTest#seeds")
    void matchesFfmpeg(int seed) throws IOException {
        Path stream = Files.write(
                folder.resolve("synthetic.264"), SyntheticStream.generate(new Random(seed * 0x9e37_79b9_7f4a_7c15L)));

        String expected =
                Decoded.md5(Ffmpeg.run("-threads 1 -f h264 -i", stream, "-fps_mode passthrough -f rawvideo -"));
        assertEquals(expected, Decoded.md5(stream, 1 + seed % 3, KernelChoice.PACKED));
    }
}
