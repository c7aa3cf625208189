package quadfield.codec.mpeg4.header;

import quadfield.codec.mpeg4.syntax.Layer;
import quadfield.codec.mpeg4.syntax.VopHeader;

/** Follows the times of pictures (6.3.5), and learns the step between them, by which a gap can be counted. */
final class Cadence {
    static final int UNKNOWN = -1;

    /** A longer gap is taken for a jump in time. */
    private static final int MAX_MISSING = 15;

    /** So many even steps make a rate constant; and so many do if it has varied before. */
    private static final int STEADY = 2;

    private static final int STEADY_AGAIN = 24;

    final Layer.Timing timing;
    private long last = UNKNOWN;
    private long step;
    private int evenSteps;
    private boolean varied;

    /** Whether the step is more than what the layer's clock suggests. */
    private boolean measured;

    /** The pictures since {@link #last} whose time is not known. */
    private int untimed;

    Cadence(Layer.Timing timing) {
        this.timing = timing;
        step = timing.step();
        evenSteps = timing.fixed() ? STEADY : 0;
        measured = timing.fixed();
    }

    boolean isSteady() {
        return evenSteps >= (varied ? STEADY_AGAIN : STEADY);
    }

    /** Whether the last step repeated the one before, or none has yet contradicted the layer's clock. */
    boolean hasStep() {
        return evenSteps > 0 || (!measured && step > 0);
    }

    boolean hasVaried() {
        return varied;
    }

    /** How many pictures fit before one at this time and are not accounted for, or {@link #UNKNOWN}. */
    int missingBefore(VopHeader header, int groupSeconds) {
        if (last == UNKNOWN || step == 0) {
            return UNKNOWN;
        }
        long span = ticks(header, groupSeconds) - last;
        long steps = (span + step / 2) / step;
        // A rate that does not divide the clock makes steps differ by a tick.
        boolean even = Math.abs(span - steps * step) <= (step < 16 ? 0 : steps);
        long missing = steps - 1 - untimed;
        return even && missing >= 0 && missing <= MAX_MISSING ? (int) missing : UNKNOWN;
    }

    /** Moves past a picture whose time is lost, or cannot be believed. */
    void passUntimed() {
        untimed++;
    }

    void pass(VopHeader header, int groupSeconds) {
        long now = ticks(header, groupSeconds);
        if (missingBefore(header, groupSeconds) == 0) {
            evenSteps = Math.min(evenSteps + 1, STEADY_AGAIN);
            measured = true;
        } else if (last != UNKNOWN && untimed == 0 && now > last) {
            varied |= measured;
            step = now - last;
            evenSteps = 0;
            measured = true;
        }
        last = now;
        untimed = 0;
    }

    private long ticks(VopHeader header, int groupSeconds) {
        int resolution = timing.resolution();
        long seconds = groupSeconds == Span.NO_GROUP ? Math.max(last, 0) / resolution : groupSeconds;
        long ticks = (seconds + header.seconds()) * resolution + header.increment();
        // Time only goes back if the picture that announced a new second was lost, or the short header wraps.
        return groupSeconds == Span.NO_GROUP && ticks < last ? ticks + resolution : ticks;
    }
}
