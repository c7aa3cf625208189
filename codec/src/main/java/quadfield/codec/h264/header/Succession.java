package quadfield.codec.h264.header;

import org.jspecify.annotations.Nullable;
import quadfield.codec.h264.syntax.SliceHeader;

/** What frame_num says about two pictures that arrive one after the other (H.264 7.4.3). */
final class Succession {
    private Succession() {}

    /** How many reference frames are missing between them. */
    static int distance(SliceHeader before, SliceHeader after) {
        int frameNum = before.marking().forgetsAll() ? 0 : before.picture().frameNum();
        if (after.isField()
                && before.isField()
                && after.picture().frameNum() == frameNum
                && after.picture().structure() != before.picture().structure()) {
            return 0;
        }
        return (after.picture().frameNum() - frameNum - (before.picture().reference() ? 1 : 0))
                & (after.sps().maxFrameNum() - 1);
    }

    /** Whether a sound stream may have the second right after the first. */
    static boolean follows(@Nullable SliceHeader before, SliceHeader after) {
        return before == null
                || after.picture().isIdr()
                || after.sps().gapsInFrameNumAllowed()
                || !after.sps().sharesPicturesWith(before.sps())
                || distance(before, after) == 0;
    }

    /** Whether both claim to be the same reference picture, whatever else they disagree on. */
    static boolean rivals(SliceHeader a, SliceHeader b) {
        boolean bothIdr = a.picture().isIdr() && b.picture().isIdr();
        return (bothIdr || a.picture().frameNum() == b.picture().frameNum())
                && a.picture().reference()
                && (a.picture().structure() & b.picture().structure()) != 0;
    }

    /** Whether the numbering starts again with this picture. */
    static boolean restarts(SliceHeader header) {
        return header.picture().isIdr() || header.marking().forgetsAll();
    }
}
