package quadfield.transport.rtp;

import java.util.BitSet;

/** Follows the numbers of one run of packets, and keeps the figures of a receiver report (RFC 3550 A.1, A.3 and A.8). */
final class Tracker {
    /** A jump further ahead than this is a new numbering and not a loss. */
    private static final int MOST_DROPOUT = 3000;

    private static final int MOST_MISORDER = 100;

    final int ssrc;
    long lowest;
    long highest;

    /** Which of the last 65,536 numbers have come. */
    private final BitSet seen = new BitSet(1 << 16);

    private long received;
    private long expectedBefore;
    private long receivedBefore;
    private int lastTransit;
    private double jitter;
    private int senderTime;
    private long senderTimeNanos;

    Tracker(RtpPacket first) {
        ssrc = first.ssrc();
        lowest = first.sequence();
        highest = lowest;
    }

    boolean hasSeen(long number) {
        return number <= highest && seen.get((int) number & 0xFFFF);
    }

    /** Whether a number is too far off to be one of this run that was delayed or follows a loss. */
    boolean isForeign(long number) {
        boolean old = highest - number > MOST_MISORDER && (hasSeen(number) || lowest - number > MOST_DROPOUT);
        return old || number - highest > MOST_DROPOUT;
    }

    void add(long number, int timestamp, long nanos) {
        int transit = (int) (nanos / 100_000 * (RtpPacket.CLOCK_RATE / 10_000)) - timestamp;
        if (received++ > 0) {
            jitter += (Math.abs((double) (transit - lastTransit)) - jitter) / 16;
        }
        lastTransit = transit;
        while (highest < number) {
            seen.clear((int) ++highest & 0xFFFF);
        }
        seen.set((int) number & 0xFFFF);
        lowest = Math.min(lowest, number);
    }

    long expected() {
        return highest - lowest + 1;
    }

    void noteSenderReport(int time, long nanos) {
        senderTime = time;
        senderTimeNanos = nanos;
    }

    /** The report on the packets since the last one. */
    Rtcp.Block report(long nanos) {
        long due = expected() - expectedBefore;
        long lost = due - (received - receivedBefore);
        expectedBefore = expected();
        receivedBefore = received;
        int fraction = lost <= 0 ? 0 : (int) Math.min(255, (lost << 8) / due);
        int delay = senderTime == 0 ? 0 : (int) ((nanos - senderTimeNanos) / 1000 * 65_536 / 1_000_000);
        return new Rtcp.Block(ssrc, fraction, expected() - received, highest, (int) jitter, senderTime, delay);
    }
}
