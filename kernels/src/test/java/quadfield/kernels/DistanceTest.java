package quadfield.kernels;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static quadfield.kernels.SameAsScalar.SIZE;
import static quadfield.kernels.SameAsScalar.STRIDE;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class DistanceTest {
    private static Distance kernel(KernelSet set) {
        return KernelProvider.supplier(set).get().distance();
    }

    @ParameterizedTest
    @EnumSource
    void blackAndWhiteAreAsFarApartAsCanBe(KernelSet set) {
        byte[] black = new byte[256];
        byte[] white = new byte[256];
        Arrays.fill(white, (byte) 255);
        assertEquals(256 * 255, kernel(set).sad(black, 0, 16, white, 0, 16, 16, 16));
        assertEquals(32 * 255, kernel(set).sad(white, 0, 16, black, 0, 16, 4, 8));
    }

    @ParameterizedTest
    @EnumSource
    void differencesOfEitherSignAddUp(KernelSet set) {
        byte[] one = {127, -128, 0, 9, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 5};
        byte[] other = {-128, 127, 3, 9, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 1};
        assertEquals(1 + 1 + 3 + 4, kernel(set).sad(one, 0, 4, other, 0, 4, 4, 4));
    }

    /** One block ends with its array, so a kernel that reads past it fails. */
    @Property(tries = 500, seed = "1")
    void everySetAgreesWithScalar(@ForAll long seed) {
        Random random = new Random(seed);
        byte[] a = SameAsScalar.samples(random);
        byte[] b = SameAsScalar.samples(random);
        int width = 4 << random.nextInt(3);
        int height = 4 << random.nextInt(3);
        int aPos = random.nextInt(STRIDE);
        int bPos = SIZE - 17 * (height - 1) - width;
        int expected = kernel(KernelSet.SCALAR).sad(a, aPos, STRIDE, b, bPos, 17, width, height);
        for (KernelSet set : KernelSet.values()) {
            assertEquals(expected, kernel(set).sad(a, aPos, STRIDE, b, bPos, 17, width, height), set.name());
            assertEquals(expected, kernel(set).sad(b, bPos, 17, a, aPos, STRIDE, width, height), set.name());
        }
    }

    @ParameterizedTest
    @EnumSource
    void theLargestSquaredAndTransformedSumsDoNotOverflow(KernelSet set) {
        // Every Hadamard coefficient of this pattern of signs has the magnitude 4.
        byte[] one = new byte[256];
        byte[] other = new byte[256];
        for (int i = 0; i < 256; i++) {
            one[i] = (byte) -(Integer.bitCount(i & i >> 4 & 3) & 1);
            other[i] = (byte) ~one[i];
        }
        for (int size = 4; size <= 16; size *= 2) {
            assertEquals(size * size * 4 * 255 / 2, kernel(set).satd(one, 0, 16, other, 0, 16, size, size));
            assertEquals(size * size * 255 * 255, kernel(set).ssd(one, 0, 16, other, 0, 16, size, size));
        }
    }

    @Property(tries = 500, seed = "2")
    void everySetAgreesWithScalarOnSatdAndSsd(@ForAll long seed) {
        Random random = new Random(seed);
        byte[] a = SameAsScalar.samples(random);
        byte[] b = SameAsScalar.samples(random);
        int width = 4 << random.nextInt(3);
        int height = 4 << random.nextInt(3);
        int last = SIZE - 17 * (height - 1) - width;
        List<List<Integer>> results = Stream.of(KernelSet.values())
                .map(DistanceTest::kernel)
                .map(kernel -> List.of(
                        kernel.satd(a, 3, STRIDE, b, last, 17, width, height),
                        kernel.ssd(b, last, 17, a, 3, STRIDE, width, height)))
                .toList();
        assertEquals(1, Set.copyOf(results).size(), results::toString);
    }
}
