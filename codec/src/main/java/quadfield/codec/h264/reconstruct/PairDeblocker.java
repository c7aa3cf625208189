package quadfield.codec.h264.reconstruct;

import static quadfield.codec.h264.picture.Grid.UNAVAILABLE;

import quadfield.codec.h264.picture.Grid;
import quadfield.codec.h264.picture.Macroblocks;
import quadfield.codec.h264.picture.Mb;

/** Deblocks an MBAFF frame, where a macroblock's neighbours depend on the kinds of both pairs (H.264 8.7). */
final class PairDeblocker {
    private final Site site;
    private final Strengths strengths;
    private final EdgeFilter filter;
    private Grid grid = new Grid(1, 1);
    private int[] types = new int[0];

    PairDeblocker(Site site, Strengths strengths, EdgeFilter filter) {
        this.site = site;
        this.strengths = strengths;
        this.filter = filter;
    }

    void beginPicture(Macroblocks macroblocks) {
        grid = macroblocks.grid;
        types = macroblocks.type;
    }

    /** Filters the pairs whose top macroblocks are in a row. */
    void filterRow(int topRow) {
        for (int i = 0; i < 2 * grid.columns(); i++) {
            int bottom = i & 1;
            int cell = grid.cell(i >> 1, topRow + bottom);
            if (filter.enterSliceOf(cell)) {
                site.moveTo(i >> 1, topRow + bottom, types[cell]);
                strengths.setField(site.fieldOfPair);
                vertical(cell, bottom);
                horizontal(cell, bottom);
            }
        }
    }

    private boolean isMixed(int neighbour) {
        return neighbour != UNAVAILABLE && ((types[neighbour] & Mb.FIELD) != 0) != site.fieldOfPair;
    }

    private void vertical(int cell, int bottom) {
        int left = filter.neighbour(cell - 1);
        if (isMixed(left)) {
            mixedLeftEdge(cell, left - bottom * grid.stride(), bottom);
            left = UNAVAILABLE;
        }
        filter.vertical(strengths.vertical(cell, left), cell, left, site.lumaPos, site.chromaPos, site.stride);
    }

    /** Filters the left edge line by line, since the lines alternate between the two macroblocks of the other pair. */
    private void mixedLeftEdge(int cell, int leftPair, int bottom) {
        boolean field = site.fieldOfPair;
        for (int row = 0; row < 16; row++) {
            int left = leftPair + grid.stride() * Grid.mixedLeftMacroblock(field, bottom, row);
            int strength = strengths.mixedLeft(cell, left, bottom, row);
            filter.lumaLine(strength, cell, left, site.lumaPos + row * site.stride);
            // Each chroma row takes the strength of a luma row of the same field.
            if ((row & (field ? 1 : 2)) == 0) {
                int chromaRow = field ? row >> 1 : row >> 1 | (row & 1);
                filter.chromaLine(strength, cell, left, site.chromaPos + chromaRow * site.stride);
            }
        }
    }

    private void horizontal(int cell, int bottom) {
        boolean field = site.fieldOfPair;
        // The macroblock above, if that one is of a frame pair.
        int top = filter.neighbour(cell - (field ? 1 + bottom : 1) * grid.stride());
        long edges;
        if (!isMixed(top)) {
            top = field && top != UNAVAILABLE ? cell - 2 * grid.stride() : top;
            edges = strengths.horizontal(cell, top);
        } else if (field) {
            edges = strengths.horizontal(cell, UNAVAILABLE) | strengths.mixedTop(cell, top);
        } else {
            belowFields(cell, top - grid.stride());
            edges = strengths.horizontal(cell, UNAVAILABLE);
        }
        filter.horizontal(edges, cell, top, site.lumaPos, site.chromaPos, site.stride);
    }

    /** A frame macroblock meets each field of the pair above separately. */
    private void belowFields(int cell, int topPair) {
        for (int parity = 0; parity < 2; parity++) {
            int top = topPair + parity * grid.stride();
            int offset = parity * site.stride;
            int edge = strengths.mixedTop(cell, top);
            filter.horizontal(edge, cell, top, site.lumaPos + offset, site.chromaPos + offset, 2 * site.stride);
        }
    }
}
