package quadfield.transport.rtp;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** The missing packets that are worth a NACK: each is asked for at once, and again until the latency is over. */
final class Requests {
    private static final int MOST = 4096;
    private static final long SHORTEST_PAUSE = 10_000_000;
    private static final long LONGEST_PAUSE = 100_000_000;
    private static final int MOST_TRIES = 20;

    private static final class Request {
        final long since;
        long due;
        int tries;

        Request(long nanos) {
            since = nanos;
            due = nanos;
        }
    }

    private final TreeMap<Long, Request> open = new TreeMap<>();
    private final long latency;
    private final long pause;

    Requests(long latencyNanos) {
        latency = latencyNanos;
        pause = Math.max(SHORTEST_PAUSE, Math.min(LONGEST_PAUSE, latency / 8));
    }

    /** Wants the numbers from one up to another, which is left out. */
    void add(long from, long to, long nanos) {
        for (long number = from; number < to && open.size() < MOST; number++) {
            open.putIfAbsent(number, new Request(nanos));
        }
    }

    void remove(long number) {
        open.remove(number);
    }

    void clear() {
        open.clear();
    }

    /** The numbers to ask for now, ascending. */
    List<Long> takeDue(long nanos) {
        List<Long> wanted = new ArrayList<>();
        Iterator<Map.Entry<Long, Request>> entries = open.entrySet().iterator();
        while (entries.hasNext() && wanted.size() < Rtcp.MOST_REQUESTS) {
            Map.Entry<Long, Request> entry = entries.next();
            Request request = entry.getValue();
            if (nanos - request.since > latency || request.tries == MOST_TRIES) {
                entries.remove();
            } else if (nanos - request.due >= 0) {
                request.due = nanos + pause;
                request.tries++;
                wanted.add(entry.getKey());
            }
        }
        return wanted;
    }
}
