package quadfield.codec.h264.picture;

import org.jspecify.annotations.Nullable;
import quadfield.codec.DecodedFrame;
import quadfield.codec.h264.syntax.Structure;
import quadfield.kernels.BlockMotion;

/** The motion of a frame, coded as one picture or as two fields. It is pooled with the frame's samples. */
public final class FrameMotion {
    /** The serial of the newest repaired frame that this one is or depends on, or 0. Read it as the frame's damage is. */
    public int newestDamage;

    private final Grid frameGrid;

    /** By {@link Structure}, made when first needed. */
    private final @Nullable MotionField[] fields = new MotionField[4];

    /** By {@link Structure}: the motion with concealment's own vectors added, for a picture that was damaged. */
    private final @Nullable BlockMotion[] repaired = new BlockMotion[4];

    private boolean codedAsFields;

    private FrameMotion(Grid frameGrid) {
        this.frameGrid = frameGrid;
    }

    /** Readies the motion of a frame that the header stage has just allocated. */
    public static FrameMotion attachTo(DecodedFrame frame, boolean codedAsFields) {
        FrameMotion motion = frame.attachment() instanceof FrameMotion recycled
                ? recycled
                : new FrameMotion(new Grid(frame.picture.width / 16, frame.picture.height / 16));
        frame.attach(motion);
        motion.newestDamage = 0;
        motion.codedAsFields = codedAsFields;
        for (int structure = Structure.TOP; structure <= Structure.FRAME; structure++) {
            motion.repaired[structure] = null;
            if (codedAsFields != (structure == Structure.FRAME)) {
                motion.of(structure).parsed.reset();
            }
        }
        return motion;
    }

    public boolean codedAsFields() {
        return codedAsFields;
    }

    /** The motion of one of the pictures that the frame was coded as. */
    public MotionField of(int structure) {
        MotionField field = fields[structure];
        if (field == null) {
            field = new MotionField(
                    structure == Structure.FRAME ? frameGrid : new Grid(frameGrid.columns(), frameGrid.rows() / 2));
            fields[structure] = field;
        }
        return field;
    }

    /** May be read once the picture's samples are finished. */
    public @Nullable BlockMotion repaired(int structure) {
        return repaired[structure];
    }

    public void setRepaired(int structure, BlockMotion motion) {
        repaired[structure] = motion;
    }
}
