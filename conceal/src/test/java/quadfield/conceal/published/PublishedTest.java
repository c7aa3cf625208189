package quadfield.conceal.published;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static quadfield.conceal.Film.landscape;
import static quadfield.conceal.Film.uniform;

import java.util.EnumSet;
import java.util.function.IntBinaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import quadfield.conceal.Film;
import quadfield.conceal.block.Vectors;
import quadfield.conceal.published.Hybrid.Step;
import quadfield.kernels.BlockMotion;

class PublishedTest {
    /** The macroblock at (48, 32). */
    private static final int HOLE = 19;

    private static Film pan() {
        return new Film(landscape(1, 6, -2)).moving(6, -2, 2).reference(2, landscape(1, 0, 0), uniform(0, 0, 0));
    }

    /** A flat picture of level 100, whose reference has another level. */
    private static Film flat(int referenceLevel, int dx, int distance) {
        Film film = new Film((x, y) -> 100).moving(dx, 0, distance);
        return film.reference(2, (x, y) -> referenceLevel, uniform(0, 0, 0)).lose(HOLE, HOLE);
    }

    private static Hybrid matchingAnd(Step step) {
        return new Hybrid(EnumSet.of(Step.MATCHING, step));
    }

    @Test
    void copyIgnoresMotion() {
        assertEquals(
                landscape(1, 0, 0).applyAsInt(50, 40),
                pan().lose(HOLE, HOLE).repair("copy").luma(50, 40));
    }

    @Test
    void copyTakesTheNearestSampleInAnIntraPicture() {
        Film film = new Film((x, y) -> x + y).lose(HOLE, HOLE).repair("copy");
        assertEquals(55 + 31, film.luma(55, 33));
        assertEquals(64 + 40, film.luma(62, 40));
    }

    @Test
    void bmaInterpolatesAnIntraPictureWhateverItsReferences() {
        Film film = new Film((x, y) -> x + y).reference(2, (x, y) -> 0, uniform(0, 0, 0));
        assertEquals(0, film.lose(HOLE, HOLE).repair("bma").error());
    }

    @ParameterizedTest
    @ValueSource(strings = {"bma", "edge-order", "priority"})
    void boundaryMatchingCarriesAPanThroughALargeHole(String method) {
        Film film = pan().lose(11, 36).repair(method);
        assertEquals(0, film.error());
        assertEquals(24, film.motion.x(7, 5, 0));
        assertEquals(-8, film.motion.y(7, 5, 0));
    }

    @Test
    void aVectorIsScaledWhenItsReferenceIsGone() {
        assertEquals(0, pan().moving(12, -4, 4).lose(HOLE, HOLE).repair("bma").error());
    }

    @Test
    void theMismatchTestInterpolatesWhereTheRingDiffers() {
        assertEquals(200, flat(200, 0, 2).repair("bma").luma(50, 40));
        assertEquals(
                100, flat(200, 0, 2).repair(matchingAnd(Step.MISMATCH_TEST)).luma(50, 40));
        assertEquals(
                103, flat(103, 0, 2).repair(matchingAnd(Step.MISMATCH_TEST)).luma(50, 40));
    }

    @Test
    void theMotionTestInterpolatesAmongLongVectors() {
        assertEquals(
                100, flat(103, 100, 2).repair(matchingAnd(Step.MOTION_TEST)).luma(50, 40));
        assertEquals(103, flat(103, 2, 2).repair(matchingAnd(Step.MOTION_TEST)).luma(50, 40));
    }

    @Test
    void theIntraTestInterpolatesAmongIntraBlocks() {
        assertEquals(100, flat(103, 0, 0).repair(matchingAnd(Step.INTRA_TEST)).luma(50, 40));
        assertEquals(103, flat(103, 0, 2).repair(matchingAnd(Step.INTRA_TEST)).luma(50, 40));
    }

    @Test
    void aTestWorksWithoutMatching() {
        Hybrid alone = new Hybrid(EnumSet.of(Step.INTRA_TEST));
        assertEquals(100, flat(103, 0, 0).repair(alone).luma(50, 40));
        assertEquals(
                pan().lose(HOLE, HOLE).repair("copy").error(),
                pan().lose(HOLE, HOLE).repair(alone).error());
    }

    @Test
    void smallBlocksFollowTwoMotionsInOneMacroblock() {
        assertEquals(0, shear().repair(matchingAnd(Step.SMALL_BLOCKS)).error());
        assertTrue(shear().repair("bma").error() > 2);
    }

    /** All above the middle of the hole moves, and all below stands still. */
    private static Film shear() {
        IntBinaryOperator scene = landscape(1, 0, 0);
        Film film = new Film((x, y) -> scene.applyAsInt(y < 40 ? x + 6 : x, y)).moving(0, 0, 2);
        for (int i = 0; i < 5 * 16; i++) {
            film.motion.set(i % 16, i / 16, 0, 24, 0, 2);
        }
        return film.reference(2, scene, uniform(0, 0, 0)).lose(HOLE, HOLE);
    }

    @Test
    void smoothingSpreadsASpotOverNineSamples() {
        IntBinaryOperator spot = (x, y) -> x == 55 && y == 40 ? 190 : 100;
        Film film = new Film(spot).moving(0, 0, 2).reference(2, spot, uniform(0, 0, 0));
        film.lose(HOLE, HOLE).repair("hybrid");
        assertEquals(110, film.luma(55, 40));
        assertEquals(110, film.luma(54, 41));
        assertEquals(100, film.luma(53, 40));
    }

    /** Raster order starts at the flat top of the hole, where no vector matches better than none. */
    @ParameterizedTest
    @ValueSource(strings = {"edge-order", "priority"})
    void orderedMethodsStartWhereThereIsTexture(String method) {
        assertEquals(0, flatAbove().repair(method).error());
        assertTrue(flatAbove().repair("bma").error() > 1);
    }

    private static Film flatAbove() {
        IntBinaryOperator detail = landscape(1, 0, 0);
        IntBinaryOperator scene = (x, y) -> y < 20 ? 100 : detail.applyAsInt(x, y);
        Film film = new Film((x, y) -> scene.applyAsInt(x + 6, y)).moving(6, 0, 2);
        for (int x = 0; x < Film.WIDTH; x += 16) {
            Vectors.assign(film.motion, x, 0, 16, 0, 0, 2);
        }
        return film.reference(2, scene, uniform(0, 0, 0)).lose(8, 23);
    }

    /** The scene has moved 2 and then 4 samples, and now moves {@code dx}. */
    private static Film speedingUp(int dx) {
        return new Film(landscape(1, 6 + dx, 0))
                .reference(2, landscape(1, 6, 0), uniform(4, 0, 2))
                .reference(4, landscape(1, 2, 0), uniform(2, 0, 2))
                .loseAll();
    }

    @Test
    void extrapolate1KeepsTheVelocity() {
        assertEquals(0, speedingUp(4).repair("extrapolate1").error());
    }

    @Test
    void extrapolate2KeepsTheAcceleration() {
        assertEquals(0, speedingUp(6).repair("extrapolate2").error());
    }

    @Test
    void uncoveredBackgroundComesFromTheSecondLastPicture() {
        BlockMotion leaving = uniform(0, 0, 2);
        leaving.set(6, 4, 0, 4 * 16, 0, 2);
        Film film = new Film((x, y) -> 0)
                .reference(2, (x, y) -> 50, leaving)
                .reference(4, (x, y) -> 90, uniform(0, 0, 2))
                .loseAll()
                .repair("extrapolate1");
        assertEquals(90, film.luma(50, 34));
        assertEquals(50, film.luma(58, 34));
    }
}
