package quadfield.kernels.packed;

import static quadfield.kernels.DeblockThresholds.alpha;
import static quadfield.kernels.DeblockThresholds.beta;
import static quadfield.kernels.DeblockThresholds.tc0;
import static quadfield.kernels.Samples.getInt;
import static quadfield.kernels.Samples.getLong;
import static quadfield.kernels.Samples.putInt;
import static quadfield.kernels.packed.Quads.BIAS;
import static quadfield.kernels.packed.Quads.BYTES;
import static quadfield.kernels.packed.Quads.ONES;
import static quadfield.kernels.packed.Quads.clip;
import static quadfield.kernels.packed.Quads.evens;
import static quadfield.kernels.packed.Quads.gather;
import static quadfield.kernels.packed.Quads.lows;
import static quadfield.kernels.packed.Quads.mask;
import static quadfield.kernels.packed.Quads.odds;
import static quadfield.kernels.packed.Quads.positive;
import static quadfield.kernels.packed.Quads.shift;
import static quadfield.kernels.packed.Quads.spread;

import quadfield.kernels.Deblock;

/**
 * The deblocking filter, one segment at a time and without a branch for each line (H.264 8.7.2.2 to
 * 8.7.2.4). A quad's lanes are four lines of luma, or two of Cb and two of Cr.
 */
public final class PackedDeblock implements Deblock {
    private static final long CHROMA_EDGES = 0x0000_ffff_0000_ffffL;

    private long p3;
    private long p2;
    private long p1;
    private long p0;
    private long q0;
    private long q1;
    private long q2;
    private long q3;

    @Override
    public void lumaVertical(byte[] plane, int pos, int stride, long strengths, int outer, int inner) {
        for (long rest = segments(strengths); rest != 0; rest &= rest - 1) {
            int bit = Long.numberOfTrailingZeros(rest);
            int at = pos + (bit & 12) * stride + (bit >> 2 & 12);
            lumaColumns(plane, at, stride, (int) (strengths >>> bit) & 7, bit < 16 ? outer : inner);
        }
    }

    @Override
    public void lumaHorizontal(byte[] plane, int pos, int stride, long strengths, int outer, int inner) {
        for (long rest = segments(strengths); rest != 0; rest &= rest - 1) {
            int bit = Long.numberOfTrailingZeros(rest);
            int at = pos + (bit >> 2 & 12) * stride + (bit & 12);
            lumaRows(plane, at, stride, (int) (strengths >>> bit) & 7, bit < 16 ? outer : inner);
        }
    }

    @Override
    public void chromaVertical(byte[] plane, int pos, int stride, long strengths, int outer, int inner) {
        for (long rest = segments(strengths & CHROMA_EDGES); rest != 0; rest &= rest - 1) {
            int bit = Long.numberOfTrailingZeros(rest);
            int at = pos + (bit >> 1 & 6) * stride + (bit >> 2 & 8);
            chromaColumns(plane, at, stride, (int) (strengths >>> bit) & 7, bit < 16 ? outer : inner);
        }
    }

    @Override
    public void chromaHorizontal(byte[] plane, int pos, int stride, long strengths, int outer, int inner) {
        for (long rest = segments(strengths & CHROMA_EDGES); rest != 0; rest &= rest - 1) {
            int bit = Long.numberOfTrailingZeros(rest);
            int at = pos + (bit >> 3 & 4) * stride + (bit & 12);
            chromaRows(plane, at, stride, (int) (strengths >>> bit) & 7, bit < 16 ? outer : inner);
        }
    }

    /** The lowest bit of each nibble that has a strength. */
    private static long segments(long strengths) {
        return (strengths | strengths >>> 1 | strengths >>> 2) & 0x1111 * ONES;
    }

