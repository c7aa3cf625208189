package quadfield.kernels;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static quadfield.kernels.Weighting.pair;

import java.util.Arrays;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class WeightingTest {
    @Property(seed = "1", tries = 200)
    void averagesAgree(@ForAll long seed, @ForAll @IntRange(max = 19) int shape) {
        InterCase c = block(seed, shape);
        c.assertSetsAgree((kernels, dst) -> kernels.weighting()
                .average(dst, c.dstPos, c.dstStride, c.src, c.srcPos, c.srcStride, c.width, c.height));
    }

    @Property(seed = "2", tries = 800)
    void weightsAgree(@ForAll long seed, @ForAll @IntRange(max = 19) int shape, @ForAll @IntRange(max = 7) int logWd) {
        InterCase c = block(seed, shape);
        int weights = values(c.random, 128, 1 << logWd);
        int offsets = values(c.random, 127, 0);
        c.assertSetsAgree((kernels, dst) ->
                kernels.weighting().weight(dst, c.dstPos, c.dstStride, c.width, c.height, logWd, weights, offsets));
    }

    @Property(seed = "3", tries = 1500)
    void blendsAgree(@ForAll long seed, @ForAll @IntRange(max = 19) int shape, @ForAll @IntRange(max = 7) int logWd) {
        InterCase c = block(seed, shape);
        int first = values(c.random, 128, 1 << logWd);
        int second = values(c.random, 128, 1 << logWd);
        int offsets = values(c.random, 127, 0);
        c.assertSetsAgree((kernels, dst) -> kernels.weighting()
                .blend(
                        dst,
                        c.dstPos,
                        c.dstStride,
                        c.src,
                        c.srcPos,
                        c.srcStride,
                        c.width,
                        c.height,
                        logWd,
                        first,
                        second,
                        offsets));
    }

    @ParameterizedTest
    @EnumSource
    void followsTheFormulas(KernelSet set) {
        Weighting weighting = KernelProvider.supplier(set).get().weighting();
        byte[] src = row(20, 255, 0, 100);

        byte[] dst = row(11, 255, 255, 7);
        weighting.average(dst, 0, 16, src, 0, 16, 4, 2);
        assertRow(dst, 16, 255, 128, 54);

        dst = row(11, 255, 255, 7);
        weighting.weight(dst, 0, 16, 4, 2, 2, pair(6, -1), pair(-3, 50));
        assertRow(dst, 14, 0, 255, 48);

        dst = row(11, 255, 255, 7);
        weighting.blend(dst, 0, 16, src, 0, 16, 4, 2, 7, pair(-64, 128), pair(100, 128), pair(70, -5));
        assertRow(dst, 75, 250, 6, 49);
    }

    private static InterCase block(long seed, int shape) {
        return new InterCase(seed, InterCase.WIDTHS[shape % 5], 2 << shape / 5, 0, 0);
    }

    private static int values(Random random, int max, int neutral) {
        return pair(value(random, max, neutral), value(random, max, neutral));
    }

    /** Either limit, anything between, or near the value that leaves samples unclipped. */
    private static int value(Random random, int max, int neutral) {
        int[] choices = {-128, max, random.nextInt(-128, max + 1), neutral - random.nextInt(3)};
        return choices[random.nextInt(choices.length)];
    }

    private static byte[] row(int a, int b, int c, int d) {
        return Arrays.copyOf(new byte[] {(byte) a, (byte) b, (byte) c, (byte) d}, 32);
    }

    private static void assertRow(byte[] actual, int... expected) {
        int[] samples = new int[expected.length];
        Arrays.setAll(samples, i -> actual[i] & 0xff);
        assertArrayEquals(expected, samples);
    }
}
