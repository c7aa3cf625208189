package quadfield.kernels;

/**
 * Draws a band of a picture into the cache. Blocks walk across dozens of rows at once, which the processor's
 * own prefetching cannot follow; reading a byte of each cache line in order beforehand costs about half as much as
 * their misses.
 */
public final class Prefetcher {
    private static final int CACHE_LINE = 64;

    /** Smaller pictures stay in the cache by themselves. */
    private static final int MIN_SAMPLES = 400_000;

    /** Keeps the compiler from dropping the reads. */
    @SuppressWarnings("UnusedVariable")
    private int checksum;

    public static boolean pays(Picture picture) {
        return picture.width * picture.height >= MIN_SAMPLES;
    }

    /** Reads the luma rows {@code from..to}, as far as the picture has them, and their chroma. */
    public void rows(Picture picture, int from, int to) {
        int end = Math.min(to, picture.height);
        if (from < end) {
            checksum += read(picture.luma, picture.lumaAt(0, from), picture.lumaAt(0, end))
                    + read(picture.chroma, picture.chromaAt(0, from / 2), picture.chromaAt(0, end / 2));
        }
    }

    private static int read(byte[] plane, int from, int to) {
        int sum = 0;
        for (int i = from; i < to; i += CACHE_LINE) {
            sum += plane[i];
        }
        return sum;
    }
}
