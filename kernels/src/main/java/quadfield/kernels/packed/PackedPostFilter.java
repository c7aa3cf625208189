package quadfield.kernels.packed;

import static quadfield.kernels.Samples.getInt;
import static quadfield.kernels.Samples.getLong;
import static quadfield.kernels.Samples.putInt;
import static quadfield.kernels.Samples.putLong;
import static quadfield.kernels.packed.Quads.BIAS;
import static quadfield.kernels.packed.Quads.BYTES;
import static quadfield.kernels.packed.Quads.ONES;
import static quadfield.kernels.packed.Quads.evens;
import static quadfield.kernels.packed.Quads.highs;
import static quadfield.kernels.packed.Quads.lows;
import static quadfield.kernels.packed.Quads.odds;
import static quadfield.kernels.packed.Quads.positive;
import static quadfield.kernels.packed.WideLanes.even;
import static quadfield.kernels.packed.WideLanes.odd;

import quadfield.kernels.PostFilter;

/** The deblocking filter of H.263 J.3, four lines at a time. */
final class PackedPostFilter implements PostFilter {
    /** The four samples across the edge, each for four lines. */
    private long a, b, c, d;

    @Override
    public void horizontalEdge(byte[] plane, int pos, int stride, int strength) {
        for (int at = pos; at < pos + 16; at += Long.BYTES) {
            load(plane, at - 2 * stride, stride);
            filterBytes(strength, false);
            store(plane, at - 2 * stride, stride);
        }
    }

    @Override
    public void verticalEdge(byte[] plane, int pos, int stride, boolean interleaved, int strength) {
        for (int at = pos; at != pos + 8 * stride; at += 4 * stride) {
            if (interleaved) {
                load(plane, at - 4, stride);
                filterBytes(strength, true);
                store(plane, at - 4, stride);
            } else {
                filterLumaRows(plane, at - 2, stride, strength);
            }
        }
    }

    private void filterLumaRows(byte[] plane, int pos, int stride, int strength) {
        // Spreading leaves the middle samples of a row swapped, so after the transposition b and c are.
        transpose(
                Quads.spread(getInt(plane, pos)),
                Quads.spread(getInt(plane, pos + stride)),
                Quads.spread(getInt(plane, pos + 2 * stride)),
                Quads.spread(getInt(plane, pos + 3 * stride)));
        filter(a, c, b, d, strength);
        transpose(a, c, b, d);
        putInt(plane, pos, Quads.gather(a));
        putInt(plane, pos + stride, Quads.gather(b));
        putInt(plane, pos + 2 * stride, Quads.gather(c));
        putInt(plane, pos + 3 * stride, Quads.gather(d));
    }

    private void load(byte[] plane, int pos, int stride) {
        a = getLong(plane, pos);
        b = getLong(plane, pos + stride);
        c = getLong(plane, pos + 2 * stride);
        d = getLong(plane, pos + 3 * stride);
    }

    private void store(byte[] plane, int pos, int stride) {
        putLong(plane, pos, a);
        putLong(plane, pos + stride, b);
        putLong(plane, pos + 2 * stride, c);
        putLong(plane, pos + 3 * stride, d);
    }

    /** Filters four rows of eight bytes: down their columns, or else along them, as pairs of Cb and Cr. */
    private void filterBytes(int strength, boolean along) {
        if (along) {
            transpose(a, b, c, d);
        }
        long oddA = odd(a);
        long oddB = odd(b);
        long oddC = odd(c);
        long oddD = odd(d);
        filter(even(a), even(b), even(c), even(d), strength);
        long evenA = a;
        long evenB = b;
        long evenC = c;
        long evenD = d;
        filter(oddA, oddB, oddC, oddD, strength);
        a = a << 8 | evenA;
        b = b << 8 | evenB;
        c = c << 8 | evenC;
        d = d << 8 | evenD;
        if (along) {
            transpose(a, b, c, d);
        }
    }

    private void transpose(long p, long q, long r, long s) {
        a = lows(evens(p, q), evens(r, s));
        b = lows(odds(p, q), odds(r, s));
        c = highs(evens(p, q), evens(r, s));
        d = highs(odds(p, q), odds(r, s));
    }

    private void filter(long p, long q, long r, long s, int strength) {
        long span = p - s;
        long step = span + 4 * (r - q);
        long jump = (2 * positive(step) - step) >>> 3 & BYTES;
        long inner = min(jump, positive(2 * ONES * strength - jump));
        long outer = min((2 * positive(span) - span) >>> 2 & BYTES, inner >>> 1 & BYTES);
        inner = withSignOf(inner, step);
        outer = withSignOf(outer, span);
        a = p - outer;
        b = Quads.clip(q + inner);
        c = Quads.clip(r - inner);
        d = s + outer;
    }

    private static long min(long x, long y) {
        return x - positive(x - y);
    }

    private static long withSignOf(long magnitudes, long quad) {
        return 2 * (magnitudes & Quads.mask((quad + BIAS) & BIAS)) - magnitudes;
    }
}
