package quadfield.codec.h264.entropy;

import quadfield.codec.Progress;
import quadfield.codec.h264.picture.FrameMotion;
import quadfield.codec.h264.picture.Motion;
import quadfield.codec.h264.picture.MotionField;
import quadfield.codec.h264.picture.PictureRecord;
import quadfield.codec.h264.picture.References;
import quadfield.codec.h264.syntax.Structure;

/**
 * Finds the motion at the current macroblock's place in the first picture of list 1 (H.264 8.4.1.2.1).
 *
 * <p>The standard's table has twelve rows, but only two questions: whether this macroblock covers
 * a field, and whether the other does.
 */
final class Colocated {
    /** The picture that holds the macroblock that was last located. */
    MotionField picture;

    /** Whether the current macroblock covers a field, and whether the co-located one does. */
    boolean currentIsField;

    boolean otherIsField;

    /** The parity of the current macroblock, if it covers a field. */
    int parity;

    private final Neighbourhood around;

    /** By parity; twice the same if the other picture was coded as a frame. */
    private final MotionField[] pictures;

    private boolean codedAsFields;
    private int structure;
    private int parityOfReference;
    private int cell;

    Colocated(Neighbourhood around, MotionField any) {
        this.around = around;
        picture = any;
        pictures = new MotionField[] {any, any};
    }

    /** Waits until the reference's motion is known. Its samples are not needed, so this is a wait on another entropy worker. */
    void beginSlice(PictureRecord record, int id) {
        References references = record.references;
        FrameMotion motion = references.motion(References.slot(id));
        codedAsFields = motion.codedAsFields();
        structure = record.structure;
        if (record.isField()) {
            parityOfReference = Structure.parity(References.structure(id));
        } else {
            int order = record.order(Structure.FRAME);
            int topDistance = Math.abs(references.order(References.id(References.slot(id), Structure.TOP)) - order);
            int bottomDistance =
                    Math.abs(references.order(References.id(References.slot(id), Structure.BOTTOM)) - order);
            parityOfReference = topDistance < bottomDistance ? 0 : 1;
        }
        for (int i = 0; i < 2; i++) {
            // A field picture may refer to the first field of its own frame, and must not wait for the second.
            pictures[i] = motion.of(
                    !codedAsFields ? Structure.FRAME : Structure.TOP + (record.isField() ? parityOfReference : i));
            pictures[i].parsed.await(Progress.DONE);
        }
    }

    /** Finds the macroblock that is co-located with the current one. */
    void locate() {
        boolean fieldPicture = structure != Structure.FRAME;
        currentIsField = fieldPicture || around.field;
        parity = fieldPicture ? Structure.parity(structure) : around.bottom();
        int pairRow = fieldPicture ? around.y : around.y >> 1;
        int otherParity = currentIsField ? parity : parityOfReference;
        picture = pictures[otherParity];
        if (codedAsFields) {
            otherIsField = true;
            cell = picture.grid.cell(around.x, pairRow);
            return;
        }
        cell = picture.grid.cell(around.x, currentIsField ? 2 * pairRow : around.y);
        otherIsField = MotionField.isField(picture.layout[cell]);
        if (otherIsField) {
            cell = picture.grid.cell(around.x, 2 * pairRow + otherParity);
        }
    }

    /** Whether all blocks have the same co-located motion. */
    boolean isUniform() {
        return (otherIsField || !currentIsField) && MotionField.shape(picture.layout[cell]) == MotionField.WHOLE;
    }

    /** The motion that is co-located with a 4x4 block: that of list 0, else of list 1, else none. */
    long motion(int block) {
        int otherCell = cell;
        int row = block >> 2;
        if (currentIsField && !otherIsField) {
            otherCell += (row >> 1) * picture.grid.stride();
            row = 2 * row & 3;
        } else if (otherIsField && !currentIsField) {
            row = 2 * around.bottom() + (row >> 1);
        }
        int index = MotionField.index(picture.layout[otherCell], 4 * row + (block & 3));
        long first = picture.entries[index];
        return Motion.refIdx(first) >= 0 ? first : picture.entries[index + 1];
    }
}
