package quadfield.codec.h264.header;

import quadfield.codec.h264.reference.FrameStore;
import quadfield.codec.h264.reference.PictureOrder;

/** Where the stream stands in frame_num and in picture order, from which the place of a lost picture is guessed. */
final class Timeline {
    final PictureOrder order = new PictureOrder();

    /** PrevRefFrameNum (7.4.3). */
    int previousRefFrameNum;

    /** The greatest order count so far, and by how much it last grew. */
    int horizon;

    int lastLeap;

    /** Frames since the last IDR picture, itself included, and between the two before that. */
    int sinceIdr;

    int idrInterval;

    void noteIdr() {
        idrInterval = sinceIdr;
        sinceIdr = 0;
    }

    /** Notes a frame that has been submitted. */
    void pass(FrameStore store) {
        if (store.order() > horizon || sinceIdr == 0) {
            lastLeap = store.order() - horizon;
            horizon = store.order();
        }
        sinceIdr++;
    }
}
