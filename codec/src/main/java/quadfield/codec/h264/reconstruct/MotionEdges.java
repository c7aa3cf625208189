package quadfield.codec.h264.reconstruct;

import static quadfield.codec.h264.picture.MotionField.index;
import static quadfield.codec.h264.picture.MotionField.shape;
import static quadfield.codec.h264.picture.MotionField.start;

import quadfield.codec.h264.picture.Motion;
import quadfield.codec.h264.picture.MotionField;

/**
 * Finds the segments of a macroblock's edges whose two sides are predicted differently (H.264 8.7.2.1). Each
 * gives a one, in the order of {@link Strengths}. Macroblocks are given by their {@link MotionField#layout}.
 */
final class MotionEdges {
    /** In a {@link Motion}: the picture, and the sign bits of the vector. */
    private static final long PICTURE = 0xffL << 32;

    private static final long SIGNS = 0x8000_8000L;

    private long[] entries = new long[0];

    /** The greatest difference of vectors that counts as none, in the places of their components. */
    private long slack;

    /** The bits that a difference within the slack leaves clear, when added to it and when taken from it. */
    private long excess;

    void beginPicture(MotionField motion) {
        entries = motion.entries;
    }

    void setField(boolean field) {
        slack = field ? 0x1_0003 : 0x3_0003;
        excess = PICTURE | (field ? 0xfffc_fff8L : 0xfff8_fff8L);
    }

    long vertical(int layout, int left) {
        return (shape(layout) | shape(left)) == MotionField.WHOLE
                ? 0x1111 & differ(start(layout), start(left))
                : partitioned(layout, left, 4, 1);
    }

    long horizontal(int layout, int top) {
        return (shape(layout) | shape(top)) == MotionField.WHOLE
                ? 0x1111 & differ(start(layout), start(top))
                : partitioned(layout, top, 1, 4);
    }

    /** The steps are between the numbers of 4x4 blocks: along an edge, and across it. */
    private long partitioned(int layout, int other, int along, int across) {
        if ((shape(layout) | shape(other)) >= MotionField.BLOCKS) {
            return byBlocks(layout, other, along, across);
        }
        int first = start(layout);
        int second = index(layout, 2 * along);
        long moved = halves(first, index(other, 2 * across), second, index(other, 10));
        int beyond = index(layout, 2 * across);
        return beyond == first ? moved : moved | halves(first, beyond, second, index(layout, 10)) << 32;
    }

    private long halves(int first, int facingFirst, int second, int facingSecond) {
        return (0x11 & differ(first, facingFirst)) | (0x1100 & differ(second, facingSecond));
    }

    private long byBlocks(int layout, int other, int along, int across) {
        int step = shape(layout) == MotionField.BLOCKS ? 1 : shape(layout) == MotionField.WHOLE ? 4 : 2;
        long moved = 0;
        for (int segment = 0; segment < 4; segment++) {
            int before = index(other, segment * along + 3 * across);
            for (int edge = 0; edge < 4; edge += step) {
                int after = index(layout, segment * along + edge * across);
                moved |= (1L << (16 * edge + 4 * segment)) & differ(before, after);
                before = after;
            }
        }
        return moved;
    }

    /** All ones if two partitions are predicted differently, whichever way their lists are paired; else 0. */
    private long differ(int one, int other) {
        // Without signs, a subtraction gives each component's difference in its own place.
        long p0 = entries[one] ^ SIGNS;
        long p1 = entries[one + 1] ^ SIGNS;
        long q0 = entries[other] ^ SIGNS;
        long q1 = entries[other + 1] ^ SIGNS;
        long straight = far(p0 - q0, p1 - q1);
        return (((p0 ^ q1) | (p1 ^ q0)) & PICTURE) != 0 ? straight : straight & far(p0 - q1, p1 - q0);
    }

    private long far(long first, long second) {
        return -(((slack + first) | (slack - first) | (slack + second) | (slack - second)) & excess) >> 63;
    }
}
