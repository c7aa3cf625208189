package quadfield.kernels;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static quadfield.kernels.SameAsScalar.POS;
import static quadfield.kernels.SameAsScalar.STRIDE;

import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class HalfPelTest {
    private final SameAsScalar sets = new SameAsScalar();

    /** The samples around the position are 10 and 13, over 21 and 22. */
    @ParameterizedTest
    @CsvSource({
        "0, 0, 0, 10", "0, 0, 1, 10", "1, 0, 0, 12", "1, 0, 1, 11",
        "0, 1, 0, 16", "0, 1, 1, 15", "1, 1, 0, 17", "1, 1, 1, 16"
    })
    void roundingControlDecidesTies(int right, int down, int rounding, int expected) {
        byte[] src = SameAsScalar.paint((x, y) -> y <= 0 ? (x <= 0 ? 10 : 13) : (x <= 0 ? 21 : 22));
        assertEquals(expected, predict(src, new byte[src.length], 16, 16, right, down, rounding)[POS]);
    }

    @Property(tries = 400, seed = "8")
    void setsAgreeAndWriteOnlyTheBlock(@ForAll long seed) {
        Random random = new Random(seed);
        predict(
                SameAsScalar.samples(random),
                SameAsScalar.samples(random),
                8 << random.nextInt(2),
                8 << random.nextInt(2),
                random.nextInt(3),
                random.nextInt(2),
                random.nextInt(2));
    }

    private byte[] predict(byte[] src, byte[] plane, int width, int height, int right, int down, int rounding) {
        return sets.check(
                plane,
                POS,
                width,
                height,
                (kernels, dst) -> kernels.halfPel()
                        .predict(dst, POS, STRIDE, src, POS, STRIDE, width, height, right, down, rounding));
    }
}
