package quadfield.codec.h264.reconstruct;

import quadfield.codec.h264.picture.Grid;
import quadfield.codec.h264.picture.Macroblocks;
import quadfield.codec.h264.picture.Mb;
import quadfield.codec.h264.picture.MotionField;

/**
 * Derives boundary strengths (H.264 8.7.2.1), packed as the deblocking kernels take them: a nibble
 * for each segment of each edge. The outcomes are too irregular to predict, so bit arithmetic settles
 * all segments at once, and only the partitions' shapes are branched on.
 *
 * <p>A neighbour of {@link Grid#UNAVAILABLE} leaves edge 0 without strength.
 */
final class Strengths {
    /** One in each segment of edge 0. */
    private static final int EDGE = 0x1111;

    private static final long INNER_EDGES = 0x1111_1111_1111_0000L;
    private static final long MIDDLE_EDGE = (long) EDGE << 32;

    /** For two rows of coded flags: a nibble for each, in raster order and transposed. */
    private static final long[] BY_ROWS = new long[256];

    private static final long[] BY_COLUMNS = new long[256];

    static {
        for (int flags = 0; flags < 256; flags++) {
            for (int block = 0; block < 8; block++) {
                long bit = flags >> block & 1;
                BY_ROWS[flags] |= bit << 4 * block;
                BY_COLUMNS[flags] |= bit << (16 * (block & 3) + (block & 4));
            }
        }
    }

    private final MotionEdges motion = new MotionEdges();
    private int[] types = new int[0];
    private int[] coded = types;
    private int[] layouts = types;
    private boolean field;

    void beginPicture(Macroblocks macroblocks, MotionField motionField) {
        types = macroblocks.type;
        coded = macroblocks.coded;
        layouts = motionField.layout;
        motion.beginPicture(motionField);
    }

    /** Says whether the macroblocks that follow cover a field. */
    void setField(boolean inField) {
        field = inField;
        motion.setField(inField);
    }

    /** A macroblock's vertical edges, beside one of the same kind. */
    long vertical(int cell, int left) {
        int type = types[cell];
        long edges = edges(type, left);
        if ((type & Mb.INTRA) != 0) {
            return 3 * edges + (edges & EDGE);
        }
        int flags = coded[cell] | (coded[cell] << 1 & 0xeeee) | (coded[left] >> 3 & 0x1111);
        long residual = BY_COLUMNS[flags & 0xff] | BY_COLUMNS[flags >> 8 & 0xff] << 8;
        long strengths = combine(edges, residual, motion.vertical(layouts[cell], layouts[left]));
        return besideIntra(strengths, types[left], 4);
    }

    /** A macroblock's horizontal edges, below one of the same kind. */
    long horizontal(int cell, int top) {
        int type = types[cell];
        long edges = edges(type, top);
        if ((type & Mb.INTRA) != 0) {
            return 3 * edges + (field ? 0 : edges & EDGE);
        }
        int flags = coded[cell] | coded[cell] << 4 | (coded[top] >> 12 & 15);
        long residual = BY_ROWS[flags & 0xff] | BY_ROWS[flags >> 8 & 0xff] << 32;
        long strengths = combine(edges, residual, motion.horizontal(layouts[cell], layouts[top]));
        return besideIntra(strengths, types[top], field ? 3 : 4);
    }

    /** The top edge alone, where just one of the two macroblocks covers a field. */
    int mixedTop(int cell, int top) {
        if (((types[cell] | types[top]) & Mb.INTRA) != 0) {
            return 3 * EDGE;
        }
        return EDGE + (int) BY_ROWS[(coded[cell] | coded[top] >> 12) & 15];
    }

    /** One row of the left edge, against a pair of the other kind. */
    int mixedLeft(int cell, int left, int bottom, int row) {
        if (((types[cell] | types[left]) & Mb.INTRA) != 0) {
            return 4;
        }
        int leftBlock = 4 * Grid.mixedLeftBlockRow(field, bottom, row) + 3;
        return 1 + ((coded[cell] >> (row & 12) | coded[left] >> leftBlock) & 1);
    }

    /** One in each segment that is a transform block's edge. */
    private static long edges(int type, int neighbour) {
        long inner = MIDDLE_EDGE | (INNER_EDGES & ((type & Mb.TRANSFORM_8X8) - 1) >> 31);
        return neighbour == Grid.UNAVAILABLE ? inner : inner | EDGE;
    }

    private static long combine(long edges, long residual, long moved) {
        return ((residual | moved) & edges) + (residual & edges);
    }

    private static long besideIntra(long strengths, int neighbourType, long strength) {
        int intra = -(neighbourType & Mb.INTRA) >> 31;
        return strengths ^ ((strengths ^ (strength * EDGE)) & (intra & 0xffff));
    }
}
