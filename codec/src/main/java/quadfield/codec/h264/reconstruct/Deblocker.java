package quadfield.codec.h264.reconstruct;

import quadfield.codec.h264.picture.Grid;
import quadfield.codec.h264.picture.Macroblocks;
import quadfield.codec.h264.picture.Mb;
import quadfield.codec.h264.picture.PictureRecord;
import quadfield.codec.h264.syntax.SliceHeader.Deblocking;
import quadfield.kernels.Deblock;
import quadfield.kernels.scalar.ScalarDeblock;

/** Decides which edges of each macroblock to filter, and how hard (H.264 8.7). Edges of lost macroblocks are left alone. */
final class Deblocker {
    /** Below this indexA or indexB, no sample changes (table 8-16). */
    private static final int FIRST_ACTIVE_INDEX = 16;

    /** The edges that chroma shares with luma: 0 and 2. */
    private static final long CHROMA_EDGES = 0x0000_ffff_0000_ffffL;

    private final Site site = new Site();
    private final Strengths strengths = new Strengths();

    /** The kernels' thresholds by QP, under the current offsets. */
    private final int[] thresholds = new int[64];

    private PictureRecord record = new PictureRecord();
    private Macroblocks macroblocks = new Macroblocks(new Grid(1, 1));
    private Deblock kernel;
    private Deblocking controls = Deblocking.DEFAULT;

    /** Added to packed QPs, it sets the top bit of each byte whose QP is high enough for filtering. */
    private int activeBias;

    private int slice;
    private int gridStride;
    private boolean hasChroma;
    private boolean fieldPicture;
    private boolean mbaff;

    Deblocker(Deblock kernel) {
        this.kernel = kernel;
        tabulate();
    }

    void beginPicture(PictureRecord newRecord, Deblock newKernel) {
        record = newRecord;
        kernel = newKernel;
        macroblocks = record.macroblocks();
        gridStride = macroblocks.grid.stride();
        hasChroma = record.sps().hasChroma();
        fieldPicture = record.isField();
        mbaff = record.isMbaff();
        slice = Macroblocks.LOST;
        site.beginPicture(record);
        strengths.beginPicture(macroblocks, record.motion());
    }

    private void beginSlice(int number) {
        slice = number;
        Deblocking old = controls;
        controls = record.slices.get(number - 1).header.deblocking();
        if (controls.offsetA() != old.offsetA() || controls.offsetB() != old.offsetB()) {
            tabulate();
        }
    }

    private void tabulate() {
        for (int qp = 0; qp <= 51; qp++) {
            thresholds[qp] = Math.max(0, Math.min(qp + controls.offsetA(), 51))
                    | Math.max(0, Math.min(qp + controls.offsetB(), 51)) << 8;
        }
        activeBias = 0x01_0101 * (0x80 - FIRST_ACTIVE_INDEX + Math.min(controls.offsetA(), controls.offsetB()));
    }

    /** Filters one row of macroblocks, or the two of a row of MBAFF pairs. */
    void filterRows(int firstRow, int count) {
        Grid grid = macroblocks.grid;
        for (int i = 0; i < count * grid.columns(); i++) {
            int column = i >> (count - 1);
            int row = firstRow + (i & (count - 1));
            int cell = grid.cell(column, row);
            int owner = macroblocks.slice[cell];
            if (owner != Macroblocks.LOST) {
                if (owner != slice) {
                    beginSlice(owner);
                }
                if (controls.disableIdc() != Deblocking.OFF) {
                    filter(column, row, cell);
                }
            }
        }
    }

    private boolean filtersAgainst(int other) {
        int owner = macroblocks.slice[other];
        return owner == slice || (owner != Macroblocks.LOST && controls.disableIdc() != Deblocking.WITHIN_SLICE);
    }

    private boolean isField(int cell) {
        return (macroblocks.type[cell] & Mb.FIELD) != 0;
    }

    private void filter(int column, int row, int cell) {
        if (mbaff) {
            filterInPair(column, row, cell);
            return;
        }
        int left = cell - 1;
        int top = cell - gridStride;
        strengths.inner(cell, fieldPicture);
        long vertical = strengths.vertical | (filtersAgainst(left) ? strengths.left(left) : 0);
        long horizontal = strengths.horizontal | (filtersAgainst(top) ? strengths.top(top, false) : 0);
        if ((vertical | horizontal) != 0) {
            site.moveTo(column, row, 0);
            vertical(vertical, cell, left);
            horizontal(horizontal, cell, top, 0, site.stride);
        }
    }

