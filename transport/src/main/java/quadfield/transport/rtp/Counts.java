package quadfield.transport.rtp;

import java.util.concurrent.atomic.AtomicLong;

/** What became of a stream's packets. Any thread may read them. */
public final class Counts {
    /** Packets that came in time, each counted once. */
    public final AtomicLong received = new AtomicLong();

    /** Sequence numbers that were given up. */
    public final AtomicLong lost = new AtomicLong();

    /** Of those received, the ones that a later packet had overtaken. */
    public final AtomicLong reordered = new AtomicLong();

    /** Packets that came after they had been given up. */
    public final AtomicLong late = new AtomicLong();

    public final AtomicLong duplicates = new AtomicLong();

    /** Datagrams that were malformed, or belonged to another stream. */
    public final AtomicLong ignored = new AtomicLong();
}
