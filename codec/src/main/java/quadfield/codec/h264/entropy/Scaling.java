package quadfield.codec.h264.entropy;

import quadfield.codec.h264.syntax.Pps;
import quadfield.codec.h264.syntax.ScalingLists;
import quadfield.codec.h264.syntax.Sps;

/**
 * Inverse scanning and scaling in one table (H.264 8.5.6 to 8.5.9 and 8.5.12.1). For each kind of
 * block and each QP modulo 6, a row gives {@code scale << 8 | place} by scan position, so that a
 * level becomes a transform kernel's entry as soon as it is read.
 */
final class Scaling {
    private static final int ROWS_8X8 = 6 * 6 * 16;

    /** Rows that leave DC levels as they are, since these are scaled after their own transform. */
    static final int LUMA_DC = ROWS_8X8 + 2 * 6 * 64;

    static final int CHROMA_DC = LUMA_DC + 16;

    /** Where the rows for field macroblocks start; those for frame macroblocks start at 0. */
    static final int FIELD = CHROMA_DC + 4;

    private static final int UNITY = 64;

    /** normAdjust4x4 and normAdjust8x8, by QP modulo 6 and class of position. */
    static final int[][] NORM_4X4 = {{10, 16, 13}, {11, 18, 14}, {13, 20, 16}, {14, 23, 18}, {16, 25, 20}, {18, 29, 23}
    };

    private static final int[][] NORM_8X8 = {
        {20, 18, 32, 19, 25, 24},
        {22, 19, 35, 21, 28, 26},
        {26, 23, 42, 24, 33, 31},
        {28, 25, 45, 26, 35, 33},
        {32, 28, 51, 30, 40, 38},
        {36, 32, 58, 34, 46, 43}
    };

    /** Table 8-15, from qPI 30 on. */
    private static final byte[] CHROMA_QP = {
        29, 30, 31, 32, 32, 33, 34, 34, 35, 35, 36, 36, 37, 37, 37, 38, 38, 38, 39, 39, 39, 39
    };

    final int[] table = new int[2 * FIELD];

    private final ScalingLists sequenceLists;
    private final ScalingLists pictureLists;
    private final boolean cabac;

    Scaling(Sps sps, Pps pps) {
        sequenceLists = sps.scalingLists();
        pictureLists = pps.scalingLists();
        cabac = pps.cabac();
        tabulate(0, ScanTables.ZIGZAG_4X4, ScanTables.ZIGZAG_8X8);
        tabulate(FIELD, ScanTables.FIELD_4X4, ScanTables.FIELD_8X8);
    }

    boolean serves(Sps sps, Pps pps) {
        return sequenceLists == sps.scalingLists() && pictureLists == pps.scalingLists() && cabac == pps.cabac();
    }

    static int chromaQp(int lumaQp, int offset) {
        int index = Math.max(0, Math.min(lumaQp + offset, 51));
        return index < 30 ? index : CHROMA_QP[index - 30];
    }

    /** The row for 4x4 blocks of plane 0 (luma), 1 (Cb) or 2 (Cr). */
    static int row4x4(int plane, boolean intra, int qp) {
        return ((intra ? plane : plane + 3) * 6 + qp % 6) * 16;
    }

    /** The row for 8x8 blocks. For CAVLC, its quarters are the four interleaved sets that it codes in turn. */
    static int row8x8(boolean intra, int qp) {
        return ROWS_8X8 + ((intra ? 0 : 6) + qp % 6) * 64;
    }

    /**
     * Makes a transform kernel's entry.
     *
     * @param level already shifted left by QP / 6
     * @param blockPlace the place of the block's first sample
     */
    static int entry(int level, int scaleAndPlace, int blockPlace) {
        return (level * (scaleAndPlace >> 8) + 32) >> 6 << 16 | blockPlace | (scaleAndPlace & 0xff);
    }

    /** LevelScale4x4, from the first entry of a row for 4x4 blocks. */
    static int dcScale(int scaleAndPlace) {
        return scaleAndPlace >> 10;
    }

    private void tabulate(int start, byte[] scan4x4, byte[] scan8x8) {
        for (int list = 0; list < ScalingLists.COUNT; list++) {
            int[] weights = ScalingLists.resolve(pictureLists, sequenceLists, list);
            int[] byPlace = new int[128];
            for (int i = 0; i < weights.length; i++) {
                byPlace[(list < 6 ? ScanTables.ZIGZAG_4X4 : ScanTables.ZIGZAG_8X8)[i]] = weights[i];
            }
            for (int qp = 0; qp < 6; qp++) {
                if (list < 6) {
                    tabulate4x4(start + row4x4(list % 3, list < 3, qp), scan4x4, byPlace, NORM_4X4[qp], list % 3);
                } else {
                    tabulate8x8(start + row8x8(list == 6, qp), scan8x8, byPlace, NORM_8X8[qp]);
                }
            }
        }
        for (int i = 0; i < 16; i++) {
            table[start + LUMA_DC + i] = UNITY << 8 | scan4x4[i];
        }
        for (int i = 0; i < 4; i++) {
            table[start + CHROMA_DC + i] = UNITY << 8 | i;
        }
    }

    private void tabulate4x4(int row, byte[] scan, int[] weights, int[] norms, int plane) {
        for (int i = 0; i < 16; i++) {
            int x = scan[i] & 3;
            int y = scan[i] >> 4;
            int norm = norms[((x ^ y) & 1) != 0 ? 2 : x & 1];
            // Four times the scale, so that 4x4 and 8x8 blocks share one rounding shift.
            table[row + i] = 4 * weights[scan[i]] * norm << 8 | y << 4 | (plane == 0 ? x : 2 * x + plane - 1);
        }
    }

    private void tabulate8x8(int row, byte[] scan, int[] weights, int[] norms) {
        for (int i = 0; i < 64; i++) {
            int x = scan[i] & 3;
            int y = scan[i] >> 4 & 3;
            int kind;
            if (((x | y) & 1) == 0) {
                kind = x != y ? 4 : x;
            } else if ((x & y & 1) != 0) {
                kind = 1;
            } else {
                kind = x == 0 || y == 0 ? 3 : 5;
            }
            table[row + (cabac ? i : i % 4 * 16 + i / 4)] = weights[scan[i]] * norms[kind] << 8 | scan[i];
        }
    }
}
