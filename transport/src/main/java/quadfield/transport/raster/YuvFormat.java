package quadfield.transport.raster;

import quadfield.transport.Ratio;

/**
 * Describes 8-bit 4:2:0 frames stored as planar Y, Cb, Cr. Odd sizes round the chroma planes up.
 *
 * @param frameRate frames per second
 * @param aspect a sample's width to its height
 * @param chromaLocation chroma_sample_loc_type (H.264 figure E-1): 0 left, 1 centre, 2 top left
 */
public record YuvFormat(
        int width, int height, Ratio frameRate, Ratio aspect, Scan scan, boolean fullRange, int chromaLocation) {
    /** The order in time of a frame's rows. */
    public enum Scan {
        PROGRESSIVE,
        TOP_FIELD_FIRST,
        BOTTOM_FIELD_FIRST
    }

    public YuvFormat {
        if (width <= 0 || height <= 0) {
            throw new IllegalArgumentException("not a picture size: " + width + "x" + height);
        }
    }

    /** Progressive frames of which only the size is known. */
    public static YuvFormat ofSize(int width, int height) {
        return new YuvFormat(width, height, Ratio.UNKNOWN, Ratio.UNKNOWN, Scan.PROGRESSIVE, false, 0);
    }

    /** The bytes in one frame's three planes. */
    public int frameBytes() {
        return Math.toIntExact((long) width * height + 2 * ((width + 1L) / 2) * ((height + 1L) / 2));
    }
}
