package quadfield.codec.h264.reference;

import quadfield.codec.DecodedFrame;
import quadfield.codec.h264.picture.References;
import quadfield.codec.h264.syntax.Structure;

/** The header stage's view of a frame: its numbers and its marking. Masks are of {@link Structure}s. */
public final class FrameStore {
    /** The samples. A frame that was never sent borrows another's. */
    public final DecodedFrame frame;

    public int frameNum;
    public int topOrder;
    public int bottomOrder;

    /** Whether it only fills a gap in frame_num that the stream allows (8.2.5.2). */
    public boolean nonExisting;

    int shortTerm;
    int longTerm;
    int longTermFrameIdx;

    /** Rises with each frame in decoding order. */
    public final int serial;

    public FrameStore(DecodedFrame frame, int serial, int frameNum, int topOrder, int bottomOrder) {
        this.frame = frame;
        this.serial = serial;
        this.frameNum = frameNum;
        this.topOrder = topOrder;
        this.bottomOrder = bottomOrder;
    }

    public int order() {
        return Math.min(topOrder, bottomOrder);
    }

    /** The order count that places it in a B slice's lists. A second field counts only the first of its own frame (8.2.4.2.4). */
    int listOrder(int currentFrameNum) {
        boolean half = frameNum == currentFrameNum && shortTerm != Structure.FRAME;
        return !half ? order() : shortTerm == Structure.TOP ? topOrder : bottomOrder;
    }

    int marked(boolean asLongTerm) {
        return asLongTerm ? longTerm : shortTerm;
    }

    public void addTo(References references) {
        references.add(frame, serial, topOrder, bottomOrder, longTerm);
    }
}
