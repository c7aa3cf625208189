package quadfield.codec.h264.reconstruct;

import quadfield.codec.h264.picture.Grid;
import quadfield.codec.h264.picture.Macroblocks;
import quadfield.codec.h264.picture.Mb;
import quadfield.codec.h264.picture.Motion;
import quadfield.codec.h264.picture.MotionField;

/**
 * Derives boundary strengths (H.264 8.7.2.1), packed as the deblocking kernels take them: a nibble
 * for each segment of each edge. Coefficients are settled for all segments at once by bit
 * arithmetic, and motion is compared only where partitions meet.
 */
final class Strengths {
    /** One in each segment of edge 0. */
    static final int EDGE = 0x1111;

    private static final long INNER_EDGES = 0x1111_1111_1111_0000L;
    private static final long MIDDLE_EDGE = (long) EDGE << 32;

    /** The bits of a {@link Motion} that deblocking compares: the vector and the picture. */
    private static final long COMPARED = (1L << 40) - 1;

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

    /** The macroblock's inner edges, as {@link #inner} leaves them. */
    long vertical;

    long horizontal;

    private int[] types = new int[0];
    private int[] coded = types;
    private int[] layouts = types;
    private long[] entries = new long[0];
    private int type;
    private int flags;
    private int layout;
    private boolean field;

    void beginPicture(Macroblocks macroblocks, MotionField motion) {
        types = macroblocks.type;
        coded = macroblocks.coded;
        layouts = motion.layout;
        entries = motion.entries;
    }

    private static long byRows(int flags) {
        return BY_ROWS[flags & 0xff] | BY_ROWS[flags >> 8 & 0xff] << 32;
    }

    private static long byColumns(int flags) {
        return BY_COLUMNS[flags & 0xff] | BY_COLUMNS[flags >> 8 & 0xff] << 8;
    }

    /** Moves to a macroblock, which covers a field or a frame, and derives its inner edges. */
    void inner(int cell, boolean inField) {
        type = types[cell];
        flags = coded[cell] & 0xffff;
        layout = layouts[cell];
        field = inField;
        long edges = (type & Mb.TRANSFORM_8X8) != 0 ? MIDDLE_EDGE : INNER_EDGES;
        if ((type & Mb.INTRA) != 0) {
            vertical = 3 * edges;
            horizontal = 3 * edges;
            return;
        }
        long codedVertical = 0;
        long codedHorizontal = 0;
        if (flags != 0) {
            codedVertical = byColumns(flags | flags << 1) & edges;
            codedHorizontal = byRows(flags | flags << 4) & edges;
        }
        vertical = 2 * codedVertical;
        horizontal = 2 * codedHorizontal;
        int shape = MotionField.shape(layout);
        if (shape == MotionField.BLOCKS) {
            blockEdges(edges & ~codedVertical, edges & ~codedHorizontal);
        } else if (shape != MotionField.WHOLE) {
            middleEdges(shape, codedVertical, codedHorizontal);
        }
    }

    private void middleEdges(int shape, long codedVertical, long codedHorizontal) {
        int first = MotionField.start(layout);
        if (shape == MotionField.QUARTERS) {
            vertical |= (long) (halfIf(first, first + 2) | halfIf(first + 4, first + 6) << 8) << 32 & ~codedVertical;
            horizontal |=
                    (long) (halfIf(first, first + 4) | halfIf(first + 2, first + 6) << 8) << 32 & ~codedHorizontal;
        } else if (differs(first, first + 2)) {
            vertical |= shape == MotionField.COLUMNS ? MIDDLE_EDGE & ~codedVertical : 0;
            horizontal |= shape == MotionField.ROWS ? MIDDLE_EDGE & ~codedHorizontal : 0;
        }
    }

    private int halfIf(int one, int other) {
        return differs(one, other) ? 0x11 : 0;
    }

    private void blockEdges(long openVertical, long openHorizontal) {
        int first = MotionField.start(layout);
        for (long open = openVertical; open != 0; open &= open - 1) {
            int bit = Long.numberOfTrailingZeros(open);
            int index = first + 2 * ((bit & 12) + (bit >> 4));
            vertical |= differs(index, index - 2) ? 1L << bit : 0;
        }
        for (long open = openHorizontal; open != 0; open &= open - 1) {
            int bit = Long.numberOfTrailingZeros(open);
            int index = first + bit / 2;
            horizontal |= differs(index, index - 8) ? 1L << bit : 0;
        }
    }

    /** The left edge, against a macroblock of the same kind. */
    int left(int other) {
        if (((type | types[other]) & Mb.INTRA) != 0) {
            return 4 * EDGE;
        }
        int withCoefficients = (int) byColumns((flags | coded[other] >> 3) & 0x1111);
        return withCoefficients == EDGE
                ? 2 * EDGE
                : 2 * withCoefficients | motionAcross(layouts[other], 4, 3) & ~withCoefficients;
    }

    /** The top edge; {@code mixed} if just one of the two macroblocks covers a field. */
    int top(int other, boolean mixed) {
        if (((type | types[other]) & Mb.INTRA) != 0) {
            return field || mixed ? 3 * EDGE : 4 * EDGE;
        }
        int withCoefficients = (int) BY_ROWS[(flags | coded[other] >> 12) & 15];
        if (mixed || withCoefficients == EDGE) {
            return EDGE + withCoefficients;
        }
        return 2 * withCoefficients | motionAcross(layouts[other], 1, 12) & ~withCoefficients;
    }

    /** One row of the left edge, against a pair of the other kind. */
    int mixedLeft(int other, int bottom, int row) {
        if (((type | types[other]) & Mb.INTRA) != 0) {
            return 4;
        }
        return 1 + ((flags >> (row & 12) | coded[other] >> (4 * Grid.mixedLeftBlockRow(field, bottom, row) + 3)) & 1);
    }

    /** Compares our blocks 0, step, 2 step and 3 step with those {@code across} further on in the other macroblock. */
    private int motionAcross(int otherLayout, int step, int across) {
        int shapes = MotionField.shape(layout) | MotionField.shape(otherLayout);
        if (shapes == MotionField.WHOLE) {
            return differs(MotionField.start(layout), MotionField.start(otherLayout)) ? EDGE : 0;
        }
        int span = shapes < MotionField.BLOCKS ? 2 : 1;
        int strengths = 0;
        for (int segment = 0; segment < 4; segment += span) {
            if (differs(
                    MotionField.index(layout, segment * step),
                    MotionField.index(otherLayout, segment * step + across))) {
                strengths |= (span == 2 ? 0x11 : 1) << 4 * segment;
            }
        }
        return strengths;
    }

    /** Whether two partitions are predicted differently, whichever way their lists are paired. */
    private boolean differs(int one, int other) {
        long p0 = entries[one];
        long p1 = entries[one + 1];
        long q0 = entries[other];
        long q1 = entries[other + 1];
        if ((((p0 ^ q0) | (p1 ^ q1)) & COMPARED) == 0) {
            return false;
        }
        int limit = field ? 1 : 3;
        return (far(p0, q0, limit) | far(p1, q1, limit)) < 0 && (far(p0, q1, limit) | far(p1, q0, limit)) < 0;
    }

    /** Negative if the pictures differ, or the vectors by a whole frame sample. */
    private static int far(long p, long q, int verticalLimit) {
        int dx = Motion.x(p) - Motion.x(q);
        int dy = Motion.y(p) - Motion.y(q);
        return -Motion.id(p ^ q) | (3 - dx) | (3 + dx) | (verticalLimit - dy) | (verticalLimit + dy);
    }
}
