package quadfield;

import java.io.IOException;
import quadfield.transport.Demuxer;
import quadfield.transport.Packet;

/** A container's timestamps by frame number, counted from the first frame that could be decoded. */
final class FrameIndex {
    /** The ticks of a frame past the last. */
    static final long PAST_END = Long.MAX_VALUE;

    private final Demuxer demuxer;
    private long skippedAtStart;

    FrameIndex(Demuxer demuxer, long firstNanos) throws IOException {
        this.demuxer = demuxer;
        skippedAtStart = frameAt(firstNanos);
    }

    static boolean exists(Demuxer demuxer) throws IOException {
        return demuxer.timeOfFrame(0) != Packet.NO_TIMESTAMP;
    }

    long ticks(long number) throws IOException {
        return number > Long.MAX_VALUE - skippedAtStart ? PAST_END : demuxer.timeOfFrame(number + skippedAtStart);
    }

    /** The last frame that starts at or before a time, or else the first. */
    long frameAt(long nanos) throws IOException {
        long reached = 0;
        long beyond = 1;
        while (startsBy(beyond, nanos)) {
            reached = beyond;
            beyond *= 2;
        }
        while (beyond - reached > 1) {
            long middle = (reached + beyond) >>> 1;
            if (startsBy(middle, nanos)) {
                reached = middle;
            } else {
                beyond = middle;
            }
        }
        return reached;
    }

    private boolean startsBy(long number, long nanos) throws IOException {
        long ticks = ticks(number);
        return ticks != PAST_END && ticks != Packet.NO_TIMESTAMP && Clock.nanos(ticks, demuxer.track()) <= nanos;
    }
}
