package quadfield.loss;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertIterableEquals;
import static org.junit.jupiter.api.Assertions.assertTimeoutPreemptively;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import quadfield.DecoderOptions;
import quadfield.InvalidVideoException;
import quadfield.KernelChoice;
import quadfield.LibraryThreads;
import quadfield.UnsupportedVideoException;
import quadfield.VideoLimitException;

/**
 * Mutated streams cause no hang, no leaked thread, and no exception but those that blame the input. One
 * in four is decoded again with other threads and kernels, and must come out the same. The properties
 * {@code quadfield.firstMutation} and {@code quadfield.mutations} choose the seeds.
 */
class MutationTest {
    private static final KernelChoice[] KERNELS = {KernelChoice.SCALAR, KernelChoice.PACKED, KernelChoice.VECTOR};

    private static List<byte[]> originals() {
        Stream<Clip> encoded = Stream.of(
                        "keyint=5:bframes=0:cabac=0:slices=3",
                        "keyint=6:bframes=3:slices=2:direct=temporal",
                        "keyint=6:bframes=2:cabac=0:open-gop=1:cqm=jvt",
                        "keyint=6:bframes=2:tff=1:slices=2",
                        "keyint=6:bframes=2:bff=1:cabac=0:direct=temporal",
                        "keyint=4:bframes=0:intra-refresh=1:ref=1:constrained-intra=1",
                        "keyint=6:bframes=3:ref=5:aud=1:nal-hrd=vbr:bitrate=60:vbv-maxrate=90:vbv-bufsize=90")
                .map(parameters -> Clip.x264(10, parameters));
        Stream<Clip> features = Stream.of(
                        "aso_fmo",
                        "fmo_type2",
                        "fmo_type3",
                        "fmo_type6",
                        "fmo_fields",
                        "fmo_mbaff",
                        "fields_cabac_temporal",
                        "fields_cavlc_spatial",
                        "paff_mbaff_slices",
                        "partitioned",
                        "partitioned_constrained_intra",
                        "poc_type1",
                        "redundant")
                .map(name -> Clip.feature(name).range(0, name.contains("fields") ? 8 : 5));
        return Stream.concat(encoded, features).map(Clip::bytes).toList();
    }

    @TestFactory
    Stream<DynamicTest> mutatedStreamsAreSurvived() {
        List<byte[]> originals = originals();
        int first = Integer.getInteger("quadfield.firstMutation", 0);
        return IntStream.range(first, first + Integer.getInteger("quadfield.mutations", 400))
                .mapToObj(seed -> DynamicTest.dynamicTest(
                        "seed " + seed,
                        () -> assertTimeoutPreemptively(
                                Duration.ofMinutes(1), () -> survive(originals, seed), "seed " + seed)));
    }

    private static void survive(List<byte[]> originals, int seed) throws IOException {
        SplittableRandom random = new SplittableRandom(seed);
        Clip clip = new Clip(originals.get(seed % originals.size()));
        for (int i = 1 << random.nextInt(4); i > 0; i--) {
            mutate(clip, originals, random);
        }
        // The cheap methods leave more time for the decoder, and the default has its share.
        DecoderOptions options = Played.QUICK
                .withAllFrames(random.nextBoolean())
                .withConcealment(random.nextInt(16) == 0 ? "auto" : random.nextInt(4) == 0 ? "bma" : "copy");
        Played played = play(clip.bytes(), options);
        if (random.nextInt(4) == 0) {
            options = options.withThreads(2 + random.nextInt(3)).withKernels(KERNELS[random.nextInt(KERNELS.length)]);
            Played again = play(clip.bytes(), options);
            assertIterableEquals(played.frames(), again.frames(), "seed " + seed + ", " + played.states());
            assertEquals(played.warnings(), again.warnings(), "seed " + seed);
            assertTrue(LibraryThreads.alive().isEmpty(), "seed " + seed);
        }
    }

    static Played play(byte[] stream, DecoderOptions options) throws IOException {
        Played played = new Played();
        try {
            played.read(stream, options);
        } catch (InvalidVideoException | UnsupportedVideoException | VideoLimitException e) {
            assertFalse(e.getCause() instanceof OutOfMemoryError, e.getMessage());
            played.warnings().add(e.getMessage());
        }
        // Skipped pictures are summed up between frames, and more threads read further ahead.
        played.warnings().removeIf(warning -> warning.startsWith("skipped"));
        return played;
    }

    private static void mutate(Clip clip, List<byte[]> originals, SplittableRandom random) {
        List<byte[]> picture = pick(clip.pictures, random);
        if (picture.isEmpty()) {
            return;
        }
        int at = random.nextInt(picture.size());
        byte[] unit = picture.get(at).clone();
        picture.set(at, unit);
        int offset = random.nextInt(unit.length);
        switch (random.nextInt(12)) {
            case 0, 1, 2 -> Clip.flip(unit, random.nextInt(8 * Math.min(unit.length, 10)));
            case 3, 4 -> Clip.flip(unit, random.nextInt(8 * unit.length));
            case 5 ->
                Arrays.fill(unit, offset, Math.min(unit.length, offset + 1 + random.nextInt(40)), (byte)
                        (random.nextInt(3) - 1));
            case 6 -> picture.set(at, Arrays.copyOf(unit, offset + 1));
            case 7 -> picture.remove(at);
            case 8 -> picture.clear();
            case 9 -> pick(clip.pictures, random).add(random.nextBoolean() ? unit : picture.remove(at));
            case 10 ->
                Collections.swap(clip.pictures, clip.pictures.indexOf(picture), random.nextInt(clip.pictures.size()));
            default -> {
                // Units of another stream, such as its parameter sets without its slices.
                List<byte[]> foreign = pick(new Clip(pick(originals, random)).range(0, 2).pictures, random);
                picture.addAll(at, new ArrayList<>(foreign.subList(0, 1 + random.nextInt(foreign.size()))));
            }
        }
    }

    private static <T> T pick(List<T> choices, SplittableRandom random) {
        return choices.get(random.nextInt(choices.size()));
    }
}
