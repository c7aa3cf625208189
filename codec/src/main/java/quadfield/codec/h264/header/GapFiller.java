package quadfield.codec.h264.header;

import quadfield.codec.FrameInfo;
import quadfield.codec.h264.reference.FrameStore;
import quadfield.codec.h264.reference.ReferenceBuffer;
import quadfield.codec.h264.syntax.Marking;
import quadfield.codec.h264.syntax.PictureId;
import quadfield.codec.h264.syntax.SliceHeader;
import quadfield.codec.h264.syntax.Sps;
import quadfield.codec.h264.syntax.Structure;

/**
 * Fills a gap in frame_num (H.264 8.2.5.2). Where the stream allows gaps, the missing frames only
 * take up their places among the references. Otherwise they were lost, and are concealed and shown.
 */
final class GapFiller {
    /** Guesses built on guesses drift, so a longer run freezes on the last one. That also bounds work and memory. */
    static final int MAX_STAND_INS = 4;

    /** A longer gap is taken for a cut in the stream, and not filled. */
    static final int MAX_LOST_FRAMES = 120;

    private final ReferenceBuffer buffer;
    private final Submitter submitter;
    private final DisplayQueue display;
    private final Timeline timeline;
    private final Losses losses;

    GapFiller(ReferenceBuffer buffer, Submitter submitter, DisplayQueue display, Timeline timeline, Losses losses) {
        this.buffer = buffer;
        this.submitter = submitter;
        this.display = display;
        this.timeline = timeline;
        this.losses = losses;
    }

    /**
     * Fills any gap before a picture that is neither IDR nor a second field, and derives its order counts.
     * Returns whether frames were lost.
     */
    boolean leadUpTo(Gathered picture) {
        SliceHeader header = picture.header();
        Sps sps = header.sps();
        if (header.picture().frameNum() == 1 && timeline.lastWasIdr && buffer.size() > 0) {
            // An IDR picture's frame_num is 0. If it said otherwise, this picture shows that to be damage.
            newest().frameNum = 0;
            timeline.previousRefFrameNum = 0;
        }
        int missing = missingBefore(header);
        boolean lostIdr = !sps.gapsInFrameNumAllowed() && lostAnIdr(picture, missing);
        if (lostIdr) {
            replaceIdr(sps);
            missing = missingBefore(header);
        }
        if (missing == 0 || sps.gapsInFrameNumAllowed()) {
            timeline.repeatsSps |= picture.preamble.afterSps && !lostIdr;
            passOver(header, missing);
            timeline.order.derive(sps, header.picture());
            return lostIdr;
        }
        losses.note();
        timeline.order.derive(sps, header.picture());
        boolean reordered =
                display.reorders() || picture.type() == 'B' || sps.vui().maxNumReorderFrames() > 0;
        // Among B pictures, frames are made up where they leave holes on display, and are counted there.
        if (reordered ? missing <= MAX_LOST_FRAMES : losses.afford(missing)) {
            replace(picture, missing, reordered);
        } else {
            losses.dropped("a gap of " + missing + " frames", "it is too long to be a loss");
            display.drain(sps);
            timeline.order.moveCurrentTo(timeline.horizon + display.step());
            passOver(header, missing);
        }
        return true;
    }

    /** Gives a predicted picture that has no references something to predict from. */
    void supplyReference(Sps sps, int frameNum, int order) {
        FrameStore store = submitter.standIn(
                sps,
                FrameInfo.Scan.PROGRESSIVE,
                (frameNum - 1) & (sps.maxFrameNum() - 1),
                order - display.step(),
                null,
                null);
        buffer.mark(store, Structure.FRAME, Marking.SLIDING_WINDOW, sps);
        store.frame.release();
    }

    /** How many reference frames frame_num skips before a picture. */
    int missingBefore(SliceHeader header) {
        int frameNum = header.picture().frameNum();
        // Some encoders repeat frame_num, and one that does has lost nothing.
        return frameNum == timeline.previousRefFrameNum || buffer.size() == 0
                ? 0
                : (frameNum - timeline.previousRefFrameNum - 1) & (header.sps().maxFrameNum() - 1);
    }

