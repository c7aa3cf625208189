package quadfield.codec.h264.header;

import quadfield.codec.PictureSink;

/**
 * Whether the header stage has seen the stream lose data. Some losses look just like things that a
 * sound stream may do, such as a jump in picture order, and are taken for losses only then.
 */
final class Losses {
    private final PictureSink<?> sink;
    private boolean seen;
    private boolean fresh;

    Losses(PictureSink<?> sink) {
        this.sink = sink;
    }

    /** Reports a unit that could not be used. */
    void dropped(String what, String why) {
        seen = true;
        sink.damaged(what + " was dropped: " + why);
    }

    void note() {
        seen = true;
    }

    /** Notes a loss that the transport vouches for. */
    void noteFresh() {
        seen = true;
        fresh = true;
    }

    /** Notes that a picture has been passed on. */
    void age() {
        fresh = false;
    }

    boolean seen() {
        return seen;
    }

    /** Whether the transport has reported a loss since the last picture. */
    boolean isFresh() {
        return fresh;
    }
}
