package quadfield.kernels.vector;

import static quadfield.kernels.Samples.getLong;
import static quadfield.kernels.packed.PackedDeblock.storeColumns;
import static quadfield.kernels.vector.EdgeLanes.TRANSPOSED;
import static quadfield.kernels.vector.Strips.WIDTH;
import static quadfield.kernels.vector.Transposition.ROW;
import static quadfield.kernels.vector.Wide.SPLIT;

import quadfield.kernels.Deblock;

/**
 * The deblocking filter, a whole edge at a time (H.264 8.7.2.2 to 8.7.2.4).
 *
 * <p>For vertical edges the macroblock is transposed in units of two bytes, once for all its edges
 * and only as far as they reach. In chroma such a unit is a Cb and a Cr sample, so the result looks
 * like the rows at a horizontal edge.
 */
public final class VectorDeblock implements Deblock {
    private static final long EDGE = 0xffff;
    private static final long EDGE_0 = EDGE;
    private static final long EDGE_1 = EDGE << 16;
    private static final long EDGE_2 = EDGE << 32;
    private static final long EDGE_3 = EDGE << 48;
    private static final int STRONG = 4;

    /** Where {@link #columns} holds lines on their way back. */
    private static final int LINES = 12 * ROW;

    /** Row k holds the two bytes at x = 2k - 4 of sixteen lines. */
    private final byte[] columns = new byte[LINES + 4 * ROW];

    private final EdgeFilters filters = new EdgeFilters();

    @Override
    public void lumaHorizontal(byte[] plane, int pos, int stride, long strengths, int outer, int inner) {
        luma(plane, pos, stride, 4 * stride, strengths, outer, inner);
    }

    @Override
    public void chromaHorizontal(byte[] plane, int pos, int stride, long strengths, int outer, int inner) {
        if ((strengths & EDGE_0) != 0) {
            chroma(plane, pos, stride, (int) strengths, outer);
        }
        if ((strengths & EDGE_2) != 0) {
            chroma(plane, pos + 4 * stride, stride, (int) (strengths >>> 32), inner);
        }
    }

    @Override
    public void lumaVertical(byte[] plane, int pos, int stride, long strengths, int outer, int inner) {
        boolean left = (strengths & (EDGE_0 | EDGE_1)) != 0;
        boolean middle = (strengths & ~EDGE_0) != 0;
        boolean right = (strengths & EDGE_3) != 0;
        for (int x = left ? -4 : 4; x <= (right ? 12 : middle ? 4 : -4); x += 8) {
            int at = column(x);
            Lines.gather(plane, pos + x, pos + x + 8 * stride, stride, columns, at);
            Transposition.squares(columns, at, at);
        }
        luma(columns, column(0), TRANSPOSED, 2 * ROW, strengths, outer, inner);
        // Strengths below 4 change only the middle four of an edge's eight columns, so two edges share a store.
        if ((strengths & STRONG) != 0 || left && (strengths & EDGE_1) == 0) {
            storeLuma(plane, pos, stride, -4);
        }
        if ((strengths & EDGE_1) != 0) {
            storeLuma(plane, pos, stride, -2);
        }
        if ((strengths & (EDGE_2 | EDGE_3)) != 0) {
            storeLuma(plane, pos, stride, right ? 6 : 4);
        }
    }

    @Override
    public void chromaVertical(byte[] plane, int pos, int stride, long strengths, int outer, int inner) {
        if ((strengths & (EDGE_0 | EDGE_2)) == 0) {
            return;
        }
        boolean hasOuter = (strengths & EDGE_0) != 0;
        int first = hasOuter ? pos - 4 : pos + 4;
        int second = hasOuter && (strengths & EDGE_2) != 0 ? pos + 4 : Lines.NONE;
        Lines.gather(plane, first, second, stride, columns, 0);
        Transposition.squares(columns, 0, 0);
        chroma(columns, 2 * ROW, ROW, (int) (hasOuter ? strengths : strengths >>> 32), hasOuter ? outer : inner);
        storeChroma(plane, first + 2, stride, ROW);
        if (second != Lines.NONE) {
            chroma(columns, 2 * ROW + ROW / 2, ROW, (int) (strengths >>> 32), inner);
            storeChroma(plane, second + 2, stride, ROW + ROW / 2);
        }
    }

    /** Stores p0 and q0 in scalar code: a whole vector could be loaded only once its halves had reached the cache. */
    private void storeChroma(byte[] plane, int pos, int stride, int at) {
        storeColumns(plane, pos, stride, getLong(columns, at), getLong(columns, at + ROW));
        storeColumns(plane, pos + 4 * stride, stride, getLong(columns, at + 8), getLong(columns, at + ROW + 8));
    }

    /** Where the transposed macroblock has an even x. */
    private static int column(int x) {
        return (x + 4) * (ROW / 2);
    }

    /** Filters the edges, which lie {@code distance} apart. */
    private void luma(byte[] a, int pos, int stride, int distance, long strengths, int outer, int inner) {
        for (long rest = strengths; rest != 0; ) {
            int edge = Long.numberOfTrailingZeros(rest) >> 4;
            lumaEdge(a, pos + edge * distance, stride, (int) (rest >>> 16 * edge), edge == 0 ? outer : inner);
            rest &= ~(EDGE << 16 * edge);
        }
    }

    private void lumaEdge(byte[] a, int pos, int stride, int strengths, int thresholds) {
        int second = pos + (stride == TRANSPOSED ? 2 * WIDTH : WIDTH);
        if ((strengths & STRONG) != 0) {
            filters.strongLuma(a, pos, stride, thresholds);
            if (SPLIT) {
                filters.strongLuma(a, second, stride, thresholds);
            }
        } else {
            int selectors = EdgeLimits.selectors(strengths & 0xffff);
            filters.normalLuma(a, pos, stride, selectors, thresholds);
            if (SPLIT) {
                filters.normalLuma(a, second, stride, selectors + WIDTH, thresholds);
            }
        }
    }

    private void chroma(byte[] a, int pos, int stride, int strengths, int thresholds) {
        boolean strong = (strengths & STRONG) != 0;
        int selectors = EdgeLimits.selectors(strengths & 0x3333);
        filters.chroma(a, pos, stride, strong, selectors, thresholds);
        if (SPLIT) {
            filters.chroma(a, pos + WIDTH, stride, strong, selectors + WIDTH, thresholds);
        }
    }

    /** Stores the eight columns from {@code x} on. */
    private void storeLuma(byte[] plane, int pos, int stride, int x) {
        Transposition.squares(columns, column(x), LINES);
        Lines.scatter(plane, pos + x, pos + x + 8 * stride, stride, columns, LINES);
    }
}
