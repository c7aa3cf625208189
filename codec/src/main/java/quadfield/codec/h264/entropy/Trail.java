package quadfield.codec.h264.entropy;

import quadfield.codec.h264.picture.Macroblocks;
import quadfield.codec.h264.picture.PictureRecord;
import quadfield.codec.h264.picture.Slice;

/**
 * The macroblocks (or MBAFF pairs) of the slice being parsed, and where each one's bits began.
 *
 * <p>A wrong bit usually parses on for a while before it breaks a rule, so an error also discredits
 * the macroblocks just before it.
 */
final class Trail {
    /** How many bits before the point of detection are given up. */
    private static final int DOUBTFUL_BITS = 2048;

    private int[] cells = new int[0];
    private int[] starts = new int[0];
    private int count;
    private int end;

    void ensureCapacity(int units) {
        if (cells.length < units) {
            cells = new int[units];
            starts = new int[units];
        }
    }

    void begin(Slice slice) {
        count = 0;
        end = slice.end(0);
    }

    void enter(int cell, int position) {
        cells[count] = cell;
        starts[count++] = position;
    }

    /** Marks as lost what an error that was detected at bit {@code position} leaves in doubt. */
    void giveBack(PictureRecord record, int position) {
        // An error in the last bits is most likely a cut, which leaves the rest sound.
        int trusted = position >= end - 32 ? position - 16 : position - DOUBTFUL_BITS;
        Macroblocks macroblocks = record.macroblocks();
        int below = record.isMbaff() ? macroblocks.grid.stride() : 0;
        while (count > 0) {
            int cell = cells[--count];
            macroblocks.slice[cell] = Macroblocks.LOST;
            macroblocks.slice[cell + below] = Macroblocks.LOST;
            if (starts[count] <= trusted) {
                return;
            }
        }
    }
}
