package quadfield.conceal.blend;

import static quadfield.conceal.blend.Effort.TILES;

import quadfield.conceal.block.Vectors;
import quadfield.kernels.Picture;

/**
 * The finish {@link Finish#SOFTEN}: moves luma toward its 5x5 binomial blur. It waits until every
 * hole is filled, so that it reaches across the edges between macroblocks and hides them.
 */
public final class Softening {
    /** The side of a macroblock with the samples around it that the filter reads. */
    public static final int WINDOW = 20;

    private static final int STEPS = 64;

    /** Less than this is not worth the work. */
    private static final float NEGLIGIBLE = 0.08f;

    private final int[] window = new int[WINDOW * WINDOW];
    private final int columns;
    private final boolean[] planned;
    private final byte[] amounts;

    Softening(Gaps gaps) {
        columns = gaps.columns;
        planned = new boolean[gaps.columns * gaps.rows];
        amounts = new byte[planned.length * TILES];
    }

    void plan(int x, int y, Verdict verdict) {
        int mb = (y >> 4) * columns + (x >> 4);
        planned[mb] = verdict.most(Finish.SOFTEN) > NEGLIGIBLE;
        for (int tile = 0; tile < TILES; tile++) {
            amounts[mb * TILES + tile] = (byte) (verdict.tileAmounts[Finish.SOFTEN * TILES + tile] * STEPS + 0.5f);
        }
    }

    void apply(Picture picture) {
        for (int mb = 0; mb < planned.length; mb++) {
            if (planned[mb]) {
                soften(picture, mb, mb % columns * 16, mb / columns * 16);
            }
        }
    }

    private void soften(Picture picture, int mb, int x, int y) {
        byte[] luma = picture.luma;
        int first = x == 0 ? 0 : -2;
        int last = x + 16 == picture.width ? 15 : 17;
        for (int row = 0; row < WINDOW; row++) {
            int at = picture.lumaAt(x, Vectors.clamp(y + row - 2, 0, picture.height - 1));
            for (int column = 0; column < WINDOW; column++) {
                window[row * WINDOW + column] = luma[at + Vectors.clamp(column - 2, first, last)] & 0xff;
            }
        }
        blur(window);
        for (int row = 0; row < 16; row++) {
            int at = picture.lumaAt(x, y + row);
            for (int column = 0; column < 16; column++) {
                int sharp = luma[at + column] & 0xff;
                int change = (window[row * WINDOW + column] - 256 * sharp)
                        * amounts[mb * TILES + (row & -4) + (column >> 2)];
                luma[at + column] = (byte) (sharp + ((change + 128 * STEPS) >> 14));
            }
        }
    }

    /** Leaves 256 times the blur of the window's inner 16x16 samples in its top left corner. */
    public static void blur(int[] window) {
        filter(window, WINDOW, 16 * WINDOW);
        filter(window, 1, 16 * WINDOW - 4);
    }

    private static void filter(int[] window, int step, int length) {
        for (int i = 0; i < length; i++) {
            window[i] = window[i]
                    + 4 * (window[i + step] + window[i + 3 * step])
                    + 6 * window[i + 2 * step]
                    + window[i + 4 * step];
        }
    }
}
