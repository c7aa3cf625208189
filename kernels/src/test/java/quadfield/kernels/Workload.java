package quadfield.kernels;

import java.util.SplittableRandom;

/** Calls every kernel of every family with seeded random arguments, without allocating. */
final class Workload {
    private static final int STRIDE = 64;
    private static final int POS = 16 * STRIDE + 16;
    private static final int ALL_NEIGHBOURS = 31;
    private static final IdctArithmetic[] ARITHMETICS = IdctArithmetic.values();

    private final SplittableRandom random = new SplittableRandom(1);
    private final byte[] src = new byte[STRIDE * 48];
    private final byte[] dst = new byte[src.length];
    private final int[] coefficients = new int[256];
    private long checksum;

    /** Returns a checksum of all that the kernels have produced so far. */
    long run(Kernels kernels, int rounds) {
        for (int round = 0; round < rounds; round++) {
            int range = 1 << random.nextInt(1, 9);
            int floor = random.nextInt(257 - range);
            for (int i = 0; i < src.length; i++) {
                src[i] = (byte) (floor + (random.nextInt() & range - 1));
            }
            predict(kernels.interpolation(), kernels.weighting());
            deblock(kernels.deblock());
            transform(kernels.transform());
            intra(kernels.intra());
            mpeg4(kernels);
            distance(kernels.distance());
        }
        return checksum;
    }

    private void predict(Interpolation interpolation, Weighting weighting) {
        int width = 4 << random.nextInt(3);
        int height = 4 << random.nextInt(3);
        interpolation.luma(dst, POS, STRIDE, src, POS, STRIDE, width, height, random.nextInt(4), random.nextInt(4));
        collect(width);
        interpolation.chroma(
                dst, POS, STRIDE, src, POS, STRIDE, width, height / 2, random.nextInt(8), random.nextInt(8));
        collect(width);
        weighting.average(dst, POS, STRIDE, src, 1, STRIDE, width, height);
        collect(width);
        weighting.weight(dst, POS, STRIDE, width, height, random.nextInt(8), pair(), pair());
        collect(width);
        weighting.blend(dst, POS, STRIDE, src, 1, STRIDE, width, height, random.nextInt(8), pair(), pair(), pair());
        collect(width);
    }

    private void deblock(Deblock deblock) {
        deblock.lumaVertical(dst, POS, STRIDE, strengths(), thresholds(), thresholds());
        deblock.lumaHorizontal(dst, POS, STRIDE, strengths(), thresholds(), thresholds());
        deblock.chromaVertical(dst, POS, STRIDE, strengths(), chromaThresholds(), chromaThresholds());
        deblock.chromaHorizontal(dst, POS, STRIDE, strengths(), chromaThresholds(), chromaThresholds());
        collect(16);
    }

    private void transform(Transform transform) {
        transform.block4x4(dst, POS, STRIDE, coefficients, 0, scatter(4, 4));
        transform.block8x8(dst, POS, STRIDE, coefficients, 0, scatter(8, 8));
        transform.luma4x4(dst, POS, STRIDE, coefficients, 0, scatter(16, 16));
        transform.luma8x8(dst, POS, STRIDE, coefficients, 0, scatter(16, 16));
        transform.chroma(dst, POS, STRIDE, coefficients, 0, scatter(16, 8));
        collect(16);
    }

    private void intra(Intra intra) {
        int mode = random.nextInt(9);
        intra.luma4x4(dst, POS, STRIDE, mode, neighbours(mode == 2));
        collect(16);
        intra.luma8x8(dst, POS, STRIDE, mode, neighbours(mode == 2));
        collect(16);
        mode = random.nextInt(4);
        intra.luma16x16(dst, POS, STRIDE, mode, neighbours(mode == 2));
        collect(16);
        intra.chroma(dst, POS, STRIDE, mode, neighbours(mode == 0));
        collect(16);
    }

    private void distance(Distance distance) {
        int width = 4 << random.nextInt(3);
        int height = 4 << random.nextInt(3);
        checksum = 31 * checksum + distance.sad(dst, POS, STRIDE, src, 1, STRIDE, width, height);
        checksum = 31 * checksum + distance.satd(dst, POS, STRIDE, src, 1, STRIDE, width, height);
        checksum = 31 * checksum + distance.ssd(dst, POS, STRIDE, src, 1, STRIDE, width, height);
    }

    private void mpeg4(Kernels kernels) {
        int width = 8 << random.nextInt(2);
        int right = random.nextInt(3);
        kernels.halfPel()
                .predict(dst, POS, STRIDE, src, POS, STRIDE, width, 8, right, random.nextInt(2), random.nextInt(2));
        collect(width);
        kernels.postFilter().horizontalEdge(dst, POS, STRIDE, random.nextInt(PostFilter.MAX_STRENGTH + 1));
        collect(16);
        int count = random.nextInt(1, 20);
        for (int i = 0; i < count; i++) {
            coefficients[i] = random.nextInt(-100, 100) << 16 | random.nextInt(2 * Idct.SECOND);
        }
        for (IdctArithmetic arithmetic : ARITHMETICS) {
            kernels.idct().add(arithmetic, dst, POS, STRIDE, random.nextBoolean(), coefficients, 0, count);
        }
        collect(16);
    }

    /** Adds the block and its margin above and to the left to the checksum, and renews the destination. */
    private void collect(int width) {
        for (int y = -4; y < 16; y++) {
            for (int x = -4; x < width; x++) {
                checksum = 31 * checksum + dst[POS + y * STRIDE + x];
            }
        }
        System.arraycopy(src, 0, dst, 0, src.length);
    }

    private int pair() {
        return Weighting.pair(random.nextInt(-128, 128), random.nextInt(-128, 128));
    }

    private long strengths() {
        long strengths = random.nextLong() & 0x3333_3333_3333_3333L;
        for (int edge = 0; edge < 4; edge++) {
            strengths &= random.nextBoolean() ? -1 : ~(0xffffL << 16 * edge);
        }
        return random.nextInt(4) == 0 ? strengths & ~0xffffL | 0x4444 : strengths;
    }

    private int thresholds() {
        return random.nextInt(52) | random.nextInt(52) << 8;
    }

    private int chromaThresholds() {
        return thresholds() | thresholds() << 16;
    }

    /** Lists from one to all of an area's places, or only DC places, and returns how many. */
    private int scatter(int width, int height) {
        int limit = 1 << random.nextInt(4, 16);
        int maxGap = 1 << random.nextInt(9);
        int step = random.nextInt(4) == 0 ? 4 << random.nextInt(2) : 1;
        int columns = Math.max(width / step, 1);
        int places = columns * Math.max(height / step, 1);
        int count = 0;
        for (int i = random.nextInt(Math.min(maxGap, places)); i < places; i += 1 + random.nextInt(maxGap)) {
            coefficients[count++] = random.nextInt(-limit, limit) << 16 | i / columns * step << 4 | i % columns * step;
        }
        return count;
    }

    private int neighbours(boolean dc) {
        return dc ? random.nextInt(ALL_NEIGHBOURS + 1) : ALL_NEIGHBOURS & ~(random.nextInt() & Intra.TOP_RIGHT);
    }
}
