package quadfield.kernels;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static quadfield.kernels.SameAsScalar.POS;
import static quadfield.kernels.SameAsScalar.STRIDE;
import static quadfield.kernels.SameAsScalar.paint;
import static quadfield.kernels.SameAsScalar.read;

import java.util.Arrays;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.statistics.Statistics;
import org.junit.jupiter.api.Test;

class DeblockTest {
    private static final SameAsScalar SETS = new SameAsScalar();

    /** Alpha 80, beta 13, and tC0 4, 5 and 7. */
    private static final int QP_40 = 40 | 40 << 8;

    enum Edges {
        LUMA_VERTICAL,
        LUMA_HORIZONTAL,
        CHROMA_VERTICAL,
        CHROMA_HORIZONTAL;

        boolean isChroma() {
            return this == CHROMA_VERTICAL || this == CHROMA_HORIZONTAL;
        }

        byte[] filter(byte[] plane, long strengths, int outer, int inner) {
            int left = this == LUMA_VERTICAL ? 3 : this == CHROMA_VERTICAL ? 2 : 0;
            int above = this == LUMA_HORIZONTAL ? 3 : this == CHROMA_HORIZONTAL ? 1 : 0;
            int height = above + (isChroma() ? 8 : 16);
            return SETS.check(plane, POS - left - above * STRIDE, 16 + left, height, (kernels, dst) -> {
                Deblock deblock = kernels.deblock();
                switch (this) {
                    case LUMA_VERTICAL -> deblock.lumaVertical(dst, POS, STRIDE, strengths, outer, inner);
                    case LUMA_HORIZONTAL -> deblock.lumaHorizontal(dst, POS, STRIDE, strengths, outer, inner);
                    case CHROMA_VERTICAL -> deblock.chromaVertical(dst, POS, STRIDE, strengths, outer, inner);
                    case CHROMA_HORIZONTAL -> deblock.chromaHorizontal(dst, POS, STRIDE, strengths, outer, inner);
                }
            });
        }
    }

    @Test
    void eachSegmentIsSmoothedAsFarAsItsStrengthAllows() {
        byte[] plane = Edges.LUMA_VERTICAL.filter(paint((x, y) -> x < 8 ? 100 : 140), 0x3210L << 32, 0, QP_40);
        assertArrayEquals(new int[] {100, 100, 100, 140, 140, 140}, read(plane, POS + 3 * STRIDE + 5, 6, 1));
        assertArrayEquals(new int[] {100, 104, 106, 134, 136, 140}, read(plane, POS + 4 * STRIDE + 5, 6, 1));
        assertArrayEquals(new int[] {100, 105, 107, 133, 135, 140}, read(plane, POS + 8 * STRIDE + 5, 6, 1));
        assertArrayEquals(new int[] {100, 107, 109, 131, 133, 140}, read(plane, POS + 15 * STRIDE + 5, 6, 1));
    }

    @Test
    void strength4ReachesFurtherTheSmallerTheStep() {
        assertArrayEquals(new int[] {100, 102, 104, 106, 110, 112, 114, 116}, strongEdge(116));
        assertArrayEquals(new int[] {100, 100, 100, 110, 130, 140, 140, 140}, strongEdge(140));
        assertArrayEquals(new int[] {100, 100, 100, 100, 180, 180, 180, 180}, strongEdge(180));
    }

    @Test
    void cbAndCrHaveTheirOwnThresholds() {
        byte[] step = paint((x, y) -> x < 0 ? 100 : 140);
        byte[] cb = Edges.CHROMA_VERTICAL.filter(step, 0x1000, QP_40, 0);
        assertArrayEquals(new int[] {100, 100, 140, 140, 105, 100, 135, 140}, read(cb, POS + 5 * STRIDE - 2, 4, 2));
        byte[] cr = Edges.CHROMA_VERTICAL.filter(step, 0x4444, QP_40 << 16, 0);
        assertArrayEquals(new int[] {100, 110, 140, 130}, read(cr, POS - 2, 4, 1));
    }

    @Property(tries = 4000, seed = "3")
    void everySetEqualsScalar(@ForAll Edges edges, @ForAll long seed) {
        Random random = new Random(seed * 0x9e3779b97f4a7c15L);
        byte[] plane = random.nextInt(10) == 0 ? SameAsScalar.samples(random) : blocks(random);
        byte[] result = edges.filter(plane, strengths(random), thresholds(edges, random), thresholds(edges, random));
        Statistics.collect(!Arrays.equals(plane, result));
        Statistics.coverage(changed -> changed.check(true).percentage(share -> share > 60));
    }

    private static int[] strongEdge(int below) {
        byte[] plane = Edges.LUMA_HORIZONTAL.filter(paint((x, y) -> y < 0 ? 100 : below), 0x4444, QP_40, 0);
        return read(plane, POS - 4 * STRIDE + 9, 1, 8);
    }

    /** Noisy blocks with steps between them, around a level that is often black or white. */
    private static byte[] blocks(Random random) {
        int level = Samples.clip(random.nextInt(-64, 320));
        int step = 1 << random.nextInt(9);
        int noise = 1 << random.nextInt(5);
        int[] steps = random.ints(64, -step, step).toArray();
        return paint(
                (x, y) -> Samples.clip(level + steps[(y << 1 & 56) | (x >> 2 & 7)] + random.nextInt(-noise, noise)));
    }

    private static long strengths(Random random) {
        long strengths = 0;
        for (int edge = 0; edge < 4; edge++) {
            strengths |= (random.nextInt(3) == 0 ? 0 : random.nextLong() & 0x3333) << 16 * edge;
        }
        return random.nextInt(3) == 0 ? strengths & ~0xffffL | 0x4444 : strengths;
    }

    private static int thresholds(Edges edges, Random random) {
        int thresholds = 0;
        for (int i = 0; i < (edges.isChroma() ? 4 : 2); i++) {
            thresholds |= Math.max(random.nextInt(52), random.nextInt(52)) << 8 * i;
        }
        return thresholds;
    }
}
