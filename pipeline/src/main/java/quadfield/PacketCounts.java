package quadfield;

import quadfield.transport.rtp.Counts;

/** What had become of an RTP stream's packets at one moment. */
public final class PacketCounts {
    private final long received;
    private final long lost;
    private final long reordered;
    private final long late;
    private final long duplicates;
    private final long ignored;

    PacketCounts(Counts counts) {
        received = counts.received.get();
        lost = counts.lost.get();
        reordered = counts.reordered.get();
        late = counts.late.get();
        duplicates = counts.duplicates.get();
        ignored = counts.ignored.get();
    }

    /** Returns how many packets came in time to be decoded, each counted once. */
    public long received() {
        return received;
    }

    /** Returns how many packets between the first and the last did not come in time. */
    public long lost() {
        return lost;
    }

    /** Returns how many of the received packets came after a later one, as retransmissions do. */
    public long reordered() {
        return reordered;
    }

    /** Returns how many packets came after the latency was over. A longer one would have saved them. */
    public long late() {
        return late;
    }

    /** Returns how many packets came once more. */
    public long duplicates() {
        return duplicates;
    }

    /** Returns how many datagrams were malformed or belonged to another stream. */
    public long ignored() {
        return ignored;
    }

    /** Returns a short description for people. */
    @Override
    public String toString() {
        return received + " packets received, " + lost + " lost" + unlessNone(reordered, "reordered")
                + unlessNone(late, "late") + unlessNone(duplicates, "duplicated") + unlessNone(ignored, "ignored");
    }

    private static String unlessNone(long count, String what) {
        return count == 0 ? "" : ", " + count + " " + what;
    }
}
