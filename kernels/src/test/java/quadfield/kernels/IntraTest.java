package quadfield.kernels;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static quadfield.kernels.Intra.LEFT;
import static quadfield.kernels.Intra.LEFT_LOWER;
import static quadfield.kernels.Intra.TOP;
import static quadfield.kernels.Intra.TOP_LEFT;
import static quadfield.kernels.Intra.TOP_RIGHT;
import static quadfield.kernels.SameAsScalar.POS;
import static quadfield.kernels.SameAsScalar.STRIDE;
import static quadfield.kernels.SameAsScalar.paint;
import static quadfield.kernels.SameAsScalar.read;

import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class IntraTest {
    private static final SameAsScalar SETS = new SameAsScalar();
    private static final int SIDE = LEFT | LEFT_LOWER;
    private static final int AROUND = SIDE | TOP | TOP_LEFT;
    private static final int ALL = AROUND | TOP_RIGHT;

    enum Block {
        LUMA_4X4(4, 4),
        LUMA_8X8(8, 8),
        LUMA_16X16(16, 16),
        CHROMA(16, 8);

        final int width;
        final int height;

        Block(int width, int height) {
            this.width = width;
            this.height = height;
        }

        /** For each mode, the neighbours that it needs. */
        int[] needs() {
            return switch (this) {
                case LUMA_4X4, LUMA_8X8 -> new int[] {TOP, SIDE, 0, TOP, AROUND, AROUND, AROUND, TOP, SIDE};
                case LUMA_16X16 -> new int[] {TOP, SIDE, 0, AROUND};
                case CHROMA -> new int[] {0, SIDE, TOP, AROUND};
            };
        }

        int[] predict(byte[] plane, int mode, int available) {
            byte[] result = SETS.check(plane, POS, width, height, (kernels, dst) -> {
                switch (this) {
                    case LUMA_4X4 -> kernels.intra().luma4x4(dst, POS, STRIDE, mode, available);
                    case LUMA_8X8 -> kernels.intra().luma8x8(dst, POS, STRIDE, mode, available);
                    case LUMA_16X16 -> kernels.intra().luma16x16(dst, POS, STRIDE, mode, available);
                    case CHROMA -> kernels.intra().chroma(dst, POS, STRIDE, mode, available);
                }
            });
            return read(result, POS, width, height);
        }

        /** The flag that covers a sample, or 0 if no mode reads it. */
        int flag(int x, int y) {
            boolean left = x < 0 && x >= (this == CHROMA ? -2 : -1);
            if (y == -1) {
                return left ? TOP_LEFT : x < 0 ? 0 : x < width ? TOP : width < 16 && x < 2 * width ? TOP_RIGHT : 0;
            }
            return !left || y < 0 || y >= height ? 0 : this == CHROMA && y >= 4 ? LEFT_LOWER : LEFT;
        }
    }

    @Test
    void the4x4ModesGiveTheStandardsValues() {
        // Up the left 60, 70, 80, 90; the corner 100; along the top 110 to 180.
        byte[] plane = paint((x, y) -> 100 + 10 * (x - y));
        int[][] expected = {
            {110, 120, 130, 140, 110, 120, 130, 140, 110, 120, 130, 140, 110, 120, 130, 140},
            {90, 90, 90, 90, 80, 80, 80, 80, 70, 70, 70, 70, 60, 60, 60, 60},
            {100, 100, 100, 100, 100, 100, 100, 100, 100, 100, 100, 100, 100, 100, 100, 100},
            {120, 130, 140, 150, 130, 140, 150, 160, 140, 150, 160, 170, 150, 160, 170, 178},
            {100, 110, 120, 130, 90, 100, 110, 120, 80, 90, 100, 110, 70, 80, 90, 100},
            {105, 115, 125, 135, 100, 110, 120, 130, 90, 105, 115, 125, 80, 100, 110, 120},
            {95, 100, 110, 120, 85, 90, 95, 100, 75, 80, 85, 90, 65, 70, 75, 80},
            {115, 125, 135, 145, 120, 130, 140, 150, 125, 135, 145, 155, 130, 140, 150, 160},
            {85, 80, 75, 70, 75, 70, 65, 63, 65, 63, 60, 60, 60, 60, 60, 60}
        };
        for (int mode = 0; mode < 9; mode++) {
            assertArrayEquals(expected[mode], Block.LUMA_4X4.predict(plane, mode, ALL), "mode " + mode);
        }
    }

    @Test
    void the8x8FilterRepeatsASampleWhoseNeighbourIsMissing() {
        byte[] plane = paint((x, y) -> 100 + 8 * x);
        assertArrayEquals(read(plane, POS, 8, 8), Block.LUMA_8X8.predict(plane, 0, ALL));
        byte[] ends = paint((x, y) -> x == 0 ? 102 : x == 7 ? 154 : 100 + 8 * x);
        assertArrayEquals(read(ends, POS, 8, 8), Block.LUMA_8X8.predict(plane, 0, TOP));
    }

    @Test
    void planePredictionContinuesASlope() {
        byte[] luma = paint((x, y) -> 60 + 2 * x + 3 * y);
        assertArrayEquals(read(luma, POS, 16, 16), Block.LUMA_16X16.predict(luma, 3, ALL));
        byte[] chroma = paint((x, y) -> (x & 1) == 0 ? 60 + x + 3 * y : 200 - 2 * x - y);
        assertArrayEquals(read(chroma, POS, 16, 8), Block.CHROMA.predict(chroma, 3, ALL));
    }

    @Test
    void eachChromaBlockTakesItsDcFromTheSidesThatItPrefers() {
        assertChromaDc(ALL, 25, 20, 80, 50);
        assertChromaDc(TOP, 10, 20, 10, 20);
        assertChromaDc(SIDE, 40, 40, 80, 80);
        assertChromaDc(TOP | LEFT, 25, 20, 10, 20);
        assertChromaDc(LEFT_LOWER, 128, 128, 80, 80);
    }

    @Property(tries = 3000, seed = "2")
    void everySetEqualsScalarWhateverLiesInUnavailableSamples(@ForAll Block block, @ForAll long seed) {
        Random random = new Random(seed * 0x9e3779b97f4a7c15L);
        int mode = random.nextInt(block.needs().length);
        int available = random.nextInt(32) | block.needs()[mode];
        byte[] plane = SameAsScalar.samples(random);
        byte[] other =
                paint((x, y) -> (block.flag(x, y) & available) != 0 ? plane[POS + y * STRIDE + x] : random.nextInt());
        assertArrayEquals(block.predict(plane, mode, available), block.predict(other, mode, available));
    }

    private static void assertChromaDc(int available, int... blocks) {
        byte[] plane = paint((x, y) -> y < 0 ? (x < 8 ? 10 : 20) : y < 4 ? 40 : 80);
        byte[] expected = paint((x, y) -> blocks[(y >> 1 & 2) + (x >> 3 & 1)]);
        assertArrayEquals(read(expected, POS, 16, 8), Block.CHROMA.predict(plane, 0, available));
    }
}
