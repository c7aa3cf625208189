package quadfield.codec.h264.encode;

import quadfield.codec.h264.syntax.Sps;
import quadfield.kernels.Picture;
import quadfield.kernels.Samples;

/**
 * The size of the pictures to code, and what the VUI says of them (H.264 E.1.1). An unknown ratio is 0:0.
 *
 * @param rateNumerator with the denominator, pictures a second
 * @param matrix matrix_coefficients, 2 if unspecified
 * @param chromaLocation chroma_sample_loc_type
 */
public record PictureFormat(
        int width,
        int height,
        long rateNumerator,
        long rateDenominator,
        long aspectWidth,
        long aspectHeight,
        int matrix,
        boolean fullRange,
        int chromaLocation) {
    public static final int UNSPECIFIED_MATRIX = 2;

    private static final int ASSUMED_RATE = 25;
    private static final int MAX_SIDE = 16_880;

    public PictureFormat {
        if (width <= 0 || height <= 0 || ((width | height) & 1) != 0) {
            throw new IllegalArgumentException(
                    "H.264 4:2:0 needs an even, positive width and height, not " + width + "x" + height);
        }
        if (Math.max(width, height) > MAX_SIDE || ((width + 15) / 16) * ((height + 15) / 16) > Sps.MAX_MBS) {
            throw new IllegalArgumentException("pictures of " + width + "x" + height
                    + " are past the limit of level 6.2 (139,264 macroblocks, 16,880 samples on a side)");
        }
    }

    /** Pictures of which only the size is known. */
    public static PictureFormat ofSize(int width, int height) {
        return new PictureFormat(width, height, 0, 0, 0, 0, UNSPECIFIED_MATRIX, false, 0);
    }

    /** Macroblocks in a row. */
    public int columns() {
        return (width + 15) / 16;
    }

    public int rows() {
        return (height + 15) / 16;
    }

    /** Pictures a second; 25 if unknown. */
    public double rate() {
        return rateNumerator > 0 ? (double) rateNumerator / rateDenominator : ASSUMED_RATE;
    }

    /** The bytes in a frame of planar Y, Cb, Cr. */
    public int planarBytes() {
        return width * height / 2 * 3;
    }

    public Picture newPicture() {
        return new Picture(16 * columns(), 16 * rows());
    }

    /** Copies a planar frame into a {@link #newPicture}, repeating its edges up to whole macroblocks. */
    public void load(Picture target, byte[] planes, int offset) {
        for (int y = 0; y < target.height; y++) {
            int from = offset + Math.min(y, height - 1) * width;
            int to = target.lumaAt(0, y);
            System.arraycopy(planes, from, target.luma, to, width);
            for (int x = width; x < target.width; x++) {
                target.luma[to + x] = planes[from + width - 1];
            }
        }
        int quarter = width * height / 4;
        for (int y = 0; y < target.height / 2; y++) {
            int from = offset + 4 * quarter + Math.min(y, height / 2 - 1) * (width / 2);
            int to = target.chromaAt(0, y);
            for (int x = 0; x < target.width / 2; x++) {
                int cb = from + Math.min(x, width / 2 - 1);
                Samples.putShort(target.chroma, to + 2 * x, (planes[cb] & 0xff) | planes[cb + quarter] << 8);
            }
        }
    }
}
