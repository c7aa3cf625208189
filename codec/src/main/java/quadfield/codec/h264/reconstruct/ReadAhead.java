package quadfield.codec.h264.reconstruct;

import java.util.Arrays;
import quadfield.codec.DecodedFrame;
import quadfield.codec.h264.picture.Motion;
import quadfield.codec.h264.picture.MotionField;
import quadfield.codec.h264.picture.PictureRecord;
import quadfield.codec.h264.picture.References;
import quadfield.kernels.Picture;
import quadfield.kernels.Prefetcher;

/** Prefetches what a row of macroblocks will write, and what it will read of the references that it uses much. */
final class ReadAhead {
    /** One macroblock in so many is looked at. */
    private static final int SPACING = 4;

    /** A reference is worth it if one macroblock in so many uses it. */
    private static final int RARITY = 8;

    /** How far below their macroblocks predictions are taken to reach. The rows above came with the last band. */
    private static final int REACH = 8;

    private final Prefetcher prefetcher = new Prefetcher();
    private final int[] uses = new int[References.SLOTS];

    /** Call before building {@code count} rows of a frame. */
    void before(PictureRecord record, int row, int count) {
        Picture picture = record.frame().picture;
        if (record.isField() || !Prefetcher.pays(picture)) {
            return;
        }
        int top = 16 * row;
        int bottom = top + 16 * count;
        prefetcher.rows(picture, top, bottom);
        int samples = countUses(record.motion(), row);
        for (int slot = 0; slot < record.references.count(); slot++) {
            if (RARITY * uses[slot] >= samples) {
                DecodedFrame frame = record.references.frame(slot);
                // Taking lines that another core has yet to write would slow both.
                prefetcher.rows(
                        frame.picture,
                        top + REACH,
                        Math.min(bottom + REACH, frame.rows(0).get()));
            }
        }
    }

    /** Returns how many macroblocks it looked at. */
    private int countUses(MotionField motion, int row) {
        Arrays.fill(uses, 0);
        int first = motion.grid.cell(0, row);
        int samples = 0;
        for (int column = 0; column < motion.grid.columns(); column += SPACING, samples++) {
            for (int list = 0; list < 2; list++) {
                int id = Motion.id(motion.get(first + column, 0, list));
                uses[References.slot(id)] += -id >>> 31;
            }
        }
        return samples;
    }
}