    private void filterInPair(int column, int row, int cell) {
        boolean field = isField(cell);
        int bottom = row & 1;
        site.moveTo(column, row, macroblocks.type[cell]);
        strengths.inner(cell, field);

        int left = cell - 1;
        long vertical = strengths.vertical;
        if (filtersAgainst(left) && isField(left) != field) {
            mixedLeftEdge(cell, left - bottom * gridStride, field, bottom);
        } else if (filtersAgainst(left)) {
            vertical |= strengths.left(left);
        }
        vertical(vertical, cell, left);

        // The macroblock above, if both pairs are frame pairs.
        int top = field ? cell - (1 + bottom) * gridStride : cell - gridStride;
        long horizontal = strengths.horizontal;
        if (filtersAgainst(top) && !field && isField(top)) {
            // A frame macroblock meets each field of the pair above separately.
            for (int parity = 0; parity < 2; parity++) {
                int above = top - (1 - parity) * gridStride;
                horizontal(strengths.top(above, true), cell, above, parity * site.stride, 2 * site.stride);
            }
        } else if (filtersAgainst(top)) {
            top = field && isField(top) ? cell - 2 * gridStride : top;
            horizontal |= strengths.top(top, isField(top) != field);
        }
        horizontal(horizontal, cell, top, 0, site.stride);
    }

    /** Filters the left edge line by line, since the lines alternate between the two macroblocks of the other pair. */
    private void mixedLeftEdge(int cell, int leftPair, boolean field, int bottom) {
        for (int row = 0; row < 16; row++) {
            int other = leftPair + gridStride * Grid.mixedLeftMacroblock(field, bottom, row);
            int strength = strengths.mixedLeft(other, bottom, row);
            int qps = meanQps(cell, other);
            ScalarDeblock.lumaLine(site.luma, site.lumaPos + row * site.stride, 1, strength, lumaThresholds(qps));
            // Each chroma row takes the strength of a luma row of the same field.
            if (hasChroma && (row & (field ? 1 : 2)) == 0) {
                int pos = site.chromaPos + (field ? row >> 1 : row >> 1 | row & 1) * site.stride;
                ScalarDeblock.chromaLine(site.chroma, pos, 2, strength, chromaThresholds(qps) & 0xffff);
                ScalarDeblock.chromaLine(site.chroma, pos + 1, 2, strength, chromaThresholds(qps) >> 16);
            }
        }
    }

    private int meanQps(int cell, int other) {
        return (macroblocks.qp[cell] + macroblocks.qp[other] + 0x01_0101) >> 1 & 0x3f_3f3f;
    }

    private int lumaThresholds(int qps) {
        return thresholds[qps & 63];
    }

    private int chromaThresholds(int qps) {
        return thresholds[qps >> 8 & 63] | thresholds[qps >> 16 & 63] << 16;
    }

    /** The top bit of a plane's byte says whether either of its QPs lets the filter act. */
    private int active(int inner, int outer) {
        return ((inner + activeBias) | (outer + activeBias)) & (hasChroma ? 0x80_8080 : 0x80);
    }

    private void vertical(long edges, int cell, int other) {
        if (edges != 0) {
            int inner = macroblocks.qp[cell];
            int outer = meanQps(cell, other);
            int active = active(inner, outer);
            if ((active & 0x80) != 0) {
                kernel.lumaVertical(
                        site.luma, site.lumaPos, site.stride, edges, lumaThresholds(outer), lumaThresholds(inner));
            }
            if (active > 0x80 && (edges & CHROMA_EDGES) != 0) {
                kernel.chromaVertical(
                        site.chroma,
                        site.chromaPos,
                        site.stride,
                        edges,
                        chromaThresholds(outer),
                        chromaThresholds(inner));
            }
        }
    }

    private void horizontal(long edges, int cell, int other, int offset, int stride) {
        if (edges != 0) {
            int inner = macroblocks.qp[cell];
            int outer = meanQps(cell, other);
            int active = active(inner, outer);
            if ((active & 0x80) != 0) {
                kernel.lumaHorizontal(
                        site.luma, site.lumaPos + offset, stride, edges, lumaThresholds(outer), lumaThresholds(inner));
            }
            if (active > 0x80 && (edges & CHROMA_EDGES) != 0) {
                kernel.chromaHorizontal(
                        site.chroma,
                        site.chromaPos + offset,
                        stride,
                        edges,
                        chromaThresholds(outer),
                        chromaThresholds(inner));
            }
        }
    }
}
