package quadfield.codec.h264.header;

import quadfield.codec.PictureSink;

/**
 * Whether the header stage has seen the stream lose data. Some losses look just like things that a
 * sound stream may do, such as a jump in picture order, and are taken for losses only then.
 */
final class Losses {
    /** The most frames made up for each picture that arrives, in the long run, so that no input causes a flood. */
    private static final int LOST_PER_ARRIVAL = 8;

    private final PictureSink<?> sink;
    private int allowance = GapFiller.MAX_LOST_FRAMES;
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
        allowance = Math.min(allowance + LOST_PER_ARRIVAL, GapFiller.MAX_LOST_FRAMES);
    }

    /** Whether so many more frames may be made up. If so, they count as made. */
    boolean afford(int frames) {
        boolean affordable = frames <= allowance;
        allowance -= affordable ? frames : 0;
        return affordable;
    }

    boolean seen() {
        return seen;
    }

    /** Whether the transport has reported a loss since the last picture. */
    boolean isFresh() {
        return fresh;
    }
}