    private boolean lostAnIdr(Gathered picture, int missing) {
        SliceHeader header = picture.header();
        int frameNum = header.picture().frameNum();
        boolean repeats = frameNum == timeline.previousRefFrameNum && picture.preamble.afterSps && !header.isField();
        if (buffer.size() == 0 || frameNum > MAX_LOST_FRAMES || (missing == 0 && !repeats)) {
            return false;
        }
        return timeline.suggestsLostIdr(picture, repeats ? header.sps().maxFrameNum() - 1 : missing);
    }

    private void replaceIdr(Sps sps) {
        losses.note();
        display.drain(sps);
        int order = timeline.horizon + display.step();
        FrameStore store = submitter.standIn(sps, newest().frame.info().scan(), 0, order, null, null);
        buffer.clear();
        timeline.noteIdr();
        timeline.order.restart(order);
        keep(store, sps);
        timeline.pass(store, true);
        display.add(store, sps);
    }

    /** Lets frames that are never shown take the last places before the picture. */
    private void passOver(SliceHeader header, int missing) {
        Sps sps = header.sps();
        for (int i = Math.min(missing, Sps.MAX_FRAMES); i > 0; i--) {
            int frameNum = (header.picture().frameNum() - i) & (sps.maxFrameNum() - 1);
            int order = newest().order();
            if (sps.order().type() != 0 && sps.gapsInFrameNumAllowed()) {
                timeline.order.derive(sps, new PictureId(frameNum, Structure.FRAME, true, -1, 0, 0));
                order = Math.min(timeline.order.top, timeline.order.bottom);
            }
            FrameStore store = submitter.alias(newest(), frameNum, order);
            store.nonExisting = true;
            keep(store, sps);
            store.frame.release();
        }
    }

    private void replace(Gathered picture, int missing, boolean reordered) {
        SliceHeader header = picture.header();
        Sps sps = header.sps();
        timeline.unwrap(picture, missing);
        int next = Math.min(timeline.order.top, timeline.order.bottom);
        if (!reordered && next - timeline.horizon <= missing) {
            // The counts leave no room for the lost frames, so they are damaged too.
            next = timeline.horizon + (missing + 1) * display.step();
            timeline.order.moveCurrentTo(next);
        }
        if (picture.type() == 'B' && next > timeline.horizon) {
            display.expectFrameAfter(next);
        }
        for (int left = missing; left > 0; left--) {
            int frameNum = (header.picture().frameNum() - left) & (sps.maxFrameNum() - 1);
            int order = reordered
                    ? guessOrder(picture, next, left)
                    : timeline.horizon + (next - timeline.horizon) / (left + 1);
            FrameStore store = missing - left < MAX_STAND_INS
                    ? submitter.standIn(sps, newest().frame.info().scan(), frameNum, order, null, null)
                    : submitter.alias(newest(), frameNum, order);
            keep(store, sps);
            timeline.pass(store, true);
            if (reordered) {
                // The guess may be off. The hole that the frame leaves on display is certain, and is filled there.
                store.frame.release();
            } else {
                display.add(store, sps);
            }
        }
        display.expectHolesUpTo(Math.max(next, timeline.horizon));
    }

    /** The likely order count of a lost reference in a stream with B pictures, {@code left} frames before one at {@code next}. */
    private int guessOrder(Gathered picture, int next, int left) {
        int step = display.step();
        int ahead = next - timeline.horizon;
        if (picture.type() == 'B' && ahead > 0) {
            // The B picture looks forward to it. One that is a reference lies about halfway.
            boolean halfway = picture.header().picture().reference() || left > 1;
            return halfway && left == 1 ? next + ahead : Math.max(next + step, timeline.horizon + timeline.lastLeap);
        }
        if (picture.type() != 'B' && ahead > left * step) {
            return timeline.horizon + Math.max(ahead / step / (left + 1), 1) * step;
        }
        // It was a B picture that others refer to, in the middle of the last leap.
        int middle = timeline.horizon - Math.max(timeline.lastLeap / step / 2, 1) * step;
        return middle == next ? middle + step / 2 : middle;
    }

    private FrameStore newest() {
        return buffer.get(buffer.size() - 1);
    }

    private void keep(FrameStore store, Sps sps) {
        buffer.mark(store, Structure.FRAME, Marking.SLIDING_WINDOW, sps);
        timeline.previousRefFrameNum = store.frameNum;
    }
}
