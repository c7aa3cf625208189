package quadfield.codec.h264.encode;

/** A macroblock partition (H.264 6.4.2) as an int whose hex digits are its width, its height and its first block. */
final class Partition {
    static final int WHOLE = 0x440;

    /** The partitions of each mb_type up to P_8x8. */
    static final int[][] OF_MACROBLOCK = {{WHOLE}, {0x420, 0x428}, {0x240, 0x242}, {0x220, 0x222, 0x228, 0x22a}};

    /** The partitions of each sub_mb_type, in the first quarter. Adding a quarter's first block moves them there. */
    static final int[][] OF_QUARTER = {{0x220}, {0x210, 0x214}, {0x120, 0x121}, {0x110, 0x111, 0x114, 0x115}};

    private Partition() {}

    static int block(int partition) {
        return partition & 15;
    }

    /** In 4x4 blocks, like {@link #height}. */
    static int width(int partition) {
        return partition >> 8;
    }

    static int height(int partition) {
        return partition >> 4 & 15;
    }

    /** In samples from the macroblock's corner, like {@link #top}. A block's raster number serves too. */
    static int left(int partition) {
        return 4 * (partition & 3);
    }

    static int top(int partition) {
        return partition & 12;
    }

    static int offset(int partition, int stride) {
        return top(partition) * stride + left(partition);
    }

    static boolean covers(int partition, int block) {
        int x = left(block) - left(partition);
        int y = top(block) - top(partition);
        return x >= 0 && x < 4 * width(partition) && y >= 0 && y < 4 * height(partition);
    }
}
