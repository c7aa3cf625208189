package quadfield.kernels;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import java.util.Random;
import java.util.function.IntPredicate;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class BordersTest {
    @Test
    void fillsEverything() {
        Picture picture = noise(1);
        byte[] luma = filled(picture, 1, y -> true);
        byte[] chroma = filled(picture, 2, y -> true);
        Borders.fill(picture);
        assertArrayEquals(luma, picture.luma);
        assertArrayEquals(chroma, picture.chroma);
    }

    @Property(seed = "1", tries = 200)
    void fillsOnlyTheGivenRows(
            @ForAll @IntRange(max = 16) int from,
            @ForAll @IntRange(max = 16) int to,
            @ForAll @IntRange(min = 1, max = 2) int step) {
        Picture picture = noise(2);
        byte[] luma = filled(picture, 1, y -> y >= from && y < 2 * to && (y - from) % step == 0);
        byte[] chroma = filled(picture, 2, y -> y >= from && y < to && (y - from) % step == 0);
        Borders.fill(picture, from, 2 * to, step);
        Borders.fillChroma(picture, from, to, step);
        assertArrayEquals(luma, picture.luma);
        assertArrayEquals(chroma, picture.chroma);
    }

    @Property(seed = "2", tries = 1000)
    void fetchesWithClampedCoordinates(@ForAll long seed, @ForAll @IntRange(min = 1, max = 2) int size) {
        Random random = new Random(seed);
        int planeWidth = 8 * random.nextInt(1, 4);
        int planeHeight = 4 * random.nextInt(1, 4);
        int stride = planeWidth * size;
        byte[] plane = new byte[3 + stride * planeHeight];
        random.nextBytes(plane);
        int x = coordinate(random);
        int y = coordinate(random);
        int width = random.nextInt(1, 22);
        int height = random.nextInt(1, 22);

        byte[] expected = new byte[48 * 22];
        for (int row = 0; row < height; row++) {
            for (int column = 0; column < width; column++) {
                int from = 3
                        + nearest((long) y + row, planeHeight) * stride
                        + nearest((long) x + column, planeWidth) * size;
                System.arraycopy(plane, from, expected, 5 + 48 * row + column * size, size);
            }
        }
        byte[] actual = new byte[expected.length];
        Borders.fetch(actual, 5, 48, plane, 3, stride, planeWidth, planeHeight, x, y, width, height, size);
        assertArrayEquals(expected, actual);
    }

    private static int coordinate(Random random) {
        return switch (random.nextInt(8)) {
            case 0 -> Integer.MIN_VALUE;
            case 1 -> Integer.MAX_VALUE;
            default -> random.nextInt(-25, 30);
        };
    }

    private static int nearest(long coordinate, int size) {
        return (int) Math.min(Math.max(coordinate, 0), size - 1);
    }

    /** A copy of the luma (size 1) or chroma (size 2) plane with the border that repeats the chosen rows. */
    private static byte[] filled(Picture picture, int size, IntPredicate rows) {
        byte[] plane = (size == 1 ? picture.luma : picture.chroma).clone();
        int origin = size == 1 ? picture.lumaAt(0, 0) : picture.chromaAt(0, 0);
        int width = picture.width / size;
        int height = picture.height / size;
        int border = Picture.BORDER / size;
        for (int y = -border; y < height + border; y++) {
            int row = nearest(y, height);
            for (int x = -border; rows.test(row) && x < width + border; x++) {
                int from = origin + row * picture.stride + nearest(x, width) * size;
                System.arraycopy(plane, from, plane, origin + y * picture.stride + x * size, size);
            }
        }
        return plane;
    }

    private static Picture noise(long seed) {
        Picture picture = new Picture(48, 32);
        Random random = new Random(seed);
        random.nextBytes(picture.luma);
        random.nextBytes(picture.chroma);
        return picture;
    }
}
