package quadfield.codec.h264.header;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import quadfield.codec.FrameInfo;
import quadfield.codec.PictureSink;
import quadfield.codec.h264.reference.FrameStore;
import quadfield.codec.h264.syntax.Profile;
import quadfield.codec.h264.syntax.Sps;

/**
 * Puts frames in display order (H.264 C.4.5.3), each as soon as no earlier one can still come.
 *
 * <p>A lost picture that nothing refers to leaves no trace but a hole in picture order, so this is
 * also where such a picture is replaced, from the frames on both sides of it.
 */
final class DisplayQueue {
    /** How many equal steps show that a stream counts evenly. */
    private static final int EVEN_STEPS = 4;

    private static final int FRAMES_BEFORE_TRUST = 4;
    private static final int USUAL_RUN_OF_B = 3;
    private static final int NONE = Integer.MIN_VALUE;

    private final PictureSink<?> sink;
    private final Submitter submitter;
    private final Losses losses;
    private final boolean lowDelay;

    /** Ascending in picture order, and held. */
    private final List<FrameStore> waiting = new ArrayList<>();

    /** The last frame displayed since the order restarted, still held. */
    private @Nullable FrameStore shown;

    /** Raised when a stream turns out to reorder more than it declares. */
    private int observedDepth;

    /** The least step between frames, how often it has been seen, and whether any step was not a multiple of it. */
    private int step;

    private int evenSteps;
    private boolean uneven;
    private boolean vouchedEven;
    private boolean reorders;

    /** Whether frames have come out of order in a way that damage does not explain. */
    private boolean surelyReorders;

    private long framesAdded;

    /** Without a gap in frame_num, a hole is no longer than a run of B frames. A longer one is a damaged count. */
    private int longestRunOfB = USUAL_RUN_OF_B;

    private int runOfB;
    private boolean lastWasLate;
    private boolean lastWasDropped;

    private int lossOrder = NONE;

    private int owedAfter = NONE;

    DisplayQueue(PictureSink<?> sink, Submitter submitter, Losses losses, boolean lowDelay) {
        this.sink = sink;
        this.submitter = submitter;
        this.losses = losses;
        this.lowDelay = lowDelay;
    }

    /** The usual step in picture order from one frame to the next. */
    int step() {
        return step > 0 ? step : 2;
    }

    /** Notes that the encoder is known to step by 2 for every frame. */
    void vouchEven() {
        vouchedEven = true;
        step = 2;
    }

    /** Whether a frame has ever come after one that follows it on display. */
    boolean reorders() {
        return reorders;
    }

    /** Notes that references were lost, the last of them at about this order count. */
    void expectHolesUpTo(int order) {
        lossOrder = order;
    }

    /** Notes that the B picture with this order count looks forward to a lost frame. */
    void expectFrameAfter(int order) {
        owedAfter = order;
    }

    /** Takes over the caller's hold on a frame, and displays what is due. */
    void add(FrameStore store, Sps sps) {
        int depth = Math.max(sps.format().reorderDepth(), observedDepth);
        boolean late = shown != null && store.order() < shown.order();
        if (late && lastWasLate && losses.seen()) {
            // The order has started again unnoticed. The frames that wait would otherwise never be due.
            drain(sps);
        } else if (late && (!losses.seen() || depth <= sps.format().reorderDepth())) {
            observedDepth = Math.min(depth + 1, Sps.MAX_FRAMES);
        }
        lastWasLate = late;
        int at = waiting.size();
        while (at > 0 && waiting.get(at - 1).order() > store.order()) {
            at--;
        }
        reorders |= at < waiting.size();
        surelyReorders |= (late || at < waiting.size())
                && (!losses.seen() || store.frame.info().type() == 'B');
        waiting.add(at, store);
        framesAdded++;
        while (waiting.size() > depth || (lowDelay && seemsDue(sps))) {
            show(waiting.remove(0), sps, true);
        }
    }

    /**
     * Whether the first waiting frame can probably be shown, though the level allows more reordering.
     * Cameras often declare nothing. A frame that leaves room for a B picture waits for one more,
     * and at the start for a few, since some encoders send two or three anchors before the first B picture.
     */
    private boolean seemsDue(Sps sps) {
        if (waiting.isEmpty() || surelyReorders || sps.vui().maxNumReorderFrames() >= 0) {
            return false;
        }
        boolean trusted = framesAdded > FRAMES_BEFORE_TRUST;
        if (shown == null || (trusted && (waiting.size() > 1 || sps.profile().profileIdc() == Profile.BASELINE))) {
            return true;
        }
        long distance = (long) waiting.get(0).order() - shown.order();
        return distance <= (evenSteps >= EVEN_STEPS ? step : 2);
    }

