package quadfield.conformance;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import quadfield.KernelChoice;
import quadfield.testing.Ffmpeg;

/**
 * Encodes short clips with x264 under random settings, and matches FFmpeg's decoding bit for bit.
 * The properties {@code quadfield.firstSeed} and {@code quadfield.seeds} choose the seeds.
 */
class X264DifferentialTest {
    @TempDir
    Path folder;

    static IntStream seeds() {
        int first = Integer.getInteger("quadfield.firstSeed", 0);
        return IntStream.range(first, first + Integer.getInteger("quadfield.seeds", 40));
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void matchesFfmpeg(int seed) throws IOException {
        Random random = new Random(seed * 0x9e37_79b9_7f4a_7c15L);
        boolean interlaced = random.nextInt(3) == 0;
        String settings =
                source(random, interlaced) + " -c:v libx264 -threads 1 -x264-params " + parameters(random, interlaced);
        Path stream = folder.resolve("clip.264");
        Ffmpeg.run(settings, stream);

        // FFmpeg's assembly can differ from its own C code, and from x264, under large matrix entries.
        String expected =
                Decoded.md5(Ffmpeg.run("-cpuflags 0 -threads 1 -i", stream, "-fps_mode passthrough -f rawvideo -"));
        KernelChoice kernels = pick(random, KernelChoice.SCALAR, KernelChoice.PACKED, KernelChoice.VECTOR);
        assertEquals(expected, Decoded.md5(stream, pick(random, 1, 2, 8), kernels), settings);
    }

    /** Moving test patterns, with fades to call for weights, noise for large levels, and woven fields for MBAFF. */
    private static String source(Random random, boolean interlaced) {
        int width = 16 + 2 * random.nextInt(90);
        int height = interlaced ? 32 + 4 * random.nextInt(32) : 16 + 2 * random.nextInt(70);
        List<String> filters = new ArrayList<>();
        filters.add(pick(random, "testsrc2", "testsrc2", "mandelbrot", "testsrc") + "=s=192x160");
        filters.add("rotate=t*" + random.nextInt(3) + ",scroll=h=" + random.nextInt(8) / 100.0 + ":v="
                + -random.nextInt(5) / 100.0);
        filters.add("scale=" + width + ":" + height + ",format=yuv420p");
        if (random.nextBoolean()) {
            filters.add("noise=alls=" + pick(random, 3, 10, 30, 100) + ":allf=t:all_seed=" + random.nextInt(1000));
        }
        if (random.nextBoolean()) {
            filters.add("fade=" + pick(random, "in", "out") + ":0:50");
        }
        if (interlaced) {
            filters.add("tinterlace=interleave_top");
        }
        return "-f lavfi -i " + String.join(",", filters) + " -frames:v " + (8 + random.nextInt(17));
    }

    private static String parameters(Random random, boolean interlaced) {
        String control = pick(random, "qp=", "crf=");
        int quantiser = 1 + random.nextInt(51);
        List<String> all = new ArrayList<>(List.of(
                control + quantiser,
                "cabac=" + random.nextInt(2),
                "8x8dct=" + random.nextInt(2),
                "ref=" + pick(random, 1, 2, 3, 5, 16),
                "bframes=" + pick(random, 0, 1, 3, 7),
                "b-adapt=" + random.nextInt(3),
                "b-pyramid=" + pick(random, "none", "strict", "normal"),
                "direct=" + pick(random, "spatial", "temporal", "auto"),
                "weightp=" + random.nextInt(3),
                "weightb=" + random.nextInt(2),
                "open-gop=" + random.nextInt(2),
                "keyint=" + pick(random, 1, 5, 9, 250, 250),
                "partitions=" + pick(random, "all", "all", "none", "p8x8,i4x4"),
                "subme=" + pick(random, 1, 5, 7),
                // Under MBAFF, x264 can break its own constraint, and FFmpeg too rejects the stream.
                "constrained-intra=" + pick(random, 0, 0, 0, interlaced ? 0 : 1),
                "chroma-qp-offset=" + (random.nextInt(25) - 12),
                random.nextInt(6) == 0
                        ? "no-deblock=1"
                        : "deblock=" + (random.nextInt(13) - 6) + "," + (random.nextInt(13) - 6),
                pick(random, "slices=1", "slices=3", "slice-max-mbs=7", "slice-max-size=200"),
                // x264 refuses matrices at the finest quantisers.
                quantiser < 16 ? "cqm=flat" : pick(random, "cqm=flat", "cqm=jvt", matrices(random))));
        if (interlaced) {
            all.add(pick(random, "tff=1", "bff=1", "tff=1", "fake-interlaced=1"));
        }
        return String.join(":", all);
    }

    private static String matrices(Random random) {
        return "cqm4iy=" + matrix(random, 16) + ":cqm4pc=" + matrix(random, 16) + ":cqm8p=" + matrix(random, 64);
    }

    private static String matrix(Random random, int size) {
        return random.ints(size, 8, 64).mapToObj(Integer::toString).collect(Collectors.joining(","));
    }

    @SafeVarargs
    private static <T> T pick(Random random, T... choices) {
        return choices[random.nextInt(choices.length)];
    }
}
