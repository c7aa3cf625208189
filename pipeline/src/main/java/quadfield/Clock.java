package quadfield;

import java.time.Duration;
import quadfield.transport.VideoTrack;

/** Times frames in nanoseconds. One without a timestamp follows the last by the frame rate, with no drift. */
final class Clock {
    /** What is assumed of a stream that states no frame rate. */
    static final Ratio DEFAULT_RATE = new Ratio(25, 1);

    private static final long NANOS_PER_SECOND = 1_000_000_000L;

    /** About 126 years, which leaves room to add and subtract any two times. */
    private static final long MAX_SECONDS = 4_000_000_000L;

    private Ratio rate = DEFAULT_RATE;
    private long anchor;
    private long framesSinceAnchor;

    /** Converts ticks of {@code numerator / denominator} seconds, saturating at absurd times. */
    static long nanos(long ticks, long numerator, long denominator) {
        double product = (double) ticks * numerator;
        double seconds = product / denominator;
        if (Math.abs(product) >= 0x1p62 || Math.abs(seconds) >= MAX_SECONDS) {
            return (long) (Math.max(-MAX_SECONDS, Math.min(MAX_SECONDS, seconds)) * NANOS_PER_SECOND);
        }
        long units = ticks * numerator;
        double fraction = (double) Math.floorMod(units, denominator) / denominator;
        return Math.floorDiv(units, denominator) * NANOS_PER_SECOND + Math.round(fraction * NANOS_PER_SECOND);
    }

    static long nanos(long ticks, VideoTrack track) {
        var timeBase = track.timeBase();
        return timeBase.known() ? nanos(ticks, timeBase.numerator(), timeBase.denominator()) : 0;
    }

    static long nanos(Duration time) {
        return nanos(time.toSeconds(), 1, 1) + time.toNanosPart();
    }

    /** Converts a time that an option gives, which must lie from zero to an hour. */
    static long within(String option, Duration time) {
        if (time.isNegative() || time.compareTo(Duration.ofHours(1)) > 0) {
            throw new IllegalArgumentException("the " + option + " must be from zero to an hour");
        }
        return time.toNanos();
    }

    /** How long so many frames last. */
    static long span(long frames, VideoFormat format) {
        return span(frames, format.frameRate().orElse(DEFAULT_RATE));
    }

    private static long span(long frames, Ratio rate) {
        return nanos(frames, /* numerator= */ rate.denominator(), /* denominator= */ rate.numerator());
    }

    /** Sets the time of the next frame. */
    void set(long nanos) {
        anchor = nanos;
        framesSinceAnchor = 0;
    }

    /** Returns the time of the next frame, and moves past it. */
    long next(VideoFormat format) {
        long now = anchor + span(framesSinceAnchor, rate);
        Ratio newRate = format.frameRate().orElse(DEFAULT_RATE);
        if (newRate.numerator() != rate.numerator() || newRate.denominator() != rate.denominator()) {
            rate = newRate;
            set(now);
        }
        framesSinceAnchor++;
        return now;
    }
}
