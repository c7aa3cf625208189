package quadfield.codec.h264.header;

import static quadfield.codec.h264.header.Succession.distance;
import static quadfield.codec.h264.header.Succession.follows;
import static quadfield.codec.h264.header.Succession.restarts;
import static quadfield.codec.h264.header.Succession.rivals;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;
import quadfield.codec.h264.syntax.PictureId;
import quadfield.codec.h264.syntax.SliceHeader;

/**
 * The pictures that may still get slices, at most three.
 *
 * <p>One flipped bit can make a slice claim a picture far away, which would split the true picture and
 * open a false gap. So a picture that comes unexpectedly waits for the next, which bears it out, shows
 * that the two were swapped, or shows it to be astray. In a sound stream each bears out the one before.
 */
final class PictureQueue {
    /** How many pictures are remembered once they are passed on, to recognise their stragglers. */
    private static final int MEMORY = 3;

    private final PictureSequencer sequencer;
    private final Losses losses;
    private final List<Gathered> waiting = new ArrayList<>();
    private final List<Gathered> spares = new ArrayList<>();
    private final @Nullable PictureId[] past = new PictureId[MEMORY];

    /** The last picture that was passed on, and how many slices it had. */
    private @Nullable SliceHeader latest;

    private int latestSlices;
    private boolean sawNonReference;

    PictureQueue(PictureSequencer sequencer, Losses losses) {
        this.sequencer = sequencer;
        this.losses = losses;
    }

    int size() {
        return waiting.size();
    }

    Gathered get(int index) {
        return waiting.get(index);
    }

    /** Appends an empty picture, to which the caller adds a slice. */
    Gathered open() {
        Gathered picture = spares.isEmpty() ? new Gathered() : spares.remove(spares.size() - 1);
        waiting.add(picture);
        return picture;
    }

    /** The picture that arrived last, waiting or not. */
    @Nullable
    SliceHeader last() {
        return waiting.isEmpty() ? latest : get(size() - 1).header();
    }

    /** Whether the slice has the numbers of a picture that was just passed on, and they cannot have come round again. */
    boolean remembers(SliceHeader header) {
        return remembers(header, last());
    }

    private boolean remembers(SliceHeader header, @Nullable SliceHeader last) {
        int behind =
                last == null ? 0 : last.picture().frameNum() - header.picture().frameNum();
        for (PictureId picture : past) {
            if (picture != null && picture.matches(header.picture())) {
                return (behind & (header.sps().maxFrameNum() - 1)) <= MEMORY;
            }
        }
        return false;
    }

    /** A picture goes on with {@code next}. A lone slice that came in between was its own, unless it starts the next. */
    void dropStrayAfter(int index, SliceHeader next) {
        if (index + 2 == size() && get(index + 1).slices.count() == 1) {
            SliceHeader lone = get(index + 1).header();
            if (lone.firstMb() > 0 || !follows(next, lone)) {
                drop(index + 1);
            }
        }
    }

    /** Passes on what need not wait. {@code ended} says that the newest picture is known to be over too. */
    void passOn(boolean ended) {
        while (size() > (ended ? 0 : 1)) {
            boolean witnessed = size() > (ended ? 1 : 2);
            if (witnessed) {
                judge();
            } else if (ended ? isExpected(get(0)) || losses.isFresh() : isExpected(get(0)) && seemsOver()) {
                pass();
            } else {
                return;
            }
        }
    }

    void flush() {
        try {
            passOn(true);
            if (size() > 0 && standsAlone(get(0))) {
                pass();
            } else if (size() > 0) {
                drop(0);
            }
        } finally {
            waiting.clear();
            latest = null;
            Arrays.fill(past, null);
        }
    }

    private boolean isExpected(Gathered picture) {
        SliceHeader header = picture.header();
        if (header.picture().isIdr()) {
            return picture.preamble.afterSps || (header.picture().frameNum() == 0 && !remembers(header, latest));
        }
        return picture.preamble.afterEnd || follows(latest, header);
    }

    /** Whether the start of the second picture leaves no reason to expect more of the first picture. */
    private boolean seemsOver() {
        return !get(1).lacksFirstSlice()
                && follows(get(0).header(), get(1).header())
                && get(0).slices.count() >= latestSlices;
    }

