package quadfield.codec.h264.reconstruct;

import quadfield.codec.h264.picture.Grid;
import quadfield.codec.h264.picture.PictureRecord;
import quadfield.kernels.Deblock;

/**
 * Deblocks rows of macroblocks (H.264 8.7). Edges of lost macroblocks are left alone.
 *
 * <p>One pass finds a row's strengths, and a second filters the macroblocks that have any. Each loop is then small,
 * and the second's branches are on values that are long since known, so a wrong guess costs little.
 */
final class Deblocker {
    private final Site site = new Site();
    private final Strengths strengths = new Strengths();
    private final EdgeFilter filter;
    private final PairDeblocker pairs;
    private Grid grid = new Grid(1, 1);
    private boolean mbaff;

    /** The row's macroblocks that have work: their columns, and their vertical and horizontal strengths. */
    private int[] columns = new int[0];

    private long[] edges = new long[0];

    Deblocker(Deblock kernel) {
        filter = new EdgeFilter(kernel);
        pairs = new PairDeblocker(site, strengths, filter);
    }

    void beginPicture(PictureRecord record, Deblock kernel) {
        grid = record.macroblocks().grid;
        mbaff = record.isMbaff();
        if (columns.length < grid.columns()) {
            columns = new int[grid.columns()];
            edges = new long[2 * grid.columns()];
        }
        site.beginPicture(record);
        strengths.beginPicture(record.macroblocks(), record.motion());
        strengths.setField(record.isField());
        filter.beginPicture(record, kernel);
        pairs.beginPicture(record.macroblocks());
    }

    /** Filters a row of macroblocks, or under MBAFF the row of pairs that starts there. */
    void filterRow(int row) {
        if (mbaff) {
            pairs.filterRow(row);
        } else {
            apply(row, survey(row));
        }
    }

    /** Fills the two lists, and returns their length. */
    private int survey(int row) {
        int first = grid.cell(0, row);
        int end = first + grid.columns();
        int count = 0;
        for (int cell = first; cell != end; cell++) {
            if (filter.enterSliceOf(cell)) {
                int left = filter.neighbour(cell - 1);
                int top = filter.neighbour(cell - grid.stride());
                if (filter.acts(cell, left, top)) {
                    long vertical = strengths.vertical(cell, left);
                    long horizontal = strengths.horizontal(cell, top);
                    columns[count] = cell - first;
                    edges[2 * count] = vertical;
                    edges[2 * count + 1] = horizontal;
                    count += (int) (-(vertical | horizontal) >>> 63);
                }
            }
        }
        return count;
    }

    private void apply(int row, int count) {
        site.moveTo(0, row, 0);
        int first = grid.cell(0, row);
        for (int i = 0; i != count; i++) {
            int cell = first + columns[i];
            int lumaPos = site.lumaPos + 16 * columns[i];
            int chromaPos = site.chromaPos + 16 * columns[i];
            filter.enterSliceOf(cell);
            filter.vertical(edges[2 * i], cell, cell - 1, lumaPos, chromaPos, site.stride);
            filter.horizontal(edges[2 * i + 1], cell, cell - grid.stride(), lumaPos, chromaPos, site.stride);
        }
    }
}
