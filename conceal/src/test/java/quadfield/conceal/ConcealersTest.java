package quadfield.conceal;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static quadfield.conceal.Film.landscape;
import static quadfield.conceal.Film.uniform;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The cases that every method must handle sensibly. */
class ConcealersTest {
    static List<String> names() {
        return Concealers.names();
    }

    @Test
    void anUnknownNameIsRefusedWithTheKnownOnes() {
        String message = assertThrows(IllegalArgumentException.class, () -> Concealers.create("magic"))
                .getMessage();
        assertEquals(
                "unknown concealment method 'magic'; choose from "
                        + "auto, best, copy, bma, hybrid, edge-order, priority, extrapolate1, extrapolate2",
                message);
    }

    @ParameterizedTest
    @MethodSource("names")
    void withNothingKnownThePictureIsGrey(String method) {
        assertEquals(0.25, new Film((x, y) -> 128).loseAll().repair(method).error(), "Cr is 127 in the truth");
    }

    @ParameterizedTest
    @MethodSource("names")
    void oneMacroblockIsEnoughToFillAFlatPicture(String method) {
        assertEquals(0, new Film((x, y) -> 70).lose(0, 46).repair(method).error());
    }

    @ParameterizedTest
    @MethodSource("names")
    void aLostPictureOfAStillSceneIsItsReference(String method) {
        Film film = new Film(landscape(1, 0, 0)).reference(2, landscape(1, 0, 0), uniform(0, 0, 0));
        assertEquals(0, film.loseAll().repair(method).error());
    }

    @ParameterizedTest
    @MethodSource("names")
    void aHoleInAStillSceneIsFilledFromTheReference(String method) {
        Film film = new Film(landscape(1, 0, 0)).moving(0, 0, 2).reference(2, landscape(1, 0, 0), uniform(0, 0, 2));
        double error = film.lose(13, 34).repair(method).error();
        assertTrue(method.equals("hybrid") ? error < 0.5 : error == 0, "error " + error);
    }
}