    /** Decides about the first picture, in the light of the second. */
    private void judge() {
        Gathered first = get(0);
        Gathered second = get(1);
        SliceHeader before = latest;
        boolean halves = first.isDisjointFrom(second);
        boolean onlyIdr = first.header().picture().isIdr()
                && (before == null || before.picture().isIdr());
        if (halves && rivals(first.header(), second.header()) && (!onlyIdr || first.preamble.afterSps)) {
            drop(first.slices.count() < second.slices.count() ? 0 : 1);
        } else if (lostItsReferenceFlag(first, second) || isOutvoted(first, second)) {
            drop(0);
        } else if (before == null || isExpected(first) || isBorneOut(before, first, second)) {
            pass();
        } else if (!halves
                && !restarts(second.header())
                && follows(before, second.header())
                && follows(second.header(), first.header())
                && !first.header().picture().isIdr()) {
            losses.note();
            Collections.swap(waiting, 0, 1);
            pass();
        } else {
            drop(0);
        }
    }

    /** Whether a lone slice claims the frame_num of a picture of several. */
    private boolean isOutvoted(Gathered first, Gathered second) {
        SliceHeader before = latest;
        return first.slices.count() == 1
                && second.slices.count() > 1
                && rivals(first.header(), second.header())
                && !follows(first.header(), second.header())
                && !restarts(first.header())
                && (before == null || !rivals(before, first.header()));
    }

    /** Whether a lone slice is the stream's first that nothing may refer to, just where a reference is missing. */
    private boolean lostItsReferenceFlag(Gathered first, Gathered second) {
        SliceHeader header = first.header();
        if (sawNonReference || header.picture().reference() || first.slices.count() > 1 || first.type() == 'B') {
            return false;
        }
        int missing = distance(header, second.header());
        return follows(header, second.header()) ? missing == 0 && first.isDisjointFrom(second) : missing == 1;
    }

    /** Whether a picture that came unexpectedly lies on the way from the one before it to the next. */
    private boolean isBorneOut(SliceHeader before, Gathered picture, Gathered nextPicture) {
        SliceHeader header = picture.header();
        SliceHeader next = nextPicture.header();
        if (next.picture().isIdr()) {
            return standsAlone(picture);
        }
        if (follows(header, next)) {
            return !follows(before, next) || !picture.lacksFirstSlice();
        }
        if (header.picture().isIdr()) {
            return !follows(before, next);
        }
        // Some encoders never change frame_num. Slices that agree cannot all have been hit alike.
        return (rivals(before, header) && rivals(header, next))
                || distance(before, header) < distance(before, next)
                || (picture.slices.count() > 1 && !follows(before, next));
    }

    /** Whether a picture that came unexpectedly is credible without a witness. */
    private boolean standsAlone(Gathered picture) {
        SliceHeader before = latest;
        SliceHeader header = picture.header();
        return before == null
                || header.picture().isIdr()
                || picture.preamble.afterSps
                || picture.slices.count() > 1
                || (header.firstMb() == 0 && header.picture().reference() && rivals(before, header))
                || distance(before, header) < Math.min(header.sps().maxFrameNum() / 2, GapFiller.MAX_LOST_FRAMES);
    }

    private void drop(int index) {
        Gathered stray = waiting.remove(index);
        losses.dropped("a slice", "it does not fit among its neighbours");
        if (index < size() && get(index).lacksFirstSlice()) {
            Preamble spare = get(index).preamble;
            get(index).preamble = stray.preamble;
            stray.preamble = spare;
        }
        recycle(stray);
    }

    private void pass() {
        Gathered picture = waiting.remove(0);
        SliceHeader header = picture.header();
        for (int i = MEMORY - 1; i > 0; i--) {
            past[i] = restarts(header) ? null : past[i - 1];
        }
        past[0] = header.marking().forgetsAll() ? null : header.picture();
        latest = header;
        sawNonReference |= !header.picture().reference();
        latestSlices = picture.slices.count();
        try {
            sequencer.accept(picture);
        } finally {
            recycle(picture);
        }
    }

    private void recycle(Gathered picture) {
        picture.clear();
        spares.add(picture);
    }
}
