package quadfield.partition.protect;

import quadfield.conceal.block.Patch;

/** The 4x4 blocks of a macroblock in a {@link Patch}: sixteen of luma, four of Cb and four of Cr, each in raster order. */
final class Blocks {
    static final int LUMA = 16;
    static final int ALL = 24;

    /** A phase has one luma block of each quarter, and one block of each chroma plane. */
    static final int IN_PHASE = 6;

    private Blocks() {}

    /** The luma block at a place within a quarter, which is its phase. Past the four quarters come the phase's Cb and Cr. */
    static int of(int quarter, int phase) {
        return quarter < 4
                ? 8 * (quarter >> 1) + 2 * (quarter & 1) + 4 * (phase >> 1) + (phase & 1)
                : 4 * quarter + phase;
    }

    /** Counted in blocks of its own plane, like {@link #row}. */
    static int column(int block) {
        return block & (block < LUMA ? 3 : 1);
    }

    static int row(int block) {
        return block < LUMA ? block >> 2 : block >> 1 & 1;
    }

    static byte[] plane(Patch patch, int block) {
        return block < LUMA ? patch.luma : patch.chroma;
    }

    /** The index in its {@link #plane} of the sample at (x, y) from the block's corner. */
    static int at(int block, int x, int y) {
        int across = 4 * column(block) + x;
        return (4 * row(block) + y) * Patch.SIZE + (block < LUMA ? across : 2 * across + (block >> 2 & 1));
    }

    static int sample(Patch patch, int block, int x, int y) {
        return plane(patch, block)[at(block, x, y)] & 0xff;
    }
}
