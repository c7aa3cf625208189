package quadfield.codec.h264.reference;

import java.util.List;
import quadfield.codec.h264.syntax.OrderCoding;
import quadfield.codec.h264.syntax.PictureId;
import quadfield.codec.h264.syntax.Sps;
import quadfield.codec.h264.syntax.Structure;

/**
 * Derives picture order counts (H.264 8.2.1).
 *
 * <p>Decoding uses only their differences. So where the standard starts again from zero, these carry
 * on, and concealment can measure time across an IDR picture.
 */
public final class PictureOrder {
    /** Far enough from overflow that differences of counts are safe. */
    private static final int MAX_BASE = 1 << 29;

    /** What {@link #derive} found. A field has its count in both. */
    public int top;

    public int bottom;

    private int base;
    private int previousMsb;
    private int previousLsb;
    private int previousFrameNum;
    private int frameNumOffset;

    /** Starts the standard's counting again, with its zero at {@code zero}. */
    public void restart(int zero) {
        base = Math.abs(zero) < MAX_BASE ? zero : 0;
        previousMsb = 0;
        previousLsb = 0;
        previousFrameNum = 0;
        frameNumOffset = 0;
    }

    /** The count that the standard calls zero. */
    public int zero() {
        return base;
    }

    /** Does what memory_management_control_operation 5 asks, after the picture that was last derived. */
    public void restartAtCurrent() {
        int least = Math.min(top, bottom);
        restart(least);
        previousLsb = top - least;
    }

    /** Shifts the picture that was last derived, and all after it, so that it comes at {@code order}. */
    public void moveCurrentTo(int order) {
        int shift = (Math.abs(order) < MAX_BASE ? order : 0) - Math.min(top, bottom);
        base += shift;
        top += shift;
        bottom += shift;
    }

    /** Counts on from the picture that was last derived, as if it were a reference: the last real one is far behind. */
    public void anchorAt(PictureId picture) {
        previousLsb = picture.order();
        previousMsb = top - base - previousLsb;
    }

    public void derive(Sps sps, PictureId picture) {
        OrderCoding coding = sps.order();
        if (previousFrameNum > picture.frameNum()) {
            frameNumOffset += sps.maxFrameNum();
        }
        previousFrameNum = picture.frameNum();
        int frames = frameNumOffset + picture.frameNum();
        int first =
                switch (coding.type()) {
                    case 0 -> fromLsb(coding, picture);
                    case 1 -> expected(coding, frames, picture.reference()) + picture.order();
                    default -> 2 * frames - (picture.reference() ? 0 : 1);
                };
        int second = first + coding.offsetForTopToBottomField() + picture.bottomOrder();
        top = base + (picture.structure() == Structure.BOTTOM ? second : first);
        bottom = base + (picture.structure() == Structure.TOP ? first : second);
    }

    private int fromLsb(OrderCoding coding, PictureId picture) {
        int max = 1 << coding.log2MaxLsb();
        int change = picture.order() - previousLsb;
        int msb = previousMsb + (change <= -max / 2 ? max : change > max / 2 ? -max : 0);
        if (picture.reference()) {
            previousMsb = msb;
            previousLsb = picture.order();
        }
        return msb + picture.order();
    }

    private static int expected(OrderCoding coding, int frames, boolean reference) {
        List<Integer> cycle = coding.offsetForRefFrame();
        int counted = cycle.isEmpty() ? 0 : reference ? frames : frames - 1;
        int expected = reference ? 0 : coding.offsetForNonRefPic();
        for (int i = 0; counted > 0 && i < cycle.size(); i++) {
            expected += cycle.get(i) * ((counted - 1) / cycle.size() + (i <= (counted - 1) % cycle.size() ? 1 : 0));
        }
        return expected;
    }
}