    private void lumaRows(byte[] plane, int pos, int stride, int strength, int thresholds) {
        loadRows(plane, pos, stride);
        p2 = spread(getInt(plane, pos - 3 * stride));
        q2 = spread(getInt(plane, pos + 2 * stride));
        if (strength == 4) {
            p3 = spread(getInt(plane, pos - 4 * stride));
            q3 = spread(getInt(plane, pos + 3 * stride));
            strongLuma(thresholds);
            putInt(plane, pos - 3 * stride, gather(p2));
            putInt(plane, pos + 2 * stride, gather(q2));
        } else {
            normalLuma(strength, thresholds);
        }
        putInt(plane, pos - 2 * stride, gather(p1));
        putInt(plane, pos - stride, gather(p0));
        putInt(plane, pos, gather(q0));
        putInt(plane, pos + stride, gather(q1));
    }

    private void chromaRows(byte[] plane, int pos, int stride, int strength, int thresholds) {
        loadRows(plane, pos, stride);
        chroma(strength, thresholds);
        putInt(plane, pos - stride, gather(p0));
        putInt(plane, pos, gather(q0));
    }

    private void loadRows(byte[] plane, int pos, int stride) {
        p1 = spread(getInt(plane, pos - 2 * stride));
        p0 = spread(getInt(plane, pos - stride));
        q0 = spread(getInt(plane, pos));
        q1 = spread(getInt(plane, pos + stride));
    }

    private void lumaColumns(byte[] plane, int pos, int stride, int strength, int thresholds) {
        loadColumns(plane, pos, stride);
        if (strength == 4) {
            strongLuma(thresholds);
            storeColumns(plane, pos - 4, stride, p3 | p2 << 8, p1 | p0 << 8);
            storeColumns(plane, pos, stride, q0 | q1 << 8, q2 | q3 << 8);
        } else {
            normalLuma(strength, thresholds);
            storeColumns(plane, pos - 2, stride, p1 | p0 << 8, q0 | q1 << 8);
        }
    }

    private void loadColumns(byte[] plane, int pos, int stride) {
        // Each side is loaded alone: a load that spans two recent stores would wait for both.
        long upperP = lows(getInt(plane, pos - 4), getInt(plane, pos - 4 + 2 * stride));
        long lowerP = lows(getInt(plane, pos - 4 + stride), getInt(plane, pos - 4 + 3 * stride));
        long upperQ = lows(getInt(plane, pos), getInt(plane, pos + 2 * stride));
        long lowerQ = lows(getInt(plane, pos + stride), getInt(plane, pos + 3 * stride));
        p3 = evens(upperP, lowerP) & BYTES;
        p2 = evens(upperP, lowerP) >>> 8 & BYTES;
        p1 = odds(upperP, lowerP) & BYTES;
        p0 = odds(upperP, lowerP) >>> 8 & BYTES;
        q0 = evens(upperQ, lowerQ) & BYTES;
        q1 = evens(upperQ, lowerQ) >>> 8 & BYTES;
        q2 = odds(upperQ, lowerQ) & BYTES;
        q3 = odds(upperQ, lowerQ) >>> 8 & BYTES;
    }

    /** Stores four bytes in each of four rows: a 16-bit lane of {@code left}, then one of {@code right}. */
    public static void storeColumns(byte[] plane, int pos, int stride, long left, long right) {
        long even = evens(left, right);
        long odd = odds(left, right);
        putInt(plane, pos, (int) even);
        putInt(plane, pos + stride, (int) odd);
        putInt(plane, pos + 2 * stride, (int) (even >>> 32));
        putInt(plane, pos + 3 * stride, (int) (odd >>> 32));
    }

    private void chromaColumns(byte[] plane, int pos, int stride, int strength, int thresholds) {
        long upper = getLong(plane, pos - 4);
        long lower = getLong(plane, pos - 4 + stride);
        long even = evens(upper, lower);
        long odd = odds(upper, lower);
        p1 = spread((int) even);
        p0 = spread((int) odd);
        q0 = spread((int) (even >>> 32));
        q1 = spread((int) (odd >>> 32));
        chroma(strength, thresholds);
        putInt(plane, pos - 2, (int) evens(gather(p0), gather(q0)));
        putInt(plane, pos - 2 + stride, (int) odds(gather(p0), gather(q0)));
    }

