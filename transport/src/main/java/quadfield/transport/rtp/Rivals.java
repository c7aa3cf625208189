package quadfield.transport.rtp;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * The other sources on a port. One that began about when the followed source fell silent is its
 * successor, such as a camera after a restart, so its packets are kept for a while. One that ran
 * alongside is another stream, and never takes over.
 */
final class Rivals {
    private static final int MOST = 8;
    private static final int MOST_BYTES_EACH = 2 << 20;

    /** A source that overlaps the followed one by more packets, or for longer, runs alongside it. */
    private static final int MOST_OVERLAP = 16;

    private static final long MOST_OVERLAP_NANOS = 1_000_000_000;

    /** Fewer packets than this are strays (RFC 3550 A.1). Old ones of the same source come in pairs and more. */
    private static final int PROBATION = 2;

    private static final int PROBATION_OF_NUMBERING = 8;

    private static final class Rival {
        final List<RtpPacket> packets = new ArrayList<>();
        final long since;
        long bytes;
        int overlap;
        boolean alongside;

        Rival(long nanos) {
            since = nanos;
        }
    }

    /** By SSRC, the least recently heard first. */
    private final Map<Integer, Rival> rivals = new LinkedHashMap<>(16, 0.75f, true);

    /** Notes a packet; returns whether there is no room for another of its source. */
    boolean add(RtpPacket packet, long nanos) {
        Rival rival = rivals.computeIfAbsent(packet.ssrc(), ssrc -> new Rival(nanos));
        if (rivals.size() > MOST) {
            rivals.remove(rivals.keySet().iterator().next());
        }
        if (!rival.alongside && rival.bytes < MOST_BYTES_EACH) {
            rival.packets.add(packet);
            rival.bytes += packet.weight();
        }
        return !rival.alongside && rival.bytes >= MOST_BYTES_EACH;
    }

    /** Notes that the followed source is alive, and still numbers its packets as before. */
    void overlap(int ssrc, long nanos) {
        if (rivals.isEmpty()) {
            return;
        }
        rivals.remove(ssrc);
        for (Rival rival : rivals.values()) {
            if (++rival.overlap > MOST_OVERLAP || nanos - rival.since > MOST_OVERLAP_NANOS) {
                rival.alongside = true;
                rival.packets.clear();
            }
        }
    }

    /** Removes the source that should follow a silent one, and returns its packets; none if there is no such source. */
    List<RtpPacket> takeSuccessor(int silentSsrc) {
        List<RtpPacket> best = List.of();
        for (Map.Entry<Integer, Rival> entry : rivals.entrySet()) {
            List<RtpPacket> packets = entry.getValue().packets;
            int least = entry.getKey() == silentSsrc ? PROBATION_OF_NUMBERING : PROBATION;
            if (packets.size() >= least && packets.size() > best.size()) {
                best = packets;
            }
        }
        if (!best.isEmpty()) {
            rivals.remove(best.get(0).ssrc());
        }
        return best;
    }
}
