package quadfield.loss;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Slices and parameter sets are lost, repeated, reordered, cut short and hit by bit errors. */
class DamagedSlicesTest {
    /** Four slices of six macroblocks, or under MBAFF two of twelve. */
    private static final String CAVLC = "keyint=12:slices=4:bframes=0:cabac=0";

    private static final String CABAC = "keyint=12:slices=4:bframes=3";
    private static final String MBAFF = "keyint=12:slices=2:bframes=2:tff=1";
    private static final int FRAMES = 26;

    private static Clip clip(String parameters) {
        return Clip.x264(FRAMES, parameters);
    }

    @ParameterizedTest
    @CsvSource({CAVLC + ",6", CABAC + ",6", MBAFF + ",12"})
    void lostSlicesAreConcealedAndNoOthers(String parameters, int macroblocks) throws IOException {
        Played sound = clip(parameters).play();
        Random random = new Random(1);
        for (int run = 0; run < 30; run++) {
            Clip clip = clip(parameters);
            int lost = 0;
            for (int picture = 0; picture < FRAMES; picture++) {
                for (List<byte[]> slices = clip.slices(picture); slices.size() > 1 && random.nextInt(5) < 2; lost++) {
                    slices.remove(random.nextInt(slices.size()));
                }
            }
            Played played = clip.play().assertLinesUpWith(sound, "run " + run);
            assertEquals(
                    lost * macroblocks,
                    played.frames().stream().mapToInt(Played.Shown::concealed).sum());
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {CAVLC, CABAC, "keyint=12:bframes=0"})
    void repeatedSlicesChangeNothing(String parameters) throws IOException {
        Played sound = clip(parameters).play();
        for (int picture = 0; picture < 15; picture++) {
            for (int delay = 0; delay < 3 && (picture % 12) + delay < 12; delay++) {
                Clip clip = clip(parameters);
                clip.slices(picture + delay).addAll(List.copyOf(clip.slices(picture)));
                Played played = clip.play();
                assertEquals(sound.frames(), played.frames(), picture + " after " + delay + ": " + played.states());
                assertFalse(played.warnings().isEmpty());
            }
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {CAVLC, CABAC})
    void slicesMayComeInAnyOrderAndOvertakeTheirPicture(String parameters) throws IOException {
        Played sound = clip(parameters).play();
        Clip shuffled = clip(parameters);
        for (int picture = 0; picture < FRAMES; picture++) {
            Collections.shuffle(shuffled.slices(picture), new Random(picture * 7919L));
        }
        assertEquals(sound, shuffled.play());
        for (int picture = 1; picture < 15; picture++) {
            Clip clip = clip(parameters);
            byte[] late = clip.slices(picture).remove(3);
            clip.slices(picture + 1).add(1, late);
            Played played = clip.play();
            assertEquals(
                    sound.frames(), played.frames(), "picture " + picture + ": " + played.states() + played.warnings());
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {CAVLC, CABAC, "keyint=12:bframes=0"})
    void swappedPicturesKeepTheirPlaces(String parameters) throws IOException {
        Played sound = clip(parameters).play();
        for (int picture = 1; picture < 10; picture++) {
            Clip clip = clip(parameters);
            Collections.swap(clip.pictures, picture, picture + 1);
            Played played = clip.play().assertLinesUpWith(sound, "picture " + picture);
            assertTrue(played.count('X') <= (parameters.equals(CABAC) ? 1 : 0), played.states());
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"keyint=12:bframes=0:cabac=0", "keyint=12:bframes=0", "keyint=12:bframes=0:tff=1"})
    void aSliceThatIsCutShortKeepsItsStart(String parameters) throws IOException {
        Played sound = clip(parameters).play();
        int before = 24;
        for (int fifths = 2; fifths < 5; fifths++) {
            Clip clip = clip(parameters);
            byte[] slice = clip.slices(12).get(0);
            clip.slices(12).set(0, Arrays.copyOf(slice, slice.length * fifths / 5));
            int concealed = clip.play()
                    .assertLinesUpWith(sound, fifths + " fifths")
                    .frames()
                    .get(12)
                    .concealed();
            assertTrue(concealed > 0 && concealed < before, concealed + " after " + before);
            before = concealed;
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {CAVLC, CABAC})
    void anErrorStaysInItsSlice(String parameters) throws IOException {
        for (int bit = 64; bit < 1000; bit += 23) {
            Clip clip = clip(parameters).range(0, 1);
            Clip.flip(clip.slices(0).get(1), bit);
            assertTrue(clip.play().frames().get(0).concealed() <= 6, "bit " + bit);
        }
    }

    /** Among B pictures, a damaged order count can look just like a loss. */
    @ParameterizedTest
    @CsvSource({CAVLC + ",0", "keyint=12:bframes=0,0", CABAC + ",2", "keyint=12:bframes=3,4"})
    void aFlippedBitInASliceHeaderKeepsTheCount(String parameters, int slack) throws IOException {
        List<String> miscounts = new ArrayList<>();
        for (int picture : new int[] {1, 2, 3, 6, 12}) {
            for (int bit = 0; bit < 36; bit++) {
                Clip clip = clip(parameters).range(0, 21);
                List<byte[]> slices = clip.slices(picture);
                Clip.flip(slices.get((bit + picture) % slices.size()), bit);
                Played played = clip.play();
                if (Math.abs(played.frames().size() - 21) > slack) {
                    miscounts.add(picture + "/" + bit + " " + played.states());
                }
            }
        }
        assertEquals(List.of(), miscounts);
    }

    /** Some flips give a set that is just as good for the slices, such as one with another chroma quantiser. */
    @ParameterizedTest
    @CsvSource({CAVLC + ",7", CAVLC + ",8", CABAC + ",7", CABAC + ",8"})
    void aFlippedBitInARepeatedParameterSetCostsNoGop(String parameters, int type) throws IOException {
        List<String> costly = new ArrayList<>();
        for (int bit = 0; bit < Math.min(8 * clip(parameters).header(12, type).length, 96); bit++) {
            Clip clip = clip(parameters);
            Clip.flip(clip.header(12, type), bit);
            Played played = clip.play();
            if (played.frames().size() != FRAMES || played.count('X') > 1) {
                costly.add(bit + " " + played.states());
            }
        }
        assertEquals(List.of(), costly);
    }

    @Test
    void lostParameterSetsCostOnlyWhatNeverHadAny() throws IOException {
        Played sound = clip(CABAC).play();
        Clip clip = clip(CABAC);
        clip.pictures.get(12).removeIf(unit -> !Clip.isSlice(unit));
        assertEquals(sound, clip.play());
        clip = clip(CABAC);
        clip.pictures.get(0).remove(clip.header(0, Clip.PPS));
        assertEquals(sound.checksums().subList(12, FRAMES), clip.play().checksums());
    }

    @Test
    void redundantSlicesStandInForLostOnes() throws IOException {
        Played sound = Clip.feature("redundant").play();
        int replaced = 0;
        for (int picture = 1; picture < 10; picture++) {
            Clip clip = Clip.feature("redundant");
            clip.slices(picture).remove(0);
            Played played = clip.play().assertLinesUpWith(sound, "picture " + picture);
            boolean unconcealed = played.frames().stream().allMatch(frame -> frame.concealed() == 0);
            replaced += unconcealed && played.count('x') == 1 ? 1 : 0;
        }
        assertTrue(replaced > 0);
    }

    @ParameterizedTest
    @ValueSource(ints = {2, 3, 4})
    void theOtherPartitionsSurviveALostOne(int type) throws IOException {
        Played sound = Clip.feature("partitioned_constrained_intra").play();
        Clip clip = Clip.feature("partitioned_constrained_intra");
        for (int picture = 1; picture < 8; picture++) {
            List<byte[]> units = clip.slices(picture);
            units.stream().filter(unit -> Clip.type(unit) == type).findFirst().ifPresent(units::remove);
        }
        Played played = clip.play().assertLinesUpWith(sound, "partition " + type);
        assertTrue(played.count('x') > 0, played.states());
    }
}
