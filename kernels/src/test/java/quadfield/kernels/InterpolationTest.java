package quadfield.kernels;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class InterpolationTest {
    private static final int STRIDE = 32;
    private static final int ORIGIN = 2 * STRIDE + 2;

    @Property(seed = "1", tries = 1300)
    void lumaSetsAgree(
            @ForAll long seed, @ForAll @IntRange(max = 15) int position, @ForAll @IntRange(max = 14) int shape) {
        InterCase c = new InterCase(seed, InterCase.WIDTHS[shape % 5], 4 << shape / 5, 2, 3);
        c.assertSetsAgree((kernels, dst) -> kernels.interpolation()
                .luma(
                        dst,
                        c.dstPos,
                        c.dstStride,
                        c.src,
                        c.srcPos,
                        c.srcStride,
                        c.width,
                        c.height,
                        position & 3,
                        position >> 2));
    }

    @Property(seed = "2", tries = 1000)
    void chromaSetsAgree(
            @ForAll long seed, @ForAll @IntRange(max = 63) int position, @ForAll @IntRange(max = 14) int shape) {
        InterCase c = new InterCase(seed, InterCase.WIDTHS[shape % 5], 2 << shape / 5, 0, 1);
        c.assertSetsAgree((kernels, dst) -> kernels.interpolation()
                .chroma(
                        dst,
                        c.dstPos,
                        c.dstStride,
                        c.src,
                        c.srcPos,
                        c.srcStride,
                        c.width,
                        c.height,
                        position & 7,
                        position >> 3));
    }

    /** Worked by hand from H.264 8.4.2.2.1: G=200, H=40, M=80, b=150, h=175, j=125, m=25, s=50. */
    @ParameterizedTest
    @EnumSource
    void lumaAtEveryPosition(KernelSet set) {
        byte[] src = new byte[STRIDE * 9];
        src[ORIGIN] = (byte) 200;
        src[ORIGIN + 1] = 40;
        src[ORIGIN + STRIDE] = 80;
        int[] actual = new int[16];
        Arrays.setAll(actual, position -> firstLumaSample(set, src, position & 3, position >> 2));
        int[] expected = {200, 175, 150, 95, 188, 163, 138, 88, 175, 150, 125, 75, 128, 113, 88, 38};
        assertArrayEquals(expected, actual);
    }

    /** Rows at either end of the first filter's range take the second's sums past 16 bits. */
    @ParameterizedTest
    @EnumSource
    void centreSurvivesTheLargestSums(KernelSet set) {
        int[] taps = {1, -5, 20, 20, -5, 1};
        for (int highRows = 0; highRows < 64; highRows++) {
            byte[] src = new byte[STRIDE * 9];
            int sum = 0;
            for (int y = 0; y < 6; y++) {
                for (int x = 0; x < 6; x++) {
                    int sample = (taps[x] > 0) == ((highRows >> y & 1) != 0) ? 255 : 0;
                    src[y * STRIDE + x] = (byte) sample;
                    sum += taps[x] * taps[y] * sample;
                }
            }
            assertEquals(Samples.clip((sum + 512) >> 10), firstLumaSample(set, src, 2, 2), "rows " + highRows);
        }
    }

    @ParameterizedTest
    @EnumSource
    void chromaKeepsCbAndCrApart(KernelSet set) {
        byte[] src = new byte[STRIDE * 3];
        System.arraycopy(new byte[] {10, (byte) 255, 20, 0}, 0, src, 0, 4);
        System.arraycopy(new byte[] {30, 0, 100, 64}, 0, src, STRIDE, 4);
        byte[] dst = new byte[STRIDE * 2];
        KernelProvider.supplier(set).get().interpolation().chroma(dst, 0, STRIDE, src, 0, STRIDE, 4, 2, 1, 5);
        // The four weights are 21, 3, 35 and 5.
        assertEquals(28, dst[0]);
        assertEquals(89, dst[1]);
    }

    private static int firstLumaSample(KernelSet set, byte[] src, int xFrac, int yFrac) {
        byte[] dst = new byte[STRIDE * 4];
        KernelProvider.supplier(set)
                .get()
                .interpolation()
                .luma(dst, 0, STRIDE, src, ORIGIN, STRIDE, 4, 4, xFrac, yFrac);
        return dst[0] & 0xff;
    }
}
