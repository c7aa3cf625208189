package quadfield.kernels.scalar;

import static quadfield.kernels.DeblockThresholds.alpha;
import static quadfield.kernels.DeblockThresholds.beta;
import static quadfield.kernels.DeblockThresholds.tc0;
import static quadfield.kernels.Samples.clip;

import quadfield.kernels.Deblock;

/** The deblocking filter, one line of samples at a time (H.264 8.7.2.2 to 8.7.2.4). */
public final class ScalarDeblock implements Deblock {
    @Override
    public void lumaVertical(byte[] plane, int pos, int stride, long strengths, int outer, int inner) {
        luma(plane, pos, 1, stride, strengths, outer, inner);
    }

    @Override
    public void lumaHorizontal(byte[] plane, int pos, int stride, long strengths, int outer, int inner) {
        luma(plane, pos, stride, 1, strengths, outer, inner);
    }

    @Override
    public void chromaVertical(byte[] plane, int pos, int stride, long strengths, int outer, int inner) {
        chroma(plane, pos, 2, stride, strengths, outer, inner);
    }

    @Override
    public void chromaHorizontal(byte[] plane, int pos, int stride, long strengths, int outer, int inner) {
        chroma(plane, pos, stride, 2, strengths, outer, inner);
    }

    private static void luma(byte[] plane, int pos, int across, int along, long strengths, int outer, int inner) {
        for (int edge = 0; edge < 4; edge++) {
            for (int line = 0; line < 16; line++) {
                int strength = strength(strengths, edge, line / 4);
                if (strength != 0) {
                    lumaLine(
                            plane, pos + 4 * edge * across + line * along, across, strength, edge == 0 ? outer : inner);
                }
            }
        }
    }

    private static void chroma(byte[] plane, int pos, int across, int along, long strengths, int outer, int inner) {
        for (int edge = 0; edge < 4; edge += 2) {
            int thresholds = edge == 0 ? outer : inner;
            for (int line = 0; line < 8; line++) {
                int strength = strength(strengths, edge, line / 2);
                if (strength != 0) {
                    int cb = pos + 2 * edge * across + line * along;
                    chromaLine(plane, cb, across, strength, thresholds & 0xffff);
                    chromaLine(plane, cb + 1, across, strength, thresholds >>> 16);
                }
            }
        }
    }

    private static int strength(long strengths, int edge, int segment) {
        return (int) (strengths >>> (16 * edge + 4 * segment)) & 15;
    }

    /**
     * Filters one line of luma across an edge.
     *
     * @param pos the sample q0
     * @param step the distance from p0 to q0
     * @param strength 1 to 4
     * @param thresholds {@code indexA | indexB << 8}
     */
    public static void lumaLine(byte[] plane, int pos, int step, int strength, int thresholds) {
        int p1 = plane[pos - 2 * step] & 0xff;
        int p0 = plane[pos - step] & 0xff;
        int q0 = plane[pos] & 0xff;
        int q1 = plane[pos + step] & 0xff;
        if (!isFiltered(p1, p0, q0, q1, thresholds)) {
            return;
        }
        int p2 = plane[pos - 3 * step] & 0xff;
        int q2 = plane[pos + 2 * step] & 0xff;
        boolean flatP = Math.abs(p2 - p0) < beta(thresholds);
        boolean flatQ = Math.abs(q2 - q0) < beta(thresholds);
        if (strength == 4) {
            boolean small = Math.abs(p0 - q0) < (alpha(thresholds) >> 2) + 2;
            strongSide(plane, pos - step, -step, q0, q1, small && flatP);
            strongSide(plane, pos, step, p0, p1, small && flatQ);
            return;
        }
        int tc0 = tc0(thresholds, strength);
        int delta = delta(p1, p0, q0, q1, tc0 + (flatP ? 1 : 0) + (flatQ ? 1 : 0));
        plane[pos - step] = (byte) clip(p0 + delta);
        plane[pos] = (byte) clip(q0 - delta);
        int mean = (p0 + q0 + 1) >> 1;
        if (flatP) {
            plane[pos - 2 * step] = (byte) (p1 + limit((p2 + mean - 2 * p1) >> 1, tc0));
        }
        if (flatQ) {
            plane[pos + step] = (byte) (q1 + limit((q2 + mean - 2 * q1) >> 1, tc0));
        }
    }

    /** Filters one line of one chroma component, with the parameters of {@link #lumaLine}. */
    public static void chromaLine(byte[] plane, int pos, int step, int strength, int thresholds) {
        int p1 = plane[pos - 2 * step] & 0xff;
        int p0 = plane[pos - step] & 0xff;
        int q0 = plane[pos] & 0xff;
        int q1 = plane[pos + step] & 0xff;
        if (!isFiltered(p1, p0, q0, q1, thresholds)) {
            return;
        }
        if (strength == 4) {
            strongSide(plane, pos - step, -step, q0, q1, false);
            strongSide(plane, pos, step, p0, p1, false);
        } else {
            int delta = delta(p1, p0, q0, q1, tc0(thresholds, strength) + 1);
            plane[pos - step] = (byte) clip(p0 + delta);
            plane[pos] = (byte) clip(q0 - delta);
        }
    }

    private static boolean isFiltered(int p1, int p0, int q0, int q1, int thresholds) {
        return Math.abs(p0 - q0) < alpha(thresholds)
                && Math.abs(p1 - p0) < beta(thresholds)
                && Math.abs(q1 - q0) < beta(thresholds);
    }

    private static int delta(int p1, int p0, int q0, int q1, int tc) {
        return limit((4 * (q0 - p0) + p1 - q1 + 4) >> 3, tc);
    }

    private static int limit(int value, int bound) {
        return Math.max(-bound, Math.min(bound, value));
    }

    /** Strength 4 is symmetrical, so either side can play p, with p0 at {@code pos}. */
    private static void strongSide(byte[] plane, int pos, int away, int q0, int q1, boolean wide) {
        int p0 = plane[pos] & 0xff;
        int p1 = plane[pos + away] & 0xff;
        if (wide) {
            int p2 = plane[pos + 2 * away] & 0xff;
            int p3 = plane[pos + 3 * away] & 0xff;
            plane[pos] = (byte) ((p2 + 2 * p1 + 2 * p0 + 2 * q0 + q1 + 4) >> 3);
            plane[pos + away] = (byte) ((p2 + p1 + p0 + q0 + 2) >> 2);
            plane[pos + 2 * away] = (byte) ((2 * p3 + 3 * p2 + p1 + p0 + q0 + 4) >> 3);
        } else {
            plane[pos] = (byte) ((2 * p1 + p0 + q1 + 2) >> 2);
        }
    }
}
