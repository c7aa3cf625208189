package quadfield.conceal.blend;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static quadfield.conceal.Film.landscape;
import static quadfield.conceal.Film.uniform;

import java.util.function.IntBinaryOperator;
import java.util.function.Supplier;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import quadfield.conceal.Film;

/** Each case is one that a published method gets wrong; the blend must leave a small part of that error. */
class BlendTest {
    private static void assertBeats(String rival, double share, Effort effort, Supplier<Film> damaged) {
        double theirs = damaged.get().repair(rival).error();
        double ours = damaged.get().repair(new Blend(effort)).error();
        assertTrue(ours < share * theirs, "error " + ours + " against " + theirs + " of " + rival);
    }

    /** A steady pan, with {@code tick} as the time between pictures. */
    private static Film pan(int tick) {
        return new Film(landscape(1, 8, 4))
                .moving(4, 2, tick)
                .reference(tick, landscape(1, 4, 2), uniform(4, 2, tick))
                .reference(2 * tick, landscape(1, 0, 0), uniform(4, 2, tick));
    }

    @ParameterizedTest
    @EnumSource
    void followsAPanThroughAHole(Effort effort) {
        assertBeats("copy", 0.05, effort, () -> pan(2).lose(11, 36));
    }

    @ParameterizedTest
    @EnumSource
    void carriesAPanOnThroughALostPicture(Effort effort) {
        assertBeats("copy", 0.2, effort, () -> pan(2).loseAll());
    }

    @ParameterizedTest
    @EnumSource
    void recordsTheMotionForLaterPictures(Effort effort) {
        Film film = pan(2).lose(16, 23).repair(new Blend(effort));
        assertEquals(16, film.motion.x(7, 5, 0), 1);
        assertEquals(8, film.motion.y(7, 5, 0), 1);
        assertEquals(2, film.motion.distance(7, 5, 0));
    }

    @ParameterizedTest
    @EnumSource
    void theUnitOfTimeDoesNotMatter(Effort effort) {
        assertArrayEquals(
                pan(1).lose(11, 36).repair(new Blend(effort)).picture.luma,
                pan(3003).lose(11, 36).repair(new Blend(effort)).picture.luma);
    }

    @ParameterizedTest
    @EnumSource
    void believesTheNeighboursWhenTheCameraTurns(Effort effort) {
        assertBeats(
                "extrapolate1",
                0.1,
                effort,
                () -> new Film(landscape(1, 0, 2))
                        .moving(-4, 0, 2)
                        .reference(2, landscape(1, 4, 2), uniform(4, 2, 2))
                        .reference(4, landscape(1, 0, 0), uniform(4, 2, 2))
                        .lose(16, 23));
    }

    @ParameterizedTest
    @EnumSource
    void searchesForTheMotionOfAnIntraPicture(Effort effort) {
        assertBeats(
                "bma",
                0.15,
                effort,
                () -> new Film(landscape(1, 12, -6))
                        .reference(2, landscape(1, 0, 0), uniform(0, 0, 0))
                        .lose(16, 23));
    }

    @ParameterizedTest
    @EnumSource
    void takesNothingFromAnotherScene(Effort effort) {
        Film alone = new Film(landscape(1, 0, 0)).lose(16, 23);
        Film afterCut = new Film(landscape(1, 0, 0)).lose(16, 23).reference(2, landscape(2, 0, 0), uniform(0, 0, 2));
        assertArrayEquals(
                alone.repair(new Blend(effort)).picture.luma, afterCut.repair(new Blend(effort)).picture.luma);
    }

    @ParameterizedTest
    @EnumSource
    void takesALostBPictureFromBetweenItsReferences(Effort effort) {
        assertBeats(
                "extrapolate1",
                0.2,
                effort,
                () -> new Film(landscape(1, 4, 0))
                        .reference(2, landscape(1, 0, 0), uniform(-2, 0, 2))
                        .reference(-2, landscape(1, 8, 0), uniform(8, 0, 4))
                        .loseAll());
    }

    @ParameterizedTest
    @EnumSource
    void takesTheLaterReferenceAfterACut(Effort effort) {
        assertBeats(
                "copy",
                0.1,
                effort,
                () -> new Film(landscape(1, 0, 0))
                        .moving(0, 0, -2)
                        .reference(2, landscape(2, 0, 0), uniform(0, 0, 2))
                        .reference(-2, landscape(1, 0, 0), uniform(0, 0, 0))
                        .lose(16, 23));
    }

    @ParameterizedTest
    @EnumSource
    void followsAChangeOfLight(Effort effort) {
        IntBinaryOperator scene = landscape(1, 0, 0);
        Supplier<Film> brighter = () -> new Film((x, y) -> scene.applyAsInt(x, y) + 8)
                .moving(0, 0, 2)
                .reference(2, scene, uniform(0, 0, 2))
                .lose(16, 23);
        assertBeats("bma", 0.95, effort, brighter);
    }

    @ParameterizedTest
    @EnumSource
    void continuesASlantingEdgeWithoutReferences(Effort effort) {
        IntBinaryOperator edge = (x, y) -> 128 + (int) (80 * StrictMath.tanh((x - y - 20) / 3.0));
        assertBeats("bma", 0.4, effort, () -> new Film(edge).lose(16, 23));
    }
}
