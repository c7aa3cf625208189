package quadfield.codec.h264.picture;

import static quadfield.kernels.Intra.LEFT;
import static quadfield.kernels.Intra.LEFT_LOWER;
import static quadfield.kernels.Intra.TOP;
import static quadfield.kernels.Intra.TOP_LEFT;
import static quadfield.kernels.Intra.TOP_RIGHT;

/**
 * Which samples around a block may serve intra prediction (H.264 8.3.1.2), given those around its
 * macroblock. Both are masks of the flags in {@link quadfield.kernels.Intra}; for a macroblock,
 * {@code LEFT} means the upper half of the column.
 */
public final class IntraNeighbours {
    /** For a macroblock: the sample left of row 7, the corner of the third 8x8 block. */
    public static final int LEFT_MIDDLE = 32;

    public static final int WHOLE_LEFT = LEFT | LEFT_LOWER | LEFT_MIDDLE;

    /** The raster number of each 4x4 block in decoding order, a nibble each. The order is its own inverse. */
    private static final long DECODING_ORDER = 0xfeba_dc98_7632_5410L;

    private static final int MASKS = 64;
    private static final byte[] OF_4X4 = tabulate(1);
    private static final byte[] OF_8X8 = tabulate(2);

    private IntraNeighbours() {}

    /** Converts between a 4x4 block's raster number and its rank in decoding order (6.4.3). */
    public static int reorder(int block) {
        return (int) (DECODING_ORDER >>> 4 * block) & 15;
    }

    public static int of4x4(int macroblock, int block) {
        return OF_4X4[(macroblock << 4 | block) & (16 * MASKS - 1)];
    }

    /** The neighbours of the 8x8 block that starts at 4x4 block {@code block}. */
    public static int of8x8(int macroblock, int block) {
        return OF_8X8[(macroblock << 4 | block) & (16 * MASKS - 1)];
    }

    public static int of16x16(int macroblock) {
        return (macroblock & LEFT_LOWER) != 0 ? macroblock : macroblock & ~LEFT;
    }

    private static byte[] tabulate(int size) {
        byte[] table = new byte[16 * MASKS];
        for (int i = 0; i < table.length; i++) {
            table[i] = (byte) derive(i >> 4, i & 3, i >> 2 & 3, size);
        }
        return table;
    }

    private static int derive(int macroblock, int x, int y, int size) {
        int leftHalf = y < 2 ? LEFT : LEFT_LOWER;
        boolean left = x > 0 || (macroblock & leftHalf) != 0;
        boolean top = y > 0 || (macroblock & TOP) != 0;
        boolean topLeft = x > 0 ? top : (macroblock & (y == 0 ? TOP_LEFT : y == 2 ? LEFT_MIDDLE : leftHalf)) != 0;
        boolean topRight;
        if (y == 0) {
            topRight = (macroblock & (x + size < 4 ? TOP : TOP_RIGHT)) != 0;
        } else {
            topRight = x + size < 4 && reorder(4 * (y - 1) + x + size) < reorder(4 * y + x);
        }
        return (left ? LEFT : 0) | (top ? TOP : 0) | (topLeft ? TOP_LEFT : 0) | (topRight ? TOP_RIGHT : 0);
    }
}
