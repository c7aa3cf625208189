package quadfield.codec.h264.header;

import quadfield.codec.h264.reference.FrameStore;
import quadfield.codec.h264.reference.PictureOrder;
import quadfield.codec.h264.syntax.SliceHeader;
import quadfield.codec.h264.syntax.Sps;

/** Where the stream stands in frame_num and in picture order, and its habits, from which a loss is sized up. */
final class Timeline {
    /** What a sign for or against a lost IDR picture weighs, in lost frames. */
    private static final double SIGN = 2.5;

    final PictureOrder order = new PictureOrder();

    /** PrevRefFrameNum (7.4.3). */
    int previousRefFrameNum;

    /** The greatest order count so far, and by how much it last grew. */
    int horizon;

    int lastLeap;

    /** Whether a sequence parameter set has come before a picture that was neither IDR nor after a gap. */
    boolean repeatsSps;

    boolean lastWasIdr;

    private boolean restarted;
    private int idrOrder;

    /** The horizon's greatest distance from the IDR picture before the last, and whether the one before had the same. */
    private int idrSpan;

    private boolean regular;

    /** How far the horizon has moved, and over how many reference frames. */
    private double advance;

    private double references;

    void noteIdr() {
        regular = idrSpan > 0 && idrSpan == horizon - idrOrder;
        idrSpan = horizon - idrOrder;
        restarted = true;
    }

    /** Notes a frame that has been submitted. */
    void pass(FrameStore store, boolean reference) {
        if (restarted) {
            idrOrder = store.order();
            horizon = idrOrder;
            restarted = false;
            return;
        }
        references += reference ? 1 : 0;
        if (store.order() > horizon) {
            lastLeap = store.order() - horizon;
            horizon = store.order();
            advance += lastLeap;
        }
    }

    /** The mean growth in picture order from one reference frame to the next. */
    private double pace() {
        return references > 0 && advance > 0 ? advance / references : 2;
    }

    /** Where a picture is likely to lie after so many reference frames from a start. */
    private double likelyOrder(Gathered picture, int start, int frames) {
        return start + pace() * (picture.type() == 'B' ? frames - 0.5 : frames + 1);
    }

    /** Puts back the wraps of pic_order_cnt_lsb that a long loss has hidden from the picture that was last derived. */
    void unwrap(Gathered picture, int missing) {
        Sps sps = picture.header().sps();
        if (sps.order().type() == 0) {
            int found = Math.min(order.top, order.bottom);
            int period = 1 << sps.order().log2MaxLsb();
            long wraps = Math.round((likelyOrder(picture, horizon, missing) - found) / period);
            order.moveCurrentTo(found + (int) Math.max(0, Math.min(wraps, missing)) * period);
            order.anchorAt(picture.header().picture());
        }
    }

    /**
     * Whether frame_num jumped because it started again at a lost IDR picture, rather than because
     * {@code missing} frames were lost. The story that needs fewer lost frames and misfits wins.
     */
    boolean suggestsLostIdr(Gathered picture, int missing) {
        SliceHeader header = picture.header();
        int sinceRestart = header.picture().frameNum();
        if (sinceRestart == 0) {
            return false;
        }
        double overdue = ((double) horizon - idrOrder - idrSpan) / pace();
        boolean due = idrSpan > 0 && overdue <= 0 && overdue >= -Math.max(0, missing - sinceRestart);
        boolean announced = picture.preamble.afterSps && !repeatsSps && picture.type() != 'I';
        double evidence = missing - sinceRestart + (announced ? SIGN : due ? 0.5 : regular ? -3 * SIGN : -SIGN);
        if (header.sps().order().type() == 0) {
            evidence += 2 * misfit(header, likelyOrder(picture, horizon, missing) - order.zero());
            evidence -= 2 * misfit(header, likelyOrder(picture, 0, sinceRestart - 1));
        }
        return evidence > 0;
    }

    /** How far pic_order_cnt_lsb is from that of an expected count, in reference frames. */
    private double misfit(SliceHeader header, double expected) {
        int period = 1 << header.sps().order().log2MaxLsb();
        return Math.abs(Math.IEEEremainder(header.picture().order() - expected, period)) / pace();
    }
}
