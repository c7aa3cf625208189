package quadfield.codec.h264.header;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import quadfield.codec.PictureSink;
import quadfield.codec.h264.reference.FrameStore;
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

    private final PictureSink<?> sink;
    private final Submitter submitter;
    private final Losses losses;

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

    DisplayQueue(PictureSink<?> sink, Submitter submitter, Losses losses) {
        this.sink = sink;
        this.submitter = submitter;
        this.losses = losses;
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

    /** Takes over the caller's hold on a frame, and displays what is due. */
    void add(FrameStore store, Sps sps) {
        int at = waiting.size();
        while (at > 0 && waiting.get(at - 1).order() > store.order()) {
            at--;
        }
        reorders |= at < waiting.size();
        waiting.add(at, store);
        int depth = Math.max(sps.format().reorderDepth(), observedDepth);
        if (shown != null && store.order() < shown.order() && !losses.seen()) {
            observedDepth = Math.min(depth + 1, Sps.MAX_FRAMES);
        }
        while (waiting.size() > depth) {
            show(waiting.remove(0), sps);
        }
    }

    /** Displays every frame, because the order restarts. */
    void drain(Sps sps) {
        while (!waiting.isEmpty()) {
            show(waiting.remove(0), sps);
        }
        remember(null);
    }

    /** Forgets what it has learnt, because another sequence starts. */
    void forget() {
        observedDepth = 0;
        step = 0;
        evenSteps = 0;
        uneven = false;
        vouchedEven = false;
        reorders = false;
    }

    private void show(FrameStore store, Sps sps) {
        FrameStore before = shown;
        if (before != null && store.order() > before.order() && sps.order().type() != 2) {
            int distance = store.order() - before.order();
            learn(distance);
            int missing = distance / step - 1;
            if (missing > 0 && missing <= Sps.MAX_FRAMES && holesAreLosses(sps)) {
                fill(before, store, missing, sps);
            }
        }
        sink.display(keep(store).frame);
    }

    private void learn(int distance) {
        if (distance == step) {
            evenSteps++;
        } else if (step == 0) {
            step = distance;
        } else if (distance % step != 0) {
            // A first step that was itself a hole is put right; any other misfit ends the guessing.
            uneven |= evenSteps > 0 || vouchedEven || step % distance != 0;
            step = Math.min(step, distance);
        }
    }

    /** A sound stream may skip counts as it likes, so it takes evidence that this one does not. */
    private boolean holesAreLosses(Sps sps) {
        boolean fixedRate = sps.vui().fixedFrameRate() && !sps.vui().picStructPresent();
        if (uneven || sps.gapsInFrameNumAllowed()) {
            return false;
        }
        return vouchedEven
                || (losses.seen() && (reorders || evenSteps >= EVEN_STEPS))
                || (fixedRate && reorders && evenSteps >= EVEN_STEPS);
    }

    private void fill(FrameStore before, FrameStore after, int missing, Sps sps) {
        losses.note();
        FrameStore last = before;
        for (int i = 1; i <= missing; i++) {
            int order = before.order() + i * step;
            last = i <= GapFiller.MAX_STAND_INS
                    ? submitter.standIn(sps, after.frame.info().scan(), 0, order, last, after)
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
