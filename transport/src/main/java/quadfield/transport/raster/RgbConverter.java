package quadfield.transport.raster;

import java.util.Objects;
import quadfield.kernels.Picture;

/**
 * Turns 4:2:0 pictures into opaque 0xAARRGGBB pixels, by the matrices of ITU-T H.273 8.3. Chroma is
 * interpolated with a cubic filter from where the stream sites it. Primaries and transfer are left as
 * they are. It is immutable, so threads can share it.
 */
public final class RgbConverter {
    /** Fraction bits of the filter taps. */
    private static final int TAP_BITS = 7;

    /** Fraction bits of interpolated chroma. */
    private static final int CHROMA_BITS = 6;

    /** Fraction bits of the sums that become red, green and blue. */
    private static final int SUM_BITS = 20;

    /** Keys' cubic with a = -0.6, for samples -1 to 2, at 0 to 3 quarters of a sample. */
    private static final int[][] TAPS = {{0, 128, 0, 0}, {-11, 112, 31, -4}, {-10, 74, 74, -10}, {-4, 31, 112, -11}};

    /** Chroma pairs repeated at each end of a row, for the filter to reach. */
    private static final int MARGIN = 2;

    private static final int YCGCO = 8;

    private final int lumaGain;
    private final int lumaBias;
    private final int redFromCb;
    private final int redFromCr;
    private final int greenFromCb;
    private final int greenFromCr;
    private final int blueFromCb;
    private final int blueFromCr;

    /** How far right of and below the first luma sample the first chroma sample lies, in half luma samples. */
    private final int siteX;

    private final int siteY;

    /**
     * Prepares a conversion.
     *
     * @param matrix matrix_coefficients; an unspecified or unknown one is taken as BT.601
     * @param chromaLocation chroma_sample_loc_type (H.264 figure E-1)
     */
    public RgbConverter(int matrix, boolean fullRange, int chromaLocation) {
        double[] weights =
                switch (matrix) {
                    case 1 -> new double[] {0.2126, 0.0722};
                    case 4 -> new double[] {0.30, 0.11};
                    case 7 -> new double[] {0.212, 0.087};
                    case 9, 10 -> new double[] {0.2627, 0.0593};
                    default -> new double[] {0.299, 0.114};
                };
        double red = 2 * (1 - weights[0]);
        double blue = 2 * (1 - weights[1]);
        double green = 1 - weights[0] - weights[1];
        double[] rows = matrix == YCGCO
                ? new double[] {-1, 1, 1, 0, -1, -1}
                : new double[] {0, red, -blue * weights[1] / green, -red * weights[0] / green, blue, 0};
        double scale = (fullRange ? 1 : 255.0 / 224) * (1 << SUM_BITS - CHROMA_BITS);
        redFromCb = (int) Math.round(rows[0] * scale);
        redFromCr = (int) Math.round(rows[1] * scale);
        greenFromCb = (int) Math.round(rows[2] * scale);
        greenFromCr = (int) Math.round(rows[3] * scale);
        blueFromCb = (int) Math.round(rows[4] * scale);
        blueFromCr = (int) Math.round(rows[5] * scale);
        lumaGain = (int) Math.round((fullRange ? 1 : 255.0 / 219) * (1 << SUM_BITS));
        lumaBias = (1 << SUM_BITS - 1) - (fullRange ? 0 : 16 * lumaGain);
        siteX = chromaLocation & 1;
        siteY = chromaLocation >> 1 == 1 ? 0 : chromaLocation >> 1 == 2 ? 2 : 1;
    }

    /**
     * Converts a rectangle of luma samples, and reads nothing outside it.
     *
     * @param rgb takes {@code width * height} pixels, row by row; after a quarter turn a row has
     *     {@code height} of them
     * @param rotation the clockwise turn: 0, 90, 180 or 270 degrees
     */
    public void convert(int[] rgb, Picture picture, int left, int top, int width, int height, int rotation) {
        Objects.checkFromIndexSize(left, width, picture.width);
        Objects.checkFromIndexSize(top, height, picture.height);
        Objects.checkFromIndexSize(0, width * height, rgb.length);
        int pairs = (left + width + 1) / 2 - left / 2;
        int[] vertical = new int[2 * (pairs + 2 * MARGIN)];
        int[] cb = new int[2 * pairs];
        int[] cr = new int[2 * pairs];
        int[] row = new int[width];
        for (int y = 0; y < height; y++) {
            filterDown(vertical, picture, left / 2, pairs, 2 * (top + y) - siteY, top / 2, (top + height - 1) / 2);
            filterAcross(cb, cr, vertical, 0);
            filterAcross(cb, cr, vertical, 1);
            mix(row, picture.luma, picture.lumaAt(left, top + y), cb, cr, left & 1);
            switch (rotation) {
                case 0 -> System.arraycopy(row, 0, rgb, y * width, width);
                case 90 -> scatter(rgb, height - 1 - y, height, row);
                case 180 -> scatter(rgb, (height - y) * width - 1, -1, row);
                case 270 -> scatter(rgb, (width - 1) * height + y, -height, row);
                default -> throw new IllegalArgumentException("not a quarter turn: " + rotation);
            }
        }
    }

