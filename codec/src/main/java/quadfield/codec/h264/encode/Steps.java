package quadfield.codec.h264.encode;

import quadfield.codec.h264.entropy.LevelScaler;

/**
 * The quantiser steps of one kind of block at one QP, by scan position. They invert the decoder's
 * scaling (H.264 8.5.9 to 8.5.12), and measure error as an orthonormal transform would, so that it
 * equals the squared error of the samples.
 */
final class Steps {
    /** Slightly under a half, since rounding up from just a half never pays. */
    static final float ROUNDING = 0.42f;

    /** The rows of the inverse transform's matrix. */
    private static final float[][] BASIS = {{1, 1, 1, 1}, {1, .5f, -.5f, -1}, {1, -1, -1, 1}, {.5f, -1, 1, -.5f}};

    private static final Steps[] BLOCK = tabulate(0);
    private static final Steps[] LUMA_DC = tabulate(4);
    private static final Steps[] CHROMA_DC = tabulate(2);

    /** Turns a forward transform's output into a level, before rounding. */
    final float[] toLevel = new float[16];

    /** The squared error of missing a coefficient by one level. */
    final float[] weight = new float[16];

    /** The largest output of the forward transform that rounds to no level. */
    final int[] deadZone = new int[16];

    private final int qp;

    /** @param dcSide the side of the second transform, for DC levels; 0 for a plain block */
    private Steps(int qp, int dcSide) {
        this.qp = qp;
        for (int i = 0; i < 16; i++) {
            int coefficient = dcSide > 0 ? 0 : LevelScaler.unscan(i);
            int oddAxes = Integer.bitCount(coefficient & 5);
            double forwardGain = Math.sqrt(oddAxes == 0 ? 16 : oddAxes == 1 ? 40 : 100) * Math.max(dcSide, 1);
            double inverseGain = Math.sqrt(oddAxes == 0 ? 16 : oddAxes == 1 ? 10 : 6.25);
            double step = LevelScaler.scale(qp, coefficient) * inverseGain / 64;
            toLevel[i] = (float) (1 / (forwardGain * step));
            deadZone[i] = (int) ((1 - ROUNDING) * forwardGain * step);
            weight[i] = (float) (step * step);
        }
    }

    private static Steps[] tabulate(int dcSide) {
        Steps[] all = new Steps[PicturePlan.MAX_QP + 1];
        for (int qp = 0; qp < all.length; qp++) {
            all[qp] = new Steps(qp, dcSide);
        }
        return all;
    }

    static Steps ofBlock(int qp) {
        return BLOCK[qp];
    }

    static Steps ofDc(int plane, int qp) {
        return (plane == 0 ? LUMA_DC : CHROMA_DC)[qp];
    }

    /** The largest magnitude among the residual samples of a plain block, with an offset added to each. */
    float peak(int[] levels, int start, int mask, float offset) {
        float peak = 0;
        for (int sample = 0; sample < 16; sample++) {
            float sum = 0;
            for (int rest = mask; rest != 0; rest &= rest - 1) {
                int i = Integer.numberOfTrailingZeros(rest);
                int coefficient = LevelScaler.unscan(i);
                float basis = BASIS[coefficient & 3][sample & 3] * BASIS[coefficient >> 2][sample >> 2];
                sum += basis * (float) (levels[start + i] * LevelScaler.scale(qp, coefficient));
            }
            peak = Math.max(peak, Math.abs(sum / 64 + offset));
        }
        return peak;
    }
}
