package quadfield.kernels;

/** Extends a picture beyond its edges by repeating the edge samples (H.264 8.4.2.2.1 and 8.4.2.2.2). */
public final class Borders {
    private Borders() {}

    /** Fills the whole border of both planes. */
    public static void fill(Picture picture) {
        fill(picture, 0, picture.height, 1);
        fillChroma(picture, 0, picture.height / 2, 1);
    }

    /**
     * Fills the border beside luma rows {@code fromRow}, {@code fromRow + step} and so on before
     * {@code toRow}, and the top or bottom border if the first or last row is among them.
     *
     * @param step 1, or 2 for a field
     */
    public static void fill(Picture picture, int fromRow, int toRow, int step) {
        for (int y = fromRow; y < toRow; y += step) {
            fillRow(picture, picture.luma, picture.lumaAt(0, y), 1, y, picture.height);
        }
    }

    /** As {@link #fill(Picture, int, int, int)}, for chroma rows. */
    public static void fillChroma(Picture picture, int fromRow, int toRow, int step) {
        for (int y = fromRow; y < toRow; y += step) {
            fillRow(picture, picture.chroma, picture.chromaAt(0, y), 2, y, picture.height / 2);
        }
    }

    /**
     * Copies the block at (x, y), however far outside the plane, giving each place the nearest sample
     * inside. It reads no border and writes only the block.
     *
     * @param origin the index in {@code plane} of sample (0, 0)
     * @param planeWidth in samples, like {@code x} and {@code width}
     * @param bytesPerSample 1, or 2 for interleaved chroma
     */
    public static void fetch(
            byte[] dst,
            int dstPos,
            int dstStride,
            byte[] plane,
            int origin,
            int stride,
            int planeWidth,
            int planeHeight,
            int x,
            int y,
            int width,
            int height,
            int bytesPerSample) {
        // Further out, every block is the same; drawing it near keeps the sums below from overflowing.
        int nearX = clamp(x, -width, planeWidth);
        int nearY = clamp(y, -height, planeHeight);
        int before = Math.max(-nearX, 0) * bytesPerSample;
        int after = Math.max(nearX + width - planeWidth, 0) * bytesPerSample;
        int inside = width * bytesPerSample - before - after;
        int first = Math.max(nearX, 0) * bytesPerSample;
        int last = (planeWidth - 1) * bytesPerSample;
        for (int row = 0; row < height; row++) {
            int from = origin + clamp(nearY + row, 0, planeHeight - 1) * stride;
            int to = dstPos + row * dstStride;
            if (before > 0) {
                repeat(dst, to, before, spread(plane, from, bytesPerSample));
            }
            System.arraycopy(plane, from + first, dst, to + before, inside);
            if (after > 0) {
                repeat(dst, to + before + inside, after, spread(plane, from + last, bytesPerSample));
            }
        }
    }

    private static void fillRow(Picture picture, byte[] plane, int pos, int bytesPerSample, int y, int rows) {
        int end = pos + picture.width;
        long left = spread(plane, pos, bytesPerSample);
        long right = spread(plane, end - bytesPerSample, bytesPerSample);
        for (int i = 0; i < Picture.BORDER; i += Long.BYTES) {
            Samples.putLong(plane, pos - Picture.BORDER + i, left);
            Samples.putLong(plane, end + i, right);
        }
        if (y == 0 || y == rows - 1) {
            int outward = y == 0 ? -picture.stride : picture.stride;
            int count = bytesPerSample == 1 ? Picture.BORDER : Picture.CHROMA_BORDER;
            int start = pos - Picture.BORDER;
            for (int i = 1; i <= count; i++) {
                System.arraycopy(plane, start, plane, start + i * outward, picture.width + 2 * Picture.BORDER);
            }
        }
    }

    /** The sample at {@code pos}, repeated to fill a long. */
    private static long spread(byte[] plane, int pos, int bytesPerSample) {
        return ((plane[pos] & 0xff) | (plane[pos + bytesPerSample - 1] & 0xff) << 8) * 0x0001_0001_0001_0001L;
    }

    private static void repeat(byte[] dst, int pos, int length, long samples) {
        int i = 0;
        for (; i + Long.BYTES <= length; i += Long.BYTES) {
            Samples.putLong(dst, pos + i, samples);
        }
        for (; i < length; i++) {
            dst[pos + i] = (byte) (samples >>> 8 * (i & 1));
        }
    }

    private static int clamp(int value, int low, int high) {
        return Math.min(Math.max(value, low), high);
    }
}
