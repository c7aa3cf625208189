package quadfield.codec.h264.picture;

import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import quadfield.codec.CodedPicture;
import quadfield.codec.DecodedFrame;
import quadfield.codec.Progress;
import quadfield.codec.h264.syntax.Sps;
import quadfield.codec.h264.syntax.Structure;

/**
 * The reused record of one frame or field. The header stage fills in the slices and references, the
 * entropy stage the macroblocks and motion, and the pixel stage reads them all. A record without
 * slices stands for a picture that never arrived.
 */
public final class PictureRecord implements CodedPicture {
    public final SliceData slices = new SliceData();
    public final References references = new References();

    /** The {@link Structure} of the picture. */
    public int structure;

    /** Whether the frame's other field was submitted before this one. */
    public boolean secondField;

    /** Whether it is the absent half of a frame that has only one field by design. */
    public boolean unpaired;

    /** What was wrong with the picture's data, or null. */
    public @Nullable String damage;

    /** Whether any macroblock is {@link Macroblocks#LOST}. */
    public boolean hasHoles;

    /** A bit for each slot of {@link #references} that the picture is predicted from. */
    public int usedSlots;

    /** Whether it is predicted from a substitute for a missing reference. */
    public boolean usesSubstitute;

    /** The frame's serial, and the one below which damage no longer reaches it, thanks to a recovery point. */
    public int serial;

    public int healedBefore;

    /** The contents of the {@link quadfield.codec.h264.syntax.Parcel}s that came for it. */
    public List<byte[]> descriptions = List.of();

    private @Nullable Sps sps;
    private @Nullable DecodedFrame frame;
    private int topOrder;
    private int bottomOrder;

    /** For frames and for fields, so that a stream that mixes them allocates neither twice. */
    private final @Nullable Macroblocks[] macroblocks = new Macroblocks[2];

    /** Starts on a new picture, and holds its frame. */
    public void begin(Sps newSps, DecodedFrame newFrame, int newStructure, int newTopOrder, int newBottomOrder) {
        newFrame.hold();
        sps = newSps;
        frame = newFrame;
        structure = newStructure;
        topOrder = newTopOrder;
        bottomOrder = newBottomOrder;
        secondField = false;
        unpaired = false;
        damage = null;
        usedSlots = 0;
        usesSubstitute = false;
        descriptions = List.of();
        slices.clear();
    }

    public Sps sps() {
        return Objects.requireNonNull(sps);
    }

    public DecodedFrame frame() {
        return Objects.requireNonNull(frame);
    }

    public boolean isField() {
        return structure != Structure.FRAME;
    }

    public boolean isMbaff() {
        return sps().mbAdaptiveFrameField() && !isField();
    }

    /** The order count of the frame or of one of its fields. */
    public int order(int ofStructure) {
        return ofStructure == Structure.TOP
                ? topOrder
                : ofStructure == Structure.BOTTOM ? bottomOrder : Math.min(topOrder, bottomOrder);
    }

    public FrameMotion frameMotion() {
        return (FrameMotion) Objects.requireNonNull(frame().attachment());
    }

    public MotionField motion() {
        return frameMotion().of(structure);
    }

    public Macroblocks macroblocks() {
        int kind = isField() ? 1 : 0;
        Grid grid = motion().grid;
        Macroblocks known = macroblocks[kind];
        if (known == null || known.grid.columns() != grid.columns() || known.grid.rows() != grid.rows()) {
            known = new Macroblocks(grid);
            macroblocks[kind] = known;
        }
        return known;
    }

    /** Tells readers how far down the frame, in luma rows, the picture's samples are final. */
    public void publish(int rows) {
        for (int parity = 0; parity < 2; parity++) {
            if ((structure >> parity & 1) != 0) {
                frame().rows(parity).advance(rows);
            }
        }
    }

    @Override
    public void abandon(Throwable cause) {
        frame().fail(cause);
        motion().parsed.advance(Progress.DONE);
        publish(Progress.DONE);
    }

    @Override
    public void release() {
        references.clear();
        frame().release();
        frame = null;
    }
}
