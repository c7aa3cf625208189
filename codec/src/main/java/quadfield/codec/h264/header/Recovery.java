package quadfield.codec.h264.header;

import quadfield.codec.h264.syntax.SliceHeader;

/**
 * Follows recovery points (H.264 D.2.8). Once the refresh that one announces is complete, no frame
 * shows damage from before it, although each is still predicted from the last.
 */
final class Recovery {
    private static final int NONE = -1;

    /** The refresh under way: the serial of its first frame, and that frame's frame_num. */
    private int start = NONE;

    private int startFrameNum;
    private int length;

    /** The last complete one: the serial of its first frame, and the order count from which frames are right. */
    private int healedBefore;

    private int healedFrom;

    /** Forgets the refresh under way, whose frames can no longer be counted. */
    void interrupt() {
        start = NONE;
    }

    /** Notes a frame that is about to be submitted. */
    void pass(SliceHeader header, int refreshFrames, int serial, int order) {
        int frameNum = header.picture().frameNum();
        complete(header, order);
        if (refreshFrames >= 0) {
            start = serial;
            startFrameNum = frameNum;
            length = refreshFrames;
            complete(header, order);
        }
    }

    private void complete(SliceHeader header, int order) {
        int elapsed =
                (header.picture().frameNum() - startFrameNum) & (header.sps().maxFrameNum() - 1);
        if (start != NONE
                && elapsed >= length
                && (length == 0 || header.picture().reference())) {
            healedBefore = start;
            healedFrom = order;
            start = NONE;
        }
    }

    /** The serial below which damage does not reach a picture with this order count. */
    int healedBefore(int order) {
        return order >= healedFrom ? healedBefore : 0;
    }
}
