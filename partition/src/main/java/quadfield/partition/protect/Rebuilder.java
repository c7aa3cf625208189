package quadfield.partition.protect;

import quadfield.codec.h264.picture.Motion;
import quadfield.conceal.block.Patch;
import quadfield.kernels.Interpolation;
import quadfield.kernels.Kernels;
import quadfield.kernels.Picture;

/** Builds a macroblock from descriptions. The encoder predicts with it too, so that both sides agree. */
final class Rebuilder {
    static final int MODES = 3;

    private static final int VERTICAL = 1;
    private static final int HORIZONTAL = 2;
    private static final int GREY = 128;

    final Patch patch = new Patch();
    final Residual residual;

    private final Interpolation interpolation;
    private final Patch part = new Patch();

    Rebuilder(Kernels kernels) {
        interpolation = kernels.interpolation();
        residual = new Residual(kernels.transform());
    }

    /** Predicts the macroblock at (x, y) with a vector for each luma block. */
    void predictInter(Picture reference, int x, int y, int[] vectors) {
        for (int block = 0; block < Blocks.LUMA; block++) {
            int left = 4 * Blocks.column(block);
            int top = 4 * Blocks.row(block);
            int vector = vectors[block];
            part.predict(interpolation, reference, x + left, y + top, 4, Motion.x(vector), Motion.y(vector));
            for (int row = 0; row < 4; row++) {
                System.arraycopy(part.luma, row * Patch.SIZE, patch.luma, (top + row) * Patch.SIZE + left, 4);
            }
            for (int row = 0; row < 2; row++) {
                System.arraycopy(part.chroma, row * Patch.SIZE, patch.chroma, (top / 2 + row) * Patch.SIZE + left, 4);
            }
        }
    }

    /** Predicts a block as the mean of the samples above and left (mode 0), from above (1) or from the left (2). */
    void predictIntra(int block, int mode) {
        boolean above = Blocks.row(block) > 0;
        boolean beside = Blocks.column(block) > 0;
        int sum = 0;
        for (int i = 0; i < 4; i++) {
            sum += (above ? Blocks.sample(patch, block, i, -1) : 0) + (beside ? Blocks.sample(patch, block, -1, i) : 0);
        }
        int mean = above && beside ? (sum + 4) >> 3 : above || beside ? (sum + 2) >> 2 : GREY;
        for (int i = 0; i < 16; i++) {
            int value = mean;
            if (mode == VERTICAL && above) {
                value = Blocks.sample(patch, block, i & 3, -1);
            } else if (mode == HORIZONTAL && beside) {
                value = Blocks.sample(patch, block, -1, i >> 2);
            }
            Blocks.plane(patch, block)[Blocks.at(block, i & 3, i >> 2)] = (byte) value;
        }
    }
}
