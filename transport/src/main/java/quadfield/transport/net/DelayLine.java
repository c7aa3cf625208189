package quadfield.transport.net;

import java.util.Comparator;
import java.util.PriorityQueue;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/** The timing of a simulated network: a bottleneck with a short queue, then a delay that varies by a seeded jitter. */
public final class DelayLine {
    /** A router drops the packets that would wait longer. */
    static final long LONGEST_QUEUE_NANOS = 500_000_000;

    /** What IPv4 and UDP add to each packet. */
    private static final int OVERHEAD = 28;

    private static final long MOST_BYTES = 32 << 20;

    /** A packet under way. */
    @SuppressWarnings("ArrayRecordComponent") // It is never compared, and owns its bytes.
    record Flight(long due, long order, byte[] packet) {}

    private final long delay;
    private final long jitter;
    private final double nanosPerByte;
    private final SplittableRandom random;
    private final PriorityQueue<Flight> flights =
            new PriorityQueue<>(Comparator.comparingLong(Flight::due).thenComparingLong(Flight::order));
    private long freeAt;
    private long order;
    private long bytes;

    /** Creates a line whose clock starts at 0. Each packet takes the delay, and up to the jitter more. */
    public DelayLine(long delayNanos, long jitterNanos, double bitsPerSecond, long seed) {
        delay = delayNanos;
        jitter = jitterNanos;
        nanosPerByte = 8e9 / bitsPerSecond;
        random = new SplittableRandom(seed).split().split();
    }

    /** Sends a packet; returns false if the bottleneck drops it. */
    boolean offer(byte[] packet, long nanos) {
        if (freeAt - nanos > LONGEST_QUEUE_NANOS) {
            return false;
        }
        freeAt = Math.max(freeAt, nanos) + (long) ((packet.length + OVERHEAD) * nanosPerByte);
        flights.add(new Flight(freeAt + delay + random.nextLong(jitter + 1), order++, packet));
        bytes += packet.length + 64;
        return true;
    }

    /** The next packet that is through, or null. */
    byte @Nullable [] poll(long nanos) {
        if (flights.isEmpty() || nextDue() > nanos) {
            return null;
        }
        byte[] packet = flights.remove().packet();
        bytes -= packet.length + 64;
        return packet;
    }

    /** When the next packet is through, or the end of time. */
    long nextDue() {
        return flights.isEmpty() ? Long.MAX_VALUE : flights.element().due();
    }

    /** When the bottleneck has nothing more to pass. */
    long freeAt() {
        return freeAt;
    }

    boolean isFull() {
        return bytes > MOST_BYTES;
    }

    boolean isEmpty() {
        return flights.isEmpty();
    }
}
