package quadfield.codec.h264.reconstruct;

import quadfield.codec.h264.picture.FrameMotion;
import quadfield.codec.h264.picture.Motion;
import quadfield.codec.h264.picture.MotionField;
import quadfield.codec.h264.syntax.Structure;
import quadfield.kernels.BlockMotion;

/** Restates a frame's motion for concealment, as that of a progressive picture: the frame, or one of its fields. */
final class MotionExport {
    private MotionExport() {}

    /** The motion of a finished picture, with the vectors that concealed it if there are any. */
    static BlockMotion ofFinished(FrameMotion frame, int structure) {
        BlockMotion repaired = frame.repaired(structure);
        return repaired != null ? repaired : asCoded(frame, structure);
    }

    static BlockMotion asCoded(FrameMotion frame, int structure) {
        boolean toField = structure != Structure.FRAME;
        MotionField source = frame.of(!frame.codedAsFields() ? Structure.FRAME : toField ? structure : Structure.TOP);
        int frameRows = source.grid.rows() * (frame.codedAsFields() ? 4 : 2);
        BlockMotion blocks = new BlockMotion(2 * source.grid.columns(), toField ? frameRows / 2 : frameRows);
        for (int row = 0; row < blocks.rows; row++) {
            // In rows of 4x4 blocks of the frame.
            int frameRow = toField ? 4 * row : 2 * row;
            for (int column = 0; column < blocks.columns; column++) {
                int cell = source.grid.cell(column >> 1, frameRow >> (frame.codedAsFields() ? 3 : 2));
                boolean fieldOfPair = MotionField.isField(source.layout[cell]);
                boolean fromField = fieldOfPair || frame.codedAsFields();
                if (fieldOfPair) {
                    cell = source.grid.cell(column >> 1, (frameRow >> 3 << 1) + Structure.parity(structure));
                }
                int block = 4 * ((fromField ? frameRow >> 1 : frameRow) & 3) + 2 * (column & 1);
                int index = MotionField.index(source.layout[cell], block);
                for (int list = 0; list < 2; list++) {
                    long motion = source.entries[index + list];
                    if (Motion.id(motion) != 0) {
                        int y = fromField == toField
                                ? Motion.y(motion)
                                : toField ? Motion.y(motion) / 2 : Motion.y(motion) * 2;
                        // Frames name each other by frame distances, whichever field a vector pointed to.
                        int id = toField ? Motion.id(motion) : Motion.id(motion) | Structure.FRAME;
                        blocks.set(column, row, list, Motion.x(motion), y, source.distance(id));
                    }
                }
            }
        }
        return blocks;
    }
}
