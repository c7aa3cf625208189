package quadfield.kernels;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

class PolyphaseTest {
    @Property(tries = 20, seed = "1")
    void eachFieldTakesItsPlaceOfTheGridAndMergingPutsItBack(
            @ForAll @IntRange(min = 1, max = 5) int columns,
            @ForAll @IntRange(min = 1, max = 3) int rows,
            @ForAll long seed) {
        Picture frame = new Picture(16 * columns, 16 * rows);
        Random random = new Random(seed);
        random.nextBytes(frame.luma);
        random.nextBytes(frame.chroma);
        Borders.fill(frame);
        Picture[] fields = new Picture[Polyphase.FIELDS];
        for (int index = 0; index < fields.length; index++) {
            Picture field = new Picture((columns + 1) / 2 * 16, (rows + 1) / 2 * 16);
            Polyphase.split(field, frame, index);
            fields[index] = field;
            for (int i = 0; i < field.width * field.height; i++) {
                int x = i % field.width;
                int y = i / field.width;
                assertEquals(
                        frame.luma[frame.lumaAt(2 * x + index % 2, 2 * y + index / 2)], field.luma[field.lumaAt(x, y)]);
                assertEquals(
                        frame.chroma[frame.chromaAt((x & ~1) + index % 2, (y & ~1) + index / 2) + x % 2],
                        field.chroma[field.chromaAt(x / 2, y / 2) + x % 2]);
            }
        }
        Picture merged = new Picture(frame.width, frame.height);
        Polyphase.merge(merged, fields);
        Borders.fill(merged);
        assertArrayEquals(inside(frame, frame.luma), inside(merged, merged.luma));
        assertArrayEquals(inside(frame, frame.chroma), inside(merged, merged.chroma));
    }

    /** A plane and its border, without the spare rows. */
    private static byte[] inside(Picture picture, byte[] plane) {
        return Arrays.copyOfRange(plane, picture.stride, plane.length - picture.stride);
    }
}
