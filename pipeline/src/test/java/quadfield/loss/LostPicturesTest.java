package quadfield.loss;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.util.BitSet;
import java.util.Random;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Whole pictures are lost, and each is replaced in its place. */
class LostPicturesTest {
    /** Picture order type 2, and a frame_num that wraps at 16. */
    private static final String P_ONLY = "keyint=30:bframes=0:cabac=0";

    private static final String B_FRAMES = "keyint=30:bframes=2:b-pyramid=none";
    private static final String PYRAMID = "keyint=30:bframes=3:b-pyramid=normal";
    private static final String OPEN_GOP = "keyint=32:bframes=3:open-gop=1";
    private static final String REFRESH = "keyint=8:bframes=0:intra-refresh=1:ref=1";

    @ParameterizedTest
    @ValueSource(strings = {P_ONLY, B_FRAMES, PYRAMID, OPEN_GOP, PYRAMID + ":tff=1:slices=2", REFRESH})
    void anyOnePictureIsReplaced(String parameters) throws IOException {
        Played sound = Clip.x264(70, parameters).play().assertSound(70);
        for (int i = 1; i < 60; i++) {
            int lost = i;
            // Nothing shows the loss of the last picture before an IDR picture.
            if (lost % 30 != 29) {
                Played played = Clip.x264(70, parameters).lose(n -> n == lost).play();
                assertEquals(
                        1, played.assertLinesUpWith(sound, "picture " + lost).count('X'));
            }
        }
    }

    @ParameterizedTest
    @CsvSource({P_ONLY + ",0.05", P_ONLY + ",0.4", B_FRAMES + ",0.15", PYRAMID + ",0.15"})
    void randomLossKeepsTheCount(String parameters, double share) throws IOException {
        Played sound = Clip.x264(70, parameters).play();
        Random random = new Random(1);
        for (int run = 0; run < 30; run++) {
            BitSet lost = new BitSet();
            for (int i = 1; i < 66; i++) {
                // A long run across the wrap of frame_num looks like a lost IDR picture.
                boolean ambiguous = i % 30 == 0 || i % 30 > 25 || (i % 30 == 16 && share > 0.2);
                lost.set(i, !ambiguous && random.nextDouble() < share);
            }
            Played played = Clip.x264(70, parameters).lose(lost::get).play();
            assertEquals(
                    lost.cardinality(),
                    played.assertLinesUpWith(sound, "lost " + lost).count('X'),
                    lost + " " + played.states() + played.warnings());
        }
    }

    @ParameterizedTest
    @CsvSource({
        P_ONLY + ",2,14",
        P_ONLY + ",14,18",
        P_ONLY + ",30,36",
        B_FRAMES + ",2,24",
        PYRAMID + ",3,22",
        PYRAMID + ",30,35"
    })
    void everyFrameOfALongRunSaysThatItIsMadeUp(String parameters, int from, int to) throws IOException {
        Played played = Clip.x264(70, parameters).lose(n -> n >= from && n < to).play();
        assertEquals(
                to - from,
                played.assertLinesUpWith(Clip.x264(70, parameters).play(), "a run")
                        .count('X'));
    }

    @ParameterizedTest
    @CsvSource({P_ONLY + ",60", B_FRAMES + ",30", PYRAMID + ",60", "keyint=24:bframes=0,24"})
    void anIdrPictureThatTakesItsParameterSetsWithItIsReplaced(String parameters, int idr) throws IOException {
        Clip clip = Clip.x264(70, parameters);
        Played sound = clip.play();
        clip.pictures.remove(idr);
        assertEquals(
                idr, clip.play().assertLinesUpWith(sound, "no IDR").states().lastIndexOf('X'));
    }

    @Test
    void anIdrPictureIsMissedEvenIfFrameNumRepeats() throws IOException {
        Played sound = Clip.x264(30, "keyint=18:bframes=0").play();
        Clip.x264(30, "keyint=18:bframes=0").lose(n -> n == 18).play().assertLinesUpWith(sound, "no IDR");
    }

