package quadfield.kernels;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static quadfield.kernels.SameAsScalar.POS;
import static quadfield.kernels.SameAsScalar.STRIDE;
import static quadfield.kernels.SameAsScalar.read;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class TransformTest {
    private static final SameAsScalar SETS = new SameAsScalar();

    enum Shape {
        BLOCK_4X4(4, 4),
        BLOCK_8X8(8, 8),
        LUMA_4X4(16, 16),
        LUMA_8X8(16, 16),
        CHROMA(16, 8);

        final int width;
        final int height;

        Shape(int width, int height) {
            this.width = width;
            this.height = height;
        }

        /** The coefficients are put between others that must not count. */
        byte[] add(byte[] plane, int... coefficients) {
            int[] all = new int[coefficients.length + 2];
            Arrays.fill(all, coefficient(999, 1, 1));
            System.arraycopy(coefficients, 0, all, 1, coefficients.length);
            int to = all.length - 1;
            return SETS.check(plane, POS, width, height, (kernels, dst) -> {
                switch (this) {
                    case BLOCK_4X4 -> kernels.transform().block4x4(dst, POS, STRIDE, all, 1, to);
                    case BLOCK_8X8 -> kernels.transform().block8x8(dst, POS, STRIDE, all, 1, to);
                    case LUMA_4X4 -> kernels.transform().luma4x4(dst, POS, STRIDE, all, 1, to);
                    case LUMA_8X8 -> kernels.transform().luma8x8(dst, POS, STRIDE, all, 1, to);
                    case CHROMA -> kernels.transform().chroma(dst, POS, STRIDE, all, 1, to);
                }
            });
        }
    }

    @Test
    void theFirst4x4BasisFunctionFallsFromLeftToRight() {
        byte[] plane = Shape.BLOCK_4X4.add(flat(100), coefficient(640, 13, 8));
        assertArrayEquals(new int[] {110, 105, 95, 90, 110, 105, 95, 90}, read(plane, POS + 2 * STRIDE, 4, 2));
    }

    @Test
    void the8x8BasisFunctionsHaveTheStandardsWeights() {
        int[][] eighths = {
            {8, 8, 8, 8, 8, 8, 8, 8}, {12, 10, 6, 3, -3, -6, -10, -12},
            {8, 4, -4, -8, -8, -4, 4, 8}, {10, -3, -12, -6, 6, 12, 3, -10},
            {8, -8, -8, 8, 8, -8, -8, 8}, {6, -12, 3, 10, -10, -3, 12, -6},
            {4, -8, 8, -4, -4, 8, -8, 4}, {3, -6, 10, -12, 12, -10, 6, -3}
        };
        for (int k = 0; k < 8; k++) {
            int[] expected = Arrays.stream(eighths[k]).map(w -> 100 + w).toArray();
            byte[] across = Shape.LUMA_8X8.add(flat(100), coefficient(512, 8 + k, 8));
            assertArrayEquals(expected, read(across, POS + 15 * STRIDE + 8, 8, 1));
            assertArrayEquals(expected, read(Shape.BLOCK_8X8.add(flat(100), coefficient(512, 0, k)), POS + 3, 1, 8));
        }
    }

    @Test
    void chromaKeepsCbAndCrApartAndClips() {
        byte[] plane = Shape.CHROMA.add(flat(250), coefficient(-96, 8, 4), coefficient(640, 11, 4));
        assertArrayEquals(
                new int[] {250, 250, 249, 255, 249, 255, 249, 245, 249, 240}, read(plane, POS + 7 * STRIDE + 6, 10, 1));
    }

    @Test
    void valuesWrapButTheirRoundingDoesNot() {
        for (Shape shape : new Shape[] {Shape.LUMA_4X4, Shape.LUMA_8X8}) {
            assertArrayEquals(new int[] {255}, read(shape.add(flat(9), coefficient(32767, 0, 0)), POS, 1, 1));
            byte[] wrapped = shape.add(flat(9), coefficient(32767, 0, 0), coefficient(1, 2, 0));
            assertArrayEquals(new int[] {0}, read(wrapped, POS, 1, 1));
        }
    }

    @Property(tries = 3000, seed = "1")
    void everySetEqualsScalar(@ForAll Shape shape, @ForAll long seed) {
        Random random = new Random(seed);
        List<Integer> places = places(shape, random);
        int count = 1 + random.nextInt(Math.min(places.size(), 1 << random.nextInt(9)));
        int bound = 1 << (4 + random.nextInt(12));
        // Equal signs and magnitudes drive the sums to the limits of the packed lanes.
        int same = random.nextInt(3) == 0 ? random.nextInt(-bound, bound) : 0;
        int[] coefficients = new int[count];
        Arrays.setAll(coefficients, i -> (same != 0 ? same : random.nextInt(-bound, bound)) << 16 | places.get(i));
        shape.add(SameAsScalar.samples(random), coefficients);
    }

    /** A random block's places in a random order: all, or those of DC or of the lowest frequencies. */
    private static List<Integer> places(Shape shape, Random random) {
        int absent = new int[] {0, 0, 0x77, 0x66, 0x36, 0x33}[random.nextInt(6)];
        int origin = shape.width * random.nextInt(16 / shape.width)
                | (shape.width == 16 ? 0 : shape.height * random.nextInt(16 / shape.height) << 4);
        List<Integer> places = new ArrayList<>();
        for (int place = 0; place < shape.height << 4; place++) {
            if ((place & 15) < shape.width && (place & absent) == 0) {
                places.add(origin | place);
            }
        }
        Collections.shuffle(places, random);
        return places;
    }

    private static int coefficient(int value, int x, int y) {
        return value << 16 | y << 4 | x;
    }

    private static byte[] flat(int sample) {
        return SameAsScalar.paint((x, y) -> sample);
    }
}
