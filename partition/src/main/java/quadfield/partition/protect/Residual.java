package quadfield.partition.protect;

import quadfield.codec.h264.entropy.LevelScaler;
import quadfield.conceal.block.Patch;
import quadfield.kernels.Transform;

/** The residual of one of the {@link Blocks} in a description: H.264's 4x4 transform (8.5.12), for luma and chroma alike. */
final class Residual {
    static final int MAX_LEVEL = 2048;

    private static final int[][] BASIS = {{1, 1, 1, 1}, {2, 1, -1, -2}, {1, -1, -1, 1}, {1, -2, 2, -1}};

    /** Leaves room for a kernel that loads whole vectors. */
    private static final int STRIDE = 32;

    private final Transform transform;
    private final byte[] samples = new byte[5 * STRIDE];
    private final int[] entries = new int[16];
    private final int[] rows = new int[16];

    Residual(Transform transform) {
        this.transform = transform;
    }

    /** Finds the levels that take a block from its prediction toward its target. A level is rounded up only from two thirds on. */
    void quantise(int[] levels, Patch target, Patch prediction, int block, int qp) {
        for (int i = 0; i < 16; i++) {
            rows[i] = 0;
            for (int x = 0; x < 4; x++) {
                int difference = Blocks.sample(target, block, x, i >> 2) - Blocks.sample(prediction, block, x, i >> 2);
                rows[i] += BASIS[i & 3][x] * difference;
            }
        }
        for (int i = 0; i < 16; i++) {
            int place = LevelScaler.unscan(i);
            int coefficient = 0;
            for (int y = 0; y < 4; y++) {
                coefficient += BASIS[place >> 2][y] * rows[4 * y + (place & 3)];
            }
            // A forward and an inverse pass gain 4 in an even row and 5 in an odd one, and the inverse ends by dividing
            // by 64.
            int step = (4 + (place & 1)) * (4 + (place >> 2 & 1)) * LevelScaler.scale(qp, place);
            levels[i] = Integer.signum(coefficient) * ((3 * 64 * Math.abs(coefficient) + step) / (3 * step));
        }
    }

    void add(Patch patch, int block, int[] levels, int qp) {
        int count = 0;
        for (int i = 0; i < 16; i++) {
            if (levels[i] != 0) {
                int place = LevelScaler.unscan(i);
                entries[count++] = (levels[i] * LevelScaler.scale(qp, place)) << 16 | (place >> 2) << 4 | (place & 3);
            }
        }
        if (count == 0) {
            return;
        }
        byte[] plane = Blocks.plane(patch, block);
        for (int i = 0; i < 16; i++) {
            samples[(i >> 2) * STRIDE + (i & 3)] = plane[Blocks.at(block, i & 3, i >> 2)];
        }
        transform.block4x4(samples, 0, STRIDE, entries, 0, count);
        for (int i = 0; i < 16; i++) {
            plane[Blocks.at(block, i & 3, i >> 2)] = samples[(i >> 2) * STRIDE + (i & 3)];
        }
    }
}
