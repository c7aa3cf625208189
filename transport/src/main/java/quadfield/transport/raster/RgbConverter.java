package quadfield.transport.raster;

import java.util.Objects;
import quadfield.kernels.Picture;

/**
 * Turns 4:2:0 pictures into opaque 0xAARRGGBB pixels, by the matrices of ITU-T H.273 8.3. Primaries and
 * transfer are left as they are. It is immutable, so threads can share it.
 *
 * <p>A pixel is the sum of three table entries, for Y, Cb and Cr. Each holds its share of red, green
 * and blue as fixed-point lanes of one {@code long}.
 */
public final class RgbConverter {
    private static final int LANE = 21;
    private static final int FRACTION = 10;
    private static final long ONES = 1L << 2 * LANE | 1L << LANE | 1;

    /** Added to each level. Its bit, the lane's highest, is then set unless the level is negative. */
    private static final int OFFSET_BIT = 10;

    private static final int YCGCO = 8;

    private final long[] fromLuma = new long[256];
    private final long[] fromCb = new long[ChromaUpsampler.RANGE];
    private final long[] fromCr = new long[ChromaUpsampler.RANGE];
    private final int chromaLocation;

    /**
     * Prepares a conversion.
     *
     * @param matrix matrix_coefficients; an unspecified or unknown one is taken as BT.601
     * @param chromaLocation chroma_sample_loc_type (H.264 figure E-1)
     */
    public RgbConverter(int matrix, boolean fullRange, int chromaLocation) {
        this.chromaLocation = chromaLocation;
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
        for (int i = 0; i < fromLuma.length; i++) {
            double level = fullRange ? i : (i - 16) * 255.0 / 219;
            fromLuma[i] = lanes(level + 0.5 + (1 << OFFSET_BIT), 1, 1, 1);
        }
        for (int i = 0; i < fromCb.length; i++) {
            double level =
                    ((double) i / ChromaUpsampler.STEPS - ChromaUpsampler.BIAS - 128) * (fullRange ? 1 : 255.0 / 224);
            fromCb[i] = matrix == YCGCO ? lanes(level, -1, 1, -1) : lanes(level, 0, -blue * weights[1] / green, blue);
            fromCr[i] = matrix == YCGCO ? lanes(level, 1, 0, -1) : lanes(level, red, -red * weights[0] / green, 0);
        }
    }

    /** A negative lane borrows from the next; the sum of a pixel's entries pays that back. */
    private static long lanes(double level, double red, double green, double blue) {
        double fixed = level * (1 << FRACTION);
        return (Math.round(fixed * red) << 2 * LANE) + (Math.round(fixed * green) << LANE) + Math.round(fixed * blue);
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
        ChromaUpsampler chroma = new ChromaUpsampler(picture, left, top, width, height, chromaLocation);
        int[] row = new int[width];
        for (int y = 0; y < height; y++) {
            mix(row, picture.luma, picture.lumaAt(left, top + y), chroma.row(top + y), left & 1);
            switch (rotation) {
                case 0 -> System.arraycopy(row, 0, rgb, y * width, width);
                case 90 -> scatter(rgb, height - 1 - y, height, row);
                case 180 -> scatter(rgb, (height - y) * width - 1, -1, row);
                case 270 -> scatter(rgb, (width - 1) * height + y, -height, row);
                default -> throw new IllegalArgumentException("not a quarter turn: " + rotation);
            }
        }
    }

    private void mix(int[] out, byte[] luma, int lumaAt, long[] chroma, int chromaAt) {
        for (int x = 0; x < out.length; x++) {
            long pair = chroma[chromaAt + x];
            long sum = fromLuma[luma[lumaAt + x] & 0xFF]
                    + fromCb[ChromaUpsampler.cb(pair)]
                    + fromCr[ChromaUpsampler.cr(pair)];
            long levels = clamp(sum >> FRACTION);
            out[x] =
                    0xFF000000 | (int) (levels >> 2 * LANE) << 16 | (int) (levels >> LANE - 8 & 0xFF00 | levels & 0xFF);
        }
    }

    /** Leaves each lane's level, held to 0 to 255, in its low byte. */
    private static long clamp(long levels) {
        if ((levels & ONES * 0x700) == ONES << OFFSET_BIT) {
            return levels & ONES * 0xFF;
        }
        long tooHigh = (levels >> 8 | levels >> 9) & ONES;
        long notNegative = levels >> OFFSET_BIT & ONES;
        return (levels | tooHigh * 0xFF) & notNegative * 0xFF;
    }

    private static void scatter(int[] rgb, int at, int step, int[] row) {
        for (int x = 0; x < row.length; x++) {
            rgb[at + x * step] = row[x];
        }
    }
}
