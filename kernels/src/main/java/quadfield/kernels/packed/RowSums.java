package quadfield.kernels.packed;

import java.util.Arrays;

/**
 * The row pass of the 4x4 transform (H.264 8.5.12.2), done while the coefficients are laid out.
 *
 * <p>The pass is a sum of one term for each coefficient, so it costs nothing for the absent ones,
 * and the column pass that remains needs no transposition.
 */
public final class RowSums {
    /** A cell without coefficients: four 16-bit lanes, each biased by 2^15. */
    public static final long EMPTY = Quads.BIAS;

    /** What a coefficient in each column, and what half of it, adds to each sample of its row. */
    private static final int[][] WHOLE = {{1, 1, 1, 1}, {1, 0, 0, -1}, {1, -1, -1, 1}, {0, -1, 1, 0}};

    private static final int[][] HALF = {{0, 0, 0, 0}, {0, 1, -1, 0}, {0, 0, 0, 0}, {1, 0, 0, -1}};

    /** Below this, a value and its rounding fit a lane. */
    private static final int LIMIT = 32_000;

    /** Both passes together make no value more than 3.5 * 3.5 times the largest coefficient. */
    private static final int GAIN = 13;

    /** Sixteen rows of four cells. Whoever takes a cell's sums sets it {@link #EMPTY} again. */
    private final long[] cells = new long[64];

    /** For each x: the weights of the whole and the half coefficient in its first cell, then in its second. */
    private final long[] weights = new long[64];

    private final int[] firstCell = new int[16];
    private final boolean twoCells;

    /**
     * Creates sums with a given layout.
     *
     * @param step the distance between a block's samples: 1 for luma, 2 for chroma
     * @param lanes for each byte of a macroblock's row, its lane among the sixteen of a row of cells
     */
    public RowSums(int step, int... lanes) {
        boolean spills = false;
        for (int x = 0; x < 16; x++) {
            int column = x / step & 3;
            int origin = x - column * step;
            firstCell[x] = lanes[origin] / 4;
            for (int i = 0; i < 4; i++) {
                int lane = lanes[origin + i * step];
                int second = lane / 4 - firstCell[x];
                weights[4 * x + 2 * second] += (long) WHOLE[column][i] << 16 * (lane & 3);
                weights[4 * x + 2 * second + 1] += (long) HALF[column][i] << 16 * (lane & 3);
                spills |= second != 0;
            }
        }
        twoCells = spills;
        Arrays.fill(cells, EMPTY);
    }

    public long[] cells() {
        return cells;
    }

    /**
     * Adds coefficients, of whose places only the bits of {@code placeMask} count.
     *
     * @return for each block with a coefficient, the bit of its first cell; or 0, with nothing added,
     *     if a value of either pass might not fit 16 bits
     */
    public long add(int[] coefficients, int from, int to, int placeMask) {
        long blocks = 0;
        int total = 0;
        int peak = 0;
        // "!=" keeps C2 from unrolling a loop that seldom runs more than a few times.
        for (int i = from; i != to; i++) {
            int place = coefficients[i] & placeMask;
            int value = coefficients[i] >> 16;
            int x = place & 15;
            int cell = (place >> 2 & 60) + firstCell[x];
            cells[cell] += value * weights[4 * x] + (value >> 1) * weights[4 * x + 1];
            if (twoCells) {
                cells[cell + 1] += value * weights[4 * x + 2] + (value >> 1) * weights[4 * x + 3];
            }
            blocks |= 1L << (cell & 0x33);
            total += Math.abs(value);
            peak |= Math.abs(value);
        }
        if (Math.min(total, GAIN * peak) < LIMIT) {
            return blocks;
        }
        Arrays.fill(cells, EMPTY);
        return 0;
    }
}
