package quadfield.partition.quadro.repair;

import java.util.Arrays;
import quadfield.kernels.BlockMotion;
import quadfield.kernels.Distance;
import quadfield.kernels.Kernels;
import quadfield.kernels.Picture;
import quadfield.kernels.Samples;

/**
 * Predicts a merged frame from the one before, by blocks of 16x16 that overlap. Vectors start from the coded
 * ones, and are refined on the fields that arrived. At full size the picture has little of a field's aliasing.
 */
final class Compensation {
    /** The masks of a cell that is left out. */
    static final int SKIP = -1;

    /** What each quarter sample away from the coded vector costs, as SAD, and the most that is charged. */
    private static final int PRICE = 1;

    private static final int MAX_PRICE = 16;
    private static final int MAX_STEPS = 8;
    private static final int[] DIAMOND = {-1, 0, 0, -1, 1, 0, 0, 1};

    /** By the two bits of a row's fields, the bytes that belong to them. */
    private static final long[] LANES = {0, 0x00ff_00ff_00ff_00ffL, 0xff00_ff00_ff00_ff00L, -1};

    private final Picture current;
    private final Picture reference;
    private final BlockMotion coded;
    private final int[] masks;
    private final Predictor predictor;
    private final Distance distance;
    private final int columns;
    private final int rows;
    private final BlockMotion found;
    private final byte[] wanted = new byte[16 * Predictor.STRIDE];
    private final int[] lumaSums = new int[64];
    private final int[] chromaSums = new int[32];

    /** The block under search, and its best vector so far. */
    private int column;

    private int row;
    private int mask;
    private int bestX;
    private int bestY;
    private int bestCost;

    /** Takes for each cell the fields of {@code current} that may be read, or {@link #SKIP}. */
    Compensation(Picture current, Picture reference, BlockMotion coded, int[] masks, Kernels kernels) {
        this.current = current;
        this.reference = reference;
        this.coded = coded;
        this.masks = masks;
        predictor = new Predictor(kernels);
        distance = kernels.distance();
        columns = current.width / 16;
        rows = current.height / 16;
        found = new BlockMotion(columns, rows);
    }

    /** Writes the cells that are not skipped. */
    void predict(Picture target) {
        for (row = 0; row < rows; row++) {
            for (column = 0; column < columns; column++) {
                mask = masks[row / 2 * (columns / 2) + column / 2];
                if (mask != SKIP) {
                    search();
                }
            }
        }
        for (int y = 0; y < 2 * rows; y++) {
            for (int x = 0; x < 2 * columns; x++) {
                if (!found.isIntra(x / 2, y / 2)) {
                    blend(x, y);
                    predictor.store(target, 8 * x, 8 * y, 8);
                }
            }
        }
    }

    private void search() {
        copyMasked(wanted, current.luma, current.lumaAt(16 * column, 16 * row), current.stride);
        bestCost = Integer.MAX_VALUE;
        attempt(0, 0);
        for (int i = 0; i < 4; i++) {
            hint(coded, 2 * column + (i & 1), 2 * row + (i >> 1));
            hint(coded, 2 * column + (i & 1) * 3 - 1, 2 * row + (i >> 1) * 3 - 1);
        }
        hint(found, column - 1, row);
        hint(found, column, row - 1);
        for (int scale = 4; scale > 0 && bestCost > 0; scale /= 2) {
            descend(scale);
        }
        found.set(column, row, 0, bestX, bestY, 1);
    }

    private void hint(BlockMotion motion, int x, int y) {
        if (has(motion, x, y) && (motion.x(x, y, 0) != bestX || motion.y(x, y, 0) != bestY)) {
            attempt(motion.x(x, y, 0), motion.y(x, y, 0));
        }
    }

    private static boolean has(BlockMotion motion, int x, int y) {
        return x >= 0 && y >= 0 && x < motion.columns && y < motion.rows && !motion.isIntra(x, y);
    }

    private void descend(int scale) {
        for (int step = 0; step < MAX_STEPS; step++) {
            int x = bestX;
            int y = bestY;
            for (int i = 0; i < DIAMOND.length; i += 2) {
                attempt(x + scale * DIAMOND[i], y + scale * DIAMOND[i + 1]);
            }
            if (x == bestX && y == bestY) {
                return;
            }
        }
    }

    private void attempt(int x, int y) {
        predictor.predictLuma(reference, 16 * column, 16 * row, 16, x, y);
        copyMasked(predictor.luma, predictor.luma, 0, Predictor.STRIDE);
        int cost = distance.sad(wanted, 0, Predictor.STRIDE, predictor.luma, 0, Predictor.STRIDE, 16, 16);
        if (!coded.isIntra(2 * column, 2 * row)) {
            int stray = Math.abs(x - coded.x(2 * column, 2 * row, 0)) + Math.abs(y - coded.y(2 * column, 2 * row, 0));
            cost += Math.min(PRICE * stray, MAX_PRICE);
        }
        if (cost < bestCost) {
            bestCost = cost;
            bestX = x;
            bestY = y;
        }
    }

    private void copyMasked(byte[] block, byte[] from, int pos, int stride) {
        for (int y = 0; y < 16; y++) {
            long lanes = LANES[mask >> 2 * (y & 1) & 3];
            for (int x = 0; x < 16; x += Long.BYTES) {
                Samples.putLong(block, y * Predictor.STRIDE + x, Samples.getLong(from, pos + y * stride + x) & lanes);
            }
        }
    }

    /** Leaves in the predictor an 8x8 block, mixed from the four vectors whose blocks' centres surround it. */
    private void blend(int x, int y) {
        Arrays.fill(lumaSums, 0);
        Arrays.fill(chromaSums, 0);
        for (int corner = 0; corner < 4; corner++) {
            int c = ((x - 1) >> 1) + (corner & 1);
            int r = ((y - 1) >> 1) + (corner >> 1);
            int dx = has(found, c, r) ? found.x(c, r, 0) : found.x(x / 2, y / 2, 0);
            int dy = has(found, c, r) ? found.y(c, r, 0) : found.y(x / 2, y / 2, 0);
            predictor.predict(reference, 8 * x, 8 * y, 8, dx, dy);
            // In half samples, from that block's centre to this one's corner.
            accumulate(16 * x - 32 * c - 16, 16 * y - 32 * r - 16);
        }
        for (int i = 0; i < lumaSums.length; i++) {
            predictor.luma[i / 8 * Predictor.STRIDE + i % 8] = (byte) ((lumaSums[i] + 512) >> 10);
        }
        for (int i = 0; i < chromaSums.length; i++) {
            predictor.chroma[i / 8 * Predictor.STRIDE + i % 8] = (byte) ((chromaSums[i] + 512) >> 10);
        }
    }

    private void accumulate(int left, int top) {
        for (int i = 0; i < lumaSums.length; i++) {
            int weight = (32 - Math.abs(left + 2 * (i & 7) + 1)) * (32 - Math.abs(top + 2 * (i >> 3) + 1));
            lumaSums[i] += weight * (predictor.luma[(i >> 3) * Predictor.STRIDE + (i & 7)] & 0xff);
        }
        for (int i = 0; i < chromaSums.length; i++) {
            int weight = (32 - Math.abs(left + 2 * (i & 6) + 2)) * (32 - Math.abs(top + 4 * (i >> 3) + 2));
            chromaSums[i] += weight * (predictor.chroma[(i >> 3) * Predictor.STRIDE + (i & 7)] & 0xff);
        }
    }
}