    private void normalLuma(int strength, int thresholds) {
        long beta = beta(thresholds) * ONES;
        long filtered = filtered(alpha(thresholds) * ONES, beta);
        long flatP = filtered & below(p2 - p0, beta);
        long flatQ = filtered & below(q2 - q0, beta);
        long tc0 = tc0(thresholds, strength) * ONES;
        long mean = (p0 + q0 + ONES) >>> 1 & BYTES;
        moveEdge((tc0 & mask(filtered)) + (flatP >>> 15) + (flatQ >>> 15));
        p1 += limit(((p2 + mean) >>> 1 & BYTES) - p1, tc0 & mask(flatP));
        q1 += limit(((q2 + mean) >>> 1 & BYTES) - q1, tc0 & mask(flatQ));
    }

    private void strongLuma(int thresholds) {
        long beta = beta(thresholds) * ONES;
        long filtered = filtered(alpha(thresholds) * ONES, beta);
        long small = filtered & below(p0 - q0, ((alpha(thresholds) >> 2) + 2) * ONES);
        long wideP = mask(small & below(p2 - p0, beta));
        long wideQ = mask(small & below(q2 - q0, beta));
        long sumP = p2 + p1 + p0 + q0 + 2 * ONES;
        long sumQ = q2 + q1 + q0 + p0 + 2 * ONES;
        long wideP0 = (2 * sumP - p2 + q1) >>> 3;
        long wideQ0 = (2 * sumQ - q2 + p1) >>> 3;
        smoothEdge(filtered);
        p0 = choose(wideP, wideP0, p0);
        q0 = choose(wideQ, wideQ0, q0);
        p1 = choose(wideP, sumP >>> 2, p1);
        q1 = choose(wideQ, sumQ >>> 2, q1);
        p2 = choose(wideP, (2 * (p3 + p2 + ONES) + sumP) >>> 3, p2);
        q2 = choose(wideQ, (2 * (q3 + q2 + ONES) + sumQ) >>> 3, q2);
    }

    private void chroma(int strength, int thresholds) {
        int cr = thresholds >>> 16;
        long filtered = filtered(pair(alpha(thresholds), alpha(cr)), pair(beta(thresholds), beta(cr)));
        if (strength == 4) {
            smoothEdge(filtered);
        } else {
            moveEdge(pair(tc0(thresholds, strength), tc0(cr, strength)) + ONES & mask(filtered));
        }
    }

    private static long pair(long cb, long cr) {
        return (cb | cr << 32) * 0x1_0001;
    }

    /** The top bit of each lane whose line is filtered. */
    private long filtered(long alpha, long beta) {
        return below(p0 - q0, alpha) & below(p1 - p0, beta) & below(q1 - q0, beta) & BIAS;
    }

    /** What strengths 1 to 3 do to p0 and q0. */
    private void moveEdge(long tc) {
        long delta = limit(shift(4 * (q0 - p0) + p1 - q1 + 4 * ONES, 3), tc);
        p0 = clip(p0 + delta);
        q0 = clip(q0 - delta);
    }

    /** What strength 4 does to p0 and q0 where it changes nothing else. */
    private void smoothEdge(long filtered) {
        p0 = choose(mask(filtered), (2 * p1 + p0 + q1 + 2 * ONES) >>> 2, p0);
        q0 = choose(mask(filtered), (2 * q1 + q0 + p1 + 2 * ONES) >>> 2, q0);
    }

    /** Sets the top bit of each lane whose magnitude is below the bound; the other bits are arbitrary. */
    private static long below(long difference, long bound) {
        long base = bound + 0x7fff * ONES;
        return (base + difference) & (base - difference);
    }

    private static long limit(long value, long bound) {
        return bound - positive(2 * bound - positive(value + bound));
    }

    /** Takes the low byte of {@code changed} in the lanes of the mask. */
    private static long choose(long mask, long changed, long sample) {
        return sample ^ ((sample ^ changed) & mask & BYTES);
    }
}