    @Test
    void holesInTheOrderOfAnUnknownEncoderAreLossesOnlyAmongOthers() throws IOException {
        Played sound = Clip.x264(70, B_FRAMES).play();
        Clip.x264(70, B_FRAMES).anonymous().lose(n -> n == 11).play().assertSound(69);
        Played played = Clip.x264(70, B_FRAMES)
                .anonymous()
                .lose(Set.of(4, 11, 41)::contains)
                .play();
        assertEquals(3, played.assertLinesUpWith(sound, "a P and two B").count('X'));
    }

    @Test
    void inheritedDamageEndsWithTheNextRefresh() throws IOException {
        String idr = Clip.x264(70, P_ONLY).lose(n -> n == 5).play().states();
        assertEquals(".....X" + "i".repeat(24) + ".".repeat(40), idr);
        String refresh = Clip.x264(70, REFRESH).lose(n -> n == 10).play().states();
        assertTrue(refresh.matches("\\.{10}Xi{6,14}\\.+"), refresh);
        String open = Clip.x264(70, OPEN_GOP).lose(n -> n == 5).play().states();
        assertEquals(".".repeat(38), open.substring(32));
    }

    @ParameterizedTest
    @CsvSource({P_ONLY + ",40,0", OPEN_GOP + ",38,0", REFRESH + ",62,8"})
    void aStartInMidGopWaitsForAnEntryPoint(String parameters, int frames, int unsettled) throws IOException {
        Played sound = Clip.x264(70, parameters).play();
        Played played = Clip.x264(70, parameters).range(5, 70).play();
        assertTrue(played.states().matches("i{0," + unsettled + "}\\.+"), played.states());
        assertEquals(frames, played.frames().size());
        assertEquals(
                sound.checksums().subList(70 - frames + unsettled, 70),
                played.checksums().subList(unsettled, frames));
        assertTrue(
                played.warnings().get(0).startsWith("skipped"),
                played.warnings().toString());
    }

    @Test
    void allFramesConcealsWhatComesBeforeTheEntryPoint() throws IOException {
        byte[] stream = Clip.x264(70, P_ONLY).lose(n -> n < 5).bytes();
        assertEquals(
                "i".repeat(25) + ".".repeat(40),
                new Played().read(stream, Played.QUICK.withAllFrames(true)).states());
    }

    @Test
    void anAbsurdGapIsACut() throws IOException {
        Handmade stream = new Handmade()
                .frameNumBits(16)
                .sets()
                .idr(0)
                .p(1, 2)
                .p(30_000, 4)
                .p(30_001, 6)
                .p(30_002, 8);
        Played played = stream.play();
        assertEquals("..iii", played.states());
        assertTrue(
                played.warnings().get(0).contains("too long to be a loss"),
                played.warnings().toString());
    }

    @Test
    void gapAfterGapIsNoFlood() throws IOException {
        Handmade stream = new Handmade().frameNumBits(16).sets().idr(0);
        for (int i = 1; i <= 100; i++) {
            stream.p(100 * i, 200 * i);
        }
        int frames = stream.play().frames().size();
        assertTrue(frames > 200 && frames < 1100, frames + " frames");
    }

    @ParameterizedTest
    @ValueSource(strings = {"fields_cavlc_temporal", "fields_cabac_spatial"})
    void eitherFieldIsReplacedAmongOtherLosses(String name) throws IOException {
        Played sound = Clip.feature(name).range(0, 20).play();
        for (int i = 6; i < 16; i++) {
            int lost = i;
            Clip clip = Clip.feature(name).range(0, 20).lose(n -> n == lost);
            clip.pictures.get(2).add(clip.slices(2).get(0));
            assertEquals(
                    1, clip.play().assertLinesUpWith(sound, "field " + lost).count('X'));
        }
    }
}
