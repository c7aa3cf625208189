package quadfield.kernels;

/**
 * The samples of one 8-bit 4:2:0 frame: a luma plane, and a chroma plane with Cb and Cr interleaved.
 *
 * <p>A chroma row is as many bytes as a luma row, so the planes share a stride. Both have a border,
 * which {@link Borders} fills with the edge samples so that the usual prediction needs no edge
 * test. Beyond the border lies a spare row at each end, for kernels that load whole vectors.
 */
public final class Picture {
    /** Bytes of border left and right of both planes, and rows of it above and below luma. */
    public static final int BORDER = 32;

    /** Rows of border above and below chroma. */
    public static final int CHROMA_BORDER = BORDER / 2;

    /** Luma samples in a row: a multiple of 16. */
    public final int width;

    /** Luma rows: a multiple of 16. */
    public final int height;

    public final int stride;
    public final byte[] luma;
    public final byte[] chroma;

    private final int lumaOrigin;
    private final int chromaOrigin;

    public Picture(int width, int height) {
        if (width <= 0 || height <= 0 || ((width | height) & 15) != 0) {
            throw new IllegalArgumentException("not whole macroblocks: " + width + "x" + height);
        }
        this.width = width;
        this.height = height;
        int padded = width + 2 * BORDER;
        // Rows a large power of two apart would compete for the same few cache sets.
        stride = padded % 512 == 0 ? padded + 64 : padded;
        luma = new byte[stride * (height + 2 * BORDER + 2)];
        chroma = new byte[stride * (height / 2 + 2 * CHROMA_BORDER + 2)];
        lumaOrigin = stride * (BORDER + 1) + BORDER;
        chromaOrigin = stride * (CHROMA_BORDER + 1) + BORDER;
    }

    /** The index in {@link #luma} of a luma sample. */
    public int lumaAt(int x, int y) {
        return lumaOrigin + y * stride + x;
    }

    /** The index in {@link #chroma} of a Cb sample, by chroma coordinates. Its Cr sample follows it. */
    public int chromaAt(int x, int y) {
        return chromaOrigin + y * stride + 2 * x;
    }
}
