package quadfield.transport.raster;

import java.util.Arrays;
import quadfield.kernels.Picture;

/**
 * Interpolates the chroma of a rectangle to luma resolution, a row at a time, with a cubic filter from
 * where the stream sites it (H.264 figure E-1). A {@code long} holds Cb in its low half and Cr in its
 * high half, so that one multiplication serves both.
 */
final class ChromaUpsampler {
    /** Results count in eighths of a level. */
    static final int STEPS = 8;

    /** Levels added to every result, which keep the filter's undershoot above zero. */
    static final int BIAS = 128;

    /** One more than the largest result. */
    static final int RANGE = (256 + 2 * BIAS) * STEPS;

    /** Keys' cubic with a = -0.6, in 128ths, for samples -1 to 2, at 0 to 3 quarters of a sample. */
    private static final long[][] TAPS = {{0, 128, 0, 0}, {-11, 112, 31, -4}, {-10, 74, 74, -10}, {-4, 31, 112, -11}};

    /** Takes the gain of two filters, 128 each, down to {@link #STEPS}. */
    private static final int SHIFT = 11;

    private static final long BOTH = 1L << 32 | 1;
    private static final long ROUNDING = BOTH * (BIAS * STEPS * 2 + 1 << SHIFT - 1);

    /** Samples repeated at each end of a row, for the filter to reach. */
    private static final int MARGIN = 2;

    private final Picture picture;
    private final int firstColumn;
    private final int firstRow;
    private final int lastRow;

    /** How far right of and below the first luma sample the first chroma sample lies, in half luma samples. */
    private final int siteX;

    private final int siteY;

    /** The four latest rows of the picture, each at its number modulo 4. */
    private final long[][] rows;

    private final int[] rowNumbers = {-1, -1, -1, -1};
    private final long[] filtered;
    private final long[] result;

    /** Takes a rectangle in luma samples, and reads no chroma outside it. */
    ChromaUpsampler(Picture picture, int left, int top, int width, int height, int chromaLocation) {
        this.picture = picture;
        firstColumn = left / 2;
        firstRow = top / 2;
        lastRow = (top + height - 1) / 2;
        siteX = chromaLocation & 1;
        siteY = chromaLocation >> 1 == 1 ? 0 : chromaLocation >> 1 == 2 ? 2 : 1;
        int columns = (left + width + 1) / 2 - firstColumn;
        rows = new long[4][columns];
        filtered = new long[columns + 2 * MARGIN];
        result = new long[2 * columns];
    }

    /** The Cb of a result, below {@link #RANGE}. */
    static int cb(long result) {
        return (int) (result >> SHIFT) & RANGE - 1;
    }

    static int cr(long result) {
        return (int) (result >> 32 + SHIFT) & RANGE - 1;
    }

    /** The results for a luma row, from the even column at or before the rectangle. The array is reused. */
    long[] row(int y) {
        filterDown(2 * y - siteY);
        filterAcross(0);
        filterAcross(1);
        return result;
    }

    private void filterDown(int quarters) {
        long[] row0 = unpacked((quarters >> 2) - 1);
        long[] row1 = unpacked(quarters >> 2);
        long[] row2 = unpacked((quarters >> 2) + 1);
        long[] row3 = unpacked((quarters >> 2) + 2);
        long[] taps = TAPS[quarters & 3];
        long tap0 = taps[0];
        long tap1 = taps[1];
        long tap2 = taps[2];
        long tap3 = taps[3];
        long[] out = filtered;
        for (int x = 0; x < row0.length; x++) {
            out[MARGIN + x] = tap0 * row0[x] + tap1 * row1[x] + tap2 * row2[x] + tap3 * row3[x];
        }
        Arrays.fill(out, 0, MARGIN, out[MARGIN]);
        Arrays.fill(out, out.length - MARGIN, out.length, out[out.length - MARGIN - 1]);
    }

    private long[] unpacked(int wanted) {
        int y = Math.max(firstRow, Math.min(lastRow, wanted));
        long[] row = rows[y & 3];
        if (rowNumbers[y & 3] != y) {
            rowNumbers[y & 3] = y;
            byte[] chroma = picture.chroma;
            int at = picture.chromaAt(firstColumn, y);
            for (int x = 0; x < row.length; x++) {
                row[x] = (chroma[at + 2 * x + 1] & 0xFFL) << 32 | chroma[at + 2 * x] & 0xFF;
            }
        }
        return row;
    }

    /** Interpolates for the even or the odd luma columns. */
    private void filterAcross(int parity) {
        int quarters = 2 * parity - siteX;
        long[] taps = TAPS[quarters & 3];
        long tap0 = taps[0];
        long tap1 = taps[1];
        long tap2 = taps[2];
        long tap3 = taps[3];
        long[] in = filtered;
        long[] out = result;
        int start = MARGIN - 1 + (quarters >> 2);
        for (int x = 0; x < out.length / 2; x++) {
            int i = start + x;
            out[2 * x + parity] = tap0 * in[i] + tap1 * in[i + 1] + tap2 * in[i + 2] + tap3 * in[i + 3] + ROUNDING;
        }
    }
}
