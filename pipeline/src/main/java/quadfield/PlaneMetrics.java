package quadfield;

import java.util.Arrays;

/** The sums behind {@link Quality}, for one plane that lies at the same offset of two arrays. */
final class PlaneMetrics {
    /** SSIM's windows are 8x8 and overlap by half, so each is made of four blocks of this side. */
    private static final int BLOCK = 4;

    private static final int WINDOW_SAMPLES = 4 * BLOCK * BLOCK;

    /** The stabilisers (0.01 * 255)^2 and (0.03 * 255)^2, at the scale that FFmpeg and x264 give them. */
    private static final int MEAN_FLOOR = 416;

    private static final int VARIANCE_FLOOR = 235_963;

    /** A block's sums: of a, of b, of both their squares, and of their products. */
    private static final int SUMS = 4;

    private PlaneMetrics() {}

    static double squaredError(byte[] a, byte[] b, int offset, int count) {
        long sum = 0;
        for (int i = offset; i < offset + count; i++) {
            int difference = (a[i] & 0xff) - (b[i] & 0xff);
            sum += (long) difference * difference;
        }
        return (double) sum;
    }

    /** The mean SSIM (Wang et al., 2004) of all whole windows, unweighted; NaN if there is none. */
    static double similarity(byte[] a, byte[] b, int offset, int width, int height) {
        int columns = width / BLOCK;
        int rows = height / BLOCK;
        int[][] sums = new int[2][SUMS * columns];
        double total = 0;
        for (int row = 0; row < rows; row++) {
            sumBlocks(sums[row & 1], a, b, offset + row * BLOCK * width, width);
            for (int column = 1; row > 0 && column < columns; column++) {
                total += window(sums, SUMS * column);
            }
        }
        return columns < 2 || rows < 2 ? Double.NaN : total / (columns - 1) / (rows - 1);
    }

    private static void sumBlocks(int[] sums, byte[] a, byte[] b, int offset, int width) {
        Arrays.fill(sums, 0);
        for (int y = 0; y < BLOCK; y++) {
            for (int x = 0; x < width / BLOCK * BLOCK; x++) {
                int p = a[offset + y * width + x] & 0xff;
                int q = b[offset + y * width + x] & 0xff;
                int at = x / BLOCK * SUMS;
                sums[at] += p;
                sums[at + 1] += q;
                sums[at + 2] += p * p + q * q;
                sums[at + 3] += p * q;
            }
        }
    }

    private static double window(int[][] sums, int at) {
        double a = fourBlocks(sums, at);
        double b = fourBlocks(sums, at + 1);
        double variances = WINDOW_SAMPLES * fourBlocks(sums, at + 2) - a * a - b * b;
        double covariance = WINDOW_SAMPLES * fourBlocks(sums, at + 3) - a * b;
        return (2 * a * b + MEAN_FLOOR)
                * (2 * covariance + VARIANCE_FLOOR)
                / ((a * a + b * b + MEAN_FLOOR) * (variances + VARIANCE_FLOOR));
    }

    private static double fourBlocks(int[][] sums, int at) {
        return sums[0][at - SUMS] + sums[0][at] + sums[1][at - SUMS] + sums[1][at];
    }
}
