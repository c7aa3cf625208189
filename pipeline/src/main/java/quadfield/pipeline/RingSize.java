package quadfield.pipeline;

/**
 * How many pictures may be under way.
 *
 * @param depth the most pictures between the header stage and the end of the pixel stage
 * @param batch how many of them a patient caller lets finish before it wakes
 */
public record RingSize(int depth, int batch) {
    /** A generous figure for a picture under way: its frame, its motion and its record. */
    private static final int BYTES_PER_MACROBLOCK = 1536;

    /** The work that makes the cost of waking the caller negligible: about one 1080p picture. */
    private static final int BATCH_MACROBLOCKS = 8192;

    private static final int MAX_BATCH = 8;
    private static final long MAX_BYTES = 2L << 30;

    /** The greatest depth for any picture size. */
    static int limit(int threads) {
        return busyDepth(threads) + MAX_BATCH;
    }

    static RingSize of(int threads, int macroblocks, long heapBytes) {
        int batch = Math.max(1, Math.min(MAX_BATCH, BATCH_MACROBLOCKS / macroblocks));
        long affordable = Math.min(heapBytes / 3, MAX_BYTES) / ((long) macroblocks * BYTES_PER_MACROBLOCK);
        int depth = (int) Math.max(2, Math.min(busyDepth(threads) + batch, affordable));
        return new RingSize(depth, Math.min(batch, depth / 2));
    }

    /** How many pictures the entropy stage keeps ahead of the pixel stage. */
    public static int lead(int threads) {
        return threads / 2 + 2;
    }

    /** A picture for each worker to build, the {@link #lead}, and more to parse during waits. */
    public static int busyDepth(int threads) {
        return 2 * threads + 3;
    }
}
