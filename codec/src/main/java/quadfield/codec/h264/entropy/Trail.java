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
    /** How many bits before the point of detection are given up. These gave the best PSNR under bit errors. */
    private static final int CAVLC_BITS = 512;

    /** CABAC decodes any bits to something, so its errors show later, and the later the longer the slice. */
    private static final int LEAST_CABAC_BITS = 2048;

    private static final int MOST_CABAC_BITS = 16_384;

    /** An error in the last bits is often a cut, which leaves the rest sound. */
    private static final int CUT_BITS = 256;

    private int[] cells = new int[0];
    private int[] starts = new int[0];
    private int count;
    private int end;
    private boolean cabac;

    void ensureCapacity(int units) {
        if (cells.length < units) {
            cells = new int[units];
            starts = new int[units];
        }
    }

    void begin(Slice slice) {
        count = 0;
        end = slice.end(0);
        cabac = slice.header.pps().cabac();
    }

    void enter(int cell, int position) {
        cells[count] = cell;
        starts[count++] = position;
    }

    /** Marks as lost what an error that was detected at bit {@code position} leaves in doubt. */
    void giveBack(PictureRecord record, int position) {
        int parsed = count == 0 ? 0 : position - starts[0];
        int doubtful = cabac ? Math.max(LEAST_CABAC_BITS, Math.min(parsed / 2, MOST_CABAC_BITS)) : CAVLC_BITS;
        int trusted = position - (position >= end - 32 ? CUT_BITS : doubtful);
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
