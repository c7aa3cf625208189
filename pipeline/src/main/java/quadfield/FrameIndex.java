package quadfield;

import java.io.IOException;
import quadfield.transport.Demuxer;
import quadfield.transport.Packet;

/**
 * A container's timestamps by frame number, counted from the first frame that could be decoded. An
 * index that is built as it is needed may give up at any point, on finding that it cannot count frames.
 */
final class FrameIndex {
    /** The ticks of a frame past the last. */
    static final long PAST_END = Long.MAX_VALUE;

    /** The answer of an index that has given up, or never was. */
    static final long UNKNOWN = Packet.NO_TIMESTAMP;

    private final Demuxer demuxer;
    private long skippedAtStart;

    /** How many of the container's pictures make a frame. The skipped ones are counted singly. */
    private int step = 1;

    FrameIndex(Demuxer demuxer, long firstNanos, int picturesPerFrame) throws IOException {
        this.demuxer = demuxer;
        skippedAtStart = frameAt(firstNanos);
        step = picturesPerFrame;
    }

    long ticks(long number) throws IOException {
        if (skippedAtStart == UNKNOWN) {
            return UNKNOWN;
        }
        return demuxer.timeOfFrame(Math.min(number, Long.MAX_VALUE / 2 / step) * step + skippedAtStart);
    }

    /** The last frame that starts at or before a time, or else the first. */
    long frameAt(long nanos) throws IOException {
        long reached = 0;
        long beyond = Long.MAX_VALUE;
        while (beyond - reached > 1) {
            // Doubling before halving reads no more of the index than twice what is needed.
            long guess = beyond == Long.MAX_VALUE ? 2 * reached + 1 : (reached + beyond) / 2;
            long ticks = ticks(guess);
            if (ticks == UNKNOWN) {
                return UNKNOWN;
            }
            if (ticks != PAST_END && Clock.nanos(ticks, demuxer.track()) <= nanos) {
                reached = guess;
            } else {
                beyond = guess;
            }
        }
        return reached;
    }
}
