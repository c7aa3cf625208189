package quadfield.codec.h264.picture;

/**
 * Numbers the cells of a picture's per-macroblock arrays.
 *
 * <p>Two rows of border cells lie above the macroblocks and one column between their rows, so every
 * neighbour has a cell and none needs an edge test. Under MBAFF, a pair's top macroblock lies in an
 * even row and its bottom one below it.
 *
 * @param columns macroblocks in a row
 * @param rows macroblock rows of the frame or field
 */
public record Grid(int columns, int rows) {
    /** The cell that stands in for every neighbour that is not available. */
    public static final int UNAVAILABLE = 0;

    public int stride() {
        return columns + 1;
    }

    public int cell(int x, int y) {
        return (y + 2) * stride() + x + 1;
    }

    public int cells() {
        return cell(0, rows);
    }

    /** The row, counted from the top of its pair, of the sample left of row {@code y} of an MBAFF macroblock (table 6-4). */
    private static int pairRow(boolean field, int bottom, int y) {
        return field ? 2 * y + bottom : y + 16 * bottom;
    }

    /** Which macroblock (0 or 1) of a left pair of the other kind holds the sample beside luma row {@code y}. */
    public static int mixedLeftMacroblock(boolean field, int bottom, int y) {
        int row = pairRow(field, bottom, y);
        return field ? row >> 4 : row & 1;
    }

    /** The row of 4x4 blocks, in {@link #mixedLeftMacroblock}, that holds that sample. */
    public static int mixedLeftBlockRow(boolean field, int bottom, int y) {
        int row = pairRow(field, bottom, y);
        return (field ? row & 15 : row >> 1) >> 2;
    }
}
