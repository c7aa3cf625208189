package quadfield.transport.rtp;

import java.util.ArrayDeque;
import java.util.Collection;
import java.util.TreeMap;

/**
 * Puts one run of packets in order. A packet that follows the last leaves at once; one behind a gap
 * waits for the latency at most, or until the buffer is full. Time is whatever the caller says, so
 * the outcome depends on when packets arrived and not on when they are looked at.
 */
final class JitterBuffer {
    static final int MOST_PACKETS = 1 << 14;
    static final int MOST_BYTES = 16 << 20;

    /** A packet this far ahead, which the stream does not reach within the latency, has a broken number. */
    private static final int STRAY_DISTANCE = 16;

    /** Takes the packets in order. */
    interface Listener {
        void packet(RtpPacket packet, long lostBefore);
    }

    private record Mark(long number, long nanos) {}

    private final long latency;
    private final Counts counts;
    private final Listener listener;
    private final TreeMap<Long, Arrival> held = new TreeMap<>();

    /** Each packet that was the highest when it came. The first of them has waited longest. */
    private final ArrayDeque<Mark> leaders = new ArrayDeque<>();

    private long bytes;

    /** Until the start, earlier packets may still come. */
    private boolean started;

    private long next;
    private long lastReleasedNanos;

    JitterBuffer(long latencyNanos, Counts counts, Listener listener) {
        this.latency = latencyNanos;
        this.counts = counts;
        this.listener = listener;
    }

    void add(Arrival arrival) {
        advance(arrival.nanos());
        long number = arrival.number();
        if ((started && number < next) || held.putIfAbsent(number, arrival) != null) {
            (arrival.repeat() ? counts.duplicates : counts.late).incrementAndGet();
            return;
        }
        bytes += arrival.packet().weight();
        if (leaders.isEmpty() || number > leaders.getLast().number()) {
            leaders.addLast(new Mark(number, arrival.nanos()));
        } else {
            counts.reordered.incrementAndGet();
        }
        releaseRun();
        while (held.size() > MOST_PACKETS || bytes > MOST_BYTES) {
            skipGap();
        }
    }

    /** Gives up the gaps that have been waited for long enough. */
    void advance(long nanos) {
        while (!leaders.isEmpty() && nanos - leaders.getFirst().nanos() > latency) {
            skipGap();
        }
    }

    /** Gives up every gap. */
    void flush() {
        while (!held.isEmpty()) {
            skipGap();
        }
    }

    boolean isStarted() {
        return started;
    }

    /** The packets that wait, in order. */
    Collection<Arrival> waiting() {
        return held.values();
    }

    /** Stops waiting for anything before the first packet that is held. */
    void skipGap() {
        Arrival first = held.firstEntry().getValue();
        if (!started) {
            started = true;
            next = first.number();
        }
        if (first.number() - next > STRAY_DISTANCE && lastReleasedNanos - first.nanos() > latency / 2) {
            take();
            counts.ignored.incrementAndGet();
        } else {
            release();
            releaseRun();
        }
    }

    private void releaseRun() {
        while (started && !held.isEmpty() && held.firstKey() == next) {
            release();
        }
    }

    private void release() {
        Arrival first = take();
        long lost = first.number() - next;
        next = first.number() + 1;
        lastReleasedNanos = first.nanos();
        counts.lost.addAndGet(lost);
        counts.received.incrementAndGet();
        listener.packet(first.packet(), lost);
    }

    private Arrival take() {
        Arrival first = held.pollFirstEntry().getValue();
        bytes -= first.packet().weight();
        if (leaders.getFirst().number() == first.number()) {
            leaders.removeFirst();
        }
        return first;
    }
}