    /** Displays every frame, because the order restarts. */
    void drain(Sps sps) {
        // A sound stream that was cut off lacks the B pictures that were still to come.
        while (!waiting.isEmpty()) {
            FrameStore store = waiting.remove(0);
            show(store, sps, losses.seen() || isOvertaken(store));
        }
        FrameStore last = shown;
        if (last != null
                && owedAfter != NONE
                && last.order() >= owedAfter
                && last.frame.info().type() == 'B') {
            fill(last, null, 1, sps);
        }
        remember(null);
        lossOrder = NONE;
        owedAfter = NONE;
    }

    /** Whether all pictures before this frame on display have been sent, in any usual structure. */
    private boolean isOvertaken(FrameStore store) {
        int laterAnchors = store.frame.info().type() == 'B' ? 0 : 1;
        for (FrameStore later : waiting) {
            laterAnchors += later.frame.info().type() == 'B' ? 0 : 1;
        }
        return laterAnchors > 1;
    }

    /** Forgets what it has learnt, because another sequence starts. */
    void forget() {
        observedDepth = 0;
        step = 0;
        evenSteps = 0;
        uneven = false;
        vouchedEven = false;
        reorders = false;
        surelyReorders = false;
        framesAdded = 0;
    }

    private void show(FrameStore store, Sps sps, boolean mayFill) {
        FrameStore before = shown;
        if (before != null && sps.order().type() != 2) {
            long distance = (long) store.order() - before.order();
            if (distance <= 0 && !lastWasDropped && holesAreLosses(sps)) {
                // Its count is damaged. Its true place is a hole, which is filled, so it would be one too many.
                losses.dropped("a picture", "its place on display is taken");
                lastWasDropped = true;
                store.frame.release();
                return;
            }
            int longest = before.order() < lossOrder ? GapFiller.MAX_LOST_FRAMES : longestRunOfB;
            if (distance > 0 && distance <= Integer.MAX_VALUE) {
                learn((int) distance);
                int missing = (int) distance / step - 1;
                if (missing > 0 && missing <= longest && mayFill && holesAreLosses(sps) && losses.afford(missing)) {
                    fill(before, store, missing, sps);
                }
            }
        }
        lastWasDropped = false;
        runOfB = store.frame.info().type() == 'B' ? Math.min(runOfB + 1, Sps.MAX_FRAMES) : 0;
        longestRunOfB = Math.max(longestRunOfB, runOfB);
        sink.display(keep(store).frame);
    }

    private void learn(int distance) {
        if (step == 0) {
            // The first distance may span a hole, which the frames that wait can show.
            step = distance;
            for (int i = 1; i < waiting.size(); i++) {
                int other = waiting.get(i).order() - waiting.get(i - 1).order();
                step = other > 0 && step % other == 0 ? other : step;
            }
        }
        if (distance == step) {
            evenSteps++;
        } else if (distance % step != 0 && !vouchedEven) {
            // A first step that was itself a hole is put right; any other misfit ends the guessing.
            uneven |= evenSteps >= EVEN_STEPS || step % distance != 0;
            evenSteps = 0;
            step = Math.min(step, distance);
        }
    }

    /** A sound stream may skip counts as it likes, so it takes evidence that this one does not. */
    private boolean holesAreLosses(Sps sps) {
        return !sps.gapsInFrameNumAllowed()
                && (vouchedEven || (losses.seen() && !uneven && (reorders || evenSteps >= EVEN_STEPS)));
    }

    private void fill(FrameStore before, @Nullable FrameStore after, int missing, Sps sps) {
        losses.note();
        FrameInfo.Scan scan = before.frame.info().scan();
        FrameStore last = before;
        for (int i = 1; i <= missing; i++) {
            int order = before.order() + i * step();
            last = i <= GapFiller.MAX_STAND_INS
                    ? submitter.standIn(sps, scan, 0, order, last, after)
                    : submitter.alias(last, 0, order);
            sink.display(keep(last).frame);
        }
    }

    private FrameStore keep(FrameStore store) {
        store.frame.hold();
        remember(store);
        return store;
    }

    private void remember(@Nullable FrameStore store) {
        if (shown != null) {
            shown.frame.release();
        }
        shown = store;
    }
}
