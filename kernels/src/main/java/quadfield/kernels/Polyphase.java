package quadfield.kernels;

/**
 * Splits a frame on a 2x2 grid into four fields, and merges them again. Field {@code 2 * row + column}
 * has the samples at that place of the grid, in each plane. Both move eight samples at a time.
 */
public final class Polyphase {
    public static final int FIELDS = 4;

    private static final long EVEN_BYTES = 0x00ff_00ff_00ff_00ffL;
    private static final long EVEN_PAIRS = 0x0000_ffff_0000_ffffL;

    private Polyphase() {}

    /** Fills one field. It may be up to 16 samples more than half as wide and high, if the frame's border is filled. */
    public static void split(Picture field, Picture frame, int index) {
        int column = index & 1;
        int row = index >> 1;
        for (int y = 0; y < field.height; y++) {
            int to = field.lumaAt(0, y);
            int from = frame.lumaAt(0, 2 * y + row);
            for (int x = 0; x < field.width; x += 4) {
                long bytes = Samples.getLong(frame.luma, from + 2 * x) >>> 8 * column & EVEN_BYTES;
                Samples.putInt(field.luma, to + x, evenPairs(bytes | bytes >>> 8));
            }
        }
        for (int y = 0; y < field.height / 2; y++) {
            int to = field.chromaAt(0, y);
            int from = frame.chromaAt(0, 2 * y + row);
            for (int x = 0; x < field.width; x += 4) {
                Samples.putInt(
                        field.chroma, to + x, evenPairs(Samples.getLong(frame.chroma, from + 2 * x) >>> 16 * column));
            }
        }
    }

    /** Fills a frame, without its border, from four fields of one size: at least half as wide and high. */
    public static void merge(Picture frame, Picture[] fields) {
        for (int y = 0; y < frame.height; y++) {
            Picture left = fields[2 * (y & 1)];
            Picture right = fields[2 * (y & 1) + 1];
            weaveLuma(frame.luma, frame.lumaAt(0, y), left.luma, right.luma, left.lumaAt(0, y / 2), frame.width / 2);
            if (y < frame.height / 2) {
                int from = left.chromaAt(0, y / 2);
                weaveChroma(frame.chroma, frame.chromaAt(0, y), left.chroma, right.chroma, from, frame.width / 2);
            }
        }
    }

    private static void weaveLuma(byte[] dst, int dstPos, byte[] left, byte[] right, int srcPos, int count) {
        for (int x = 0; x < count; x += 4) {
            long pairs = weavePairs(left, right, srcPos + x);
            // Swaps the middle two bytes of each half.
            long differing = (pairs ^ pairs >>> 8) & 0x0000_ff00_0000_ff00L;
            Samples.putLong(dst, dstPos + 2 * x, pairs ^ differing ^ differing << 8);
        }
    }

    private static void weaveChroma(byte[] dst, int dstPos, byte[] left, byte[] right, int srcPos, int count) {
        for (int x = 0; x < count; x += 4) {
            Samples.putLong(dst, dstPos + 2 * x, weavePairs(left, right, srcPos + x));
        }
    }

    private static long weavePairs(byte[] left, byte[] right, int pos) {
        return spread(Samples.getInt(left, pos)) | spread(Samples.getInt(right, pos)) << 16;
    }

    private static long spread(int twoPairs) {
        long pairs = Integer.toUnsignedLong(twoPairs);
        return (pairs | pairs << 16) & EVEN_PAIRS;
    }

    private static int evenPairs(long fourPairs) {
        long pairs = fourPairs & EVEN_PAIRS;
        return (int) (pairs | pairs >>> 16);
    }
}
