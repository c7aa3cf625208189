package quadfield.kernels;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static quadfield.kernels.SameAsScalar.POS;
import static quadfield.kernels.SameAsScalar.STRIDE;

import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PostFilterTest {
    private final SameAsScalar sets = new SameAsScalar();

    @ParameterizedTest
    @CsvSource({
        "116, 8, 103, 106, 110, 113", // a small step becomes a ramp
        "116, 4, 101, 102, 114, 115", // one near the limit is eased
        "180, 8, 100, 100, 180, 180", // a real edge stays
        "116, 0, 100, 100, 116, 116"
    })
    void smoothsSmallStepsOnly(int after, int strength, int a, int b, int c, int d) {
        int[] expected = {a, b, c, d};
        byte[] rows = horizontal(SameAsScalar.paint((x, y) -> y < 0 ? 100 : after), strength);
        assertArrayEquals(expected, SameAsScalar.read(rows, POS + 15 - 2 * STRIDE, 1, 4));
        byte[] columns = vertical(SameAsScalar.paint((x, y) -> x < 0 ? 100 : after), false, strength);
        assertArrayEquals(expected, SameAsScalar.read(columns, POS + 7 * STRIDE - 2, 4, 1));
        byte[] chroma = vertical(SameAsScalar.paint((x, y) -> x < 0 || x % 2 == 0 ? 100 : after), true, strength);
        assertArrayEquals(new int[] {100, a, 100, b, 100, c, 100, d}, SameAsScalar.read(chroma, POS - 4, 8, 1));
    }

    @Property(tries = 600, seed = "8")
    void setsAgreeAndChangeTwoSamplesEachSide(@ForAll long seed) {
        Random random = new Random(seed);
        byte[] plane = SameAsScalar.samples(random);
        int strength = random.nextInt(PostFilter.MAX_STRENGTH + 1);
        horizontal(plane, strength);
        vertical(plane, random.nextBoolean(), strength);
    }

    private byte[] horizontal(byte[] plane, int strength) {
        return sets.check(
                plane,
                POS - 2 * STRIDE,
                16,
                4,
                (kernels, dst) -> kernels.postFilter().horizontalEdge(dst, POS, STRIDE, strength));
    }

    private byte[] vertical(byte[] plane, boolean interleaved, int strength) {
        int reach = interleaved ? 4 : 2;
        return sets.check(
                plane,
                POS - reach,
                2 * reach,
                8,
                (kernels, dst) -> kernels.postFilter().verticalEdge(dst, POS, STRIDE, interleaved, strength));
    }
}