    /** Interpolates a row of chroma pairs, centred on zero, at a height given in quarters of a chroma row. */
    private static void filterDown(int[] out, Picture picture, int x, int pairs, int quarters, int first, int last) {
        byte[] chroma = picture.chroma;
        int y = quarters >> 2;
        int row0 = picture.chromaAt(x, clamp(y - 1, first, last));
        int row1 = picture.chromaAt(x, clamp(y, first, last));
        int row2 = picture.chromaAt(x, clamp(y + 1, first, last));
        int row3 = picture.chromaAt(x, clamp(y + 2, first, last));
        int[] taps = TAPS[quarters & 3];
        int tap0 = taps[0];
        int tap1 = taps[1];
        int tap2 = taps[2];
        int tap3 = taps[3];
        for (int i = 0; i < 2 * pairs; i++) {
            out[2 * MARGIN + i] = tap0 * (chroma[row0 + i] & 0xFF)
                    + tap1 * (chroma[row1 + i] & 0xFF)
                    + tap2 * (chroma[row2 + i] & 0xFF)
                    + tap3 * (chroma[row3 + i] & 0xFF)
                    - (128 << TAP_BITS);
        }
        for (int i = 0; i < 2 * MARGIN; i++) {
            out[i] = out[2 * MARGIN + (i & 1)];
            out[out.length - 1 - i] = out[out.length - 1 - 2 * MARGIN - (i & 1)];
        }
    }

    /** Interpolates chroma for the even or the odd luma columns. */
    private void filterAcross(int[] cb, int[] cr, int[] in, int parity) {
        int quarters = 2 * parity - siteX;
        int[] taps = TAPS[quarters & 3];
        int tap0 = taps[0];
        int tap1 = taps[1];
        int tap2 = taps[2];
        int tap3 = taps[3];
        int start = 2 * (MARGIN - 1 + (quarters >> 2)) - parity;
        int shift = 2 * TAP_BITS - CHROMA_BITS;
        for (int x = parity; x < cb.length; x += 2) {
            int i = start + x;
            cb[x] = tap0 * in[i] + tap1 * in[i + 2] + tap2 * in[i + 4] + tap3 * in[i + 6] >> shift;
            cr[x] = tap0 * in[i + 1] + tap1 * in[i + 3] + tap2 * in[i + 5] + tap3 * in[i + 7] >> shift;
        }
    }

    private void mix(int[] out, byte[] luma, int lumaAt, int[] cb, int[] cr, int chromaAt) {
        if (chromaAt > 0) {
            System.arraycopy(cb, chromaAt, cb, 0, out.length);
            System.arraycopy(cr, chromaAt, cr, 0, out.length);
        }
        for (int x = 0; x < out.length; x++) {
            out[x] = (luma[lumaAt + x] & 0xFF) * lumaGain + lumaBias;
        }
        // Int arrays under one index, and no branch: C2 turns this loop into vector code.
        for (int x = 0; x < out.length; x++) {
            int red = level(out[x] + redFromCb * cb[x] + redFromCr * cr[x]);
            int green = level(out[x] + greenFromCb * cb[x] + greenFromCr * cr[x]);
            int blue = level(out[x] + blueFromCb * cb[x] + blueFromCr * cr[x]);
            out[x] = 0xFF000000 | red << 16 | green << 8 | blue;
        }
    }

    private static int level(int sum) {
        return clamp(sum >> SUM_BITS, 0, 255);
    }

    private static int clamp(int value, int low, int high) {
        return Math.max(low, Math.min(high, value));
    }

    private static void scatter(int[] rgb, int at, int step, int[] row) {
        for (int x = 0; x < row.length; x++) {
            rgb[at + x * step] = row[x];
        }
    }
}
