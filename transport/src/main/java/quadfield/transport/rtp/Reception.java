package quadfield.transport.rtp;

import java.util.List;
import java.util.OptionalInt;
import java.util.concurrent.ThreadLocalRandom;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import quadfield.transport.Bytes;

/**
 * The first half of receiving, which must keep up with the network: it checks each datagram, follows
 * one source among those on the port, and says what RTCP to send back. {@link Reassembly} does the rest.
 */
public final class Reception {
    /** How long the followed source is silent before a successor takes its place. */
    private static final long TAKEOVER_NANOS = 500_000_000;

    private static final long REPORT_NANOS = 2_000_000_000L;

    /** A loss at either end of a stream leaves no gap, so this many packets beyond it are asked for on spec. */
    private static final int BLIND_REQUESTS = 16;

    private final PayloadFormat format;
    private final long latency;
    private final Counts counts;
    private final Consumer<Arrival> sink;
    private final Rivals rivals = new Rivals();
    private final Requests requests;
    private final int ownSsrc = ThreadLocalRandom.current().nextInt();
    private OptionalInt followed;
    private @Nullable Tracker tracker;
    private int run;
    private int otherType = -1;
    private boolean heard;
    private long heardNanos;
    private long reportNanos;
    private boolean saidBye;
    private long byeNanos;

    /** Creates the stage. It follows the preferred source if that speaks, and otherwise the first. */
    public Reception(
            PayloadFormat format, OptionalInt preferred, long latencyNanos, Counts counts, Consumer<Arrival> sink) {
        this.format = format;
        this.followed = preferred;
        this.latency = latencyNanos;
        this.counts = counts;
        this.sink = sink;
        requests = new Requests(latencyNanos);
    }

    /** Takes an RTP or RTCP datagram and keeps its bytes. Returns whether it came from the followed source. */
    public boolean accept(Bytes datagram, long nanos) {
        if (Rtcp.isRtcp(datagram)) {
            Control control = new Control(nanos);
            Rtcp.parse(datagram, control);
            return control.ours;
        }
        RtpPacket packet = RtpPacket.parse(datagram);
        Tracker current = tracker;
        if (packet != null && format.matches(packet.payloadType())) {
            return acceptVideo(packet, nanos);
        }
        if (packet != null && current != null && packet.payloadType() == format.retransmissionType()) {
            restore(packet, current, nanos);
            return false;
        }
        if (packet != null && current != null && packet.ssrc() == current.ssrc) {
            // Error correction and the like share the source's numbering, and must not look like loss.
            return acceptVideo(
                    new RtpPacket(format.type(), false, packet.sequence(), 0, current.ssrc, Bytes.EMPTY), nanos);
        }
        otherType = packet == null ? otherType : packet.payloadType();
        counts.ignored.incrementAndGet();
        return false;
    }

    /** Unwraps a retransmission (RFC 4588 4). */
    private void restore(RtpPacket packet, Tracker current, long nanos) {
        Bytes payload = packet.payload();
        int sequence = payload.u16(0);
        if (payload.length > 2 && !current.isForeign(RtpPacket.extend(sequence, current.highest))) {
            pass(
                    new RtpPacket(
                            format.type(),
                            packet.marker(),
                            sequence,
                            packet.timestamp(),
                            current.ssrc,
                            payload.from(2)),
                    nanos);
        }
    }

    private boolean acceptVideo(RtpPacket packet, long nanos) {
        if (!heard) {
            heard = true;
            heardNanos = nanos;
        }
        Tracker current = tracker;
        boolean ours = current == null
                ? followed.orElse(packet.ssrc()) == packet.ssrc()
                : packet.ssrc() == current.ssrc
                        && !current.isForeign(RtpPacket.extend(packet.sequence(), current.highest));
        if (ours) {
            rivals.overlap(packet.ssrc(), nanos);
            pass(packet, nanos);
            return true;
        }
        counts.ignored.incrementAndGet();
        if (rivals.add(packet, nanos)) {
            takeOver(nanos);
        }
        advance(nanos);
        return false;
    }

    private void pass(RtpPacket packet, long nanos) {
        Tracker current = tracker != null ? tracker : follow(packet, nanos);
        long number = RtpPacket.extend(packet.sequence(), current.highest);
        boolean repeat = current.hasSeen(number);
        if (format.nack()) {
            requests.add(current.highest + 1, number, nanos);
            requests.add(number + 1, current.lowest, nanos);
            requests.remove(number);
        }
        current.add(number, packet.timestamp(), nanos);
        heardNanos = nanos;
        sink.accept(new Arrival(packet, run, number, nanos, repeat));
    }

    private Tracker follow(RtpPacket first, long nanos) {
        Tracker next = new Tracker(first);
        tracker = next;
        followed = OptionalInt.of(first.ssrc());
        saidBye = false;
        reportNanos = nanos + REPORT_NANOS / 8;
        requests.clear();
        if (format.nack()) {
            requests.add(next.lowest - BLIND_REQUESTS, next.lowest, nanos);
        }
        return next;
    }

    /** Says that every datagram up to a time has been accepted. */
    public void advance(long nanos) {
        if (heard && (saidBye || nanos - heardNanos > TAKEOVER_NANOS)) {
            takeOver(nanos);
        }
    }

    /** Says that no more datagrams will come, so that a successor need not wait. */
    public void finish(long nanos) {
        takeOver(nanos);
    }

    private void takeOver(long nanos) {
        List<RtpPacket> packets = rivals.takeSuccessor(followed.orElse(0));
        if (!packets.isEmpty()) {
            run++;
            tracker = null;
            counts.ignored.addAndGet(-packets.size());
            for (RtpPacket packet : packets) {
                pass(packet, nanos);
            }
        }
    }

    /** Whether any packet has been passed on. */
    public boolean hasBegun() {
        return tracker != null;
    }

    /** Why nothing has been passed on although datagrams came, as the end of a sentence; else empty. */
    public String whyNothing() {
        long ignored = counts.ignored.get();
        String seen = otherType < 0 ? "" : ": they have payload type " + otherType + ", and not the video's";
        return ignored == 0 ? "" : " (" + ignored + " other datagrams did" + seen + ")";
    }

    public boolean saidBye() {
        return saidBye;
    }

    /** When the followed source last sent video. */
    public long heardNanos() {
        return heardNanos;
    }

    /** Whether the source has said BYE, and packets that the BYE overtook have had time to arrive. */
    public boolean hasEnded(long nanos) {
        return saidBye && nanos - Math.max(byeNanos, heardNanos) > Math.min(latency, TAKEOVER_NANOS);
    }

    /** The RTCP packet to send now, if any. */
    public byte @Nullable [] feedback(long nanos) {
        Tracker current = tracker;
        if (current == null) {
            return null;
        }
        List<Long> wanted = requests.takeDue(nanos);
        if (wanted.isEmpty() && nanos - reportNanos < 0) {
            return null;
        }
        // The interval varies so that receivers do not fall into step (RFC 3550 6.2).
        reportNanos = nanos + ThreadLocalRandom.current().nextLong(REPORT_NANOS / 2, REPORT_NANOS * 3 / 2);
        return Rtcp.receiverReport(ownSsrc, current.report(nanos), wanted);
    }

    private final class Control implements Rtcp.Listener {
        private final long nanos;
        boolean ours;

        Control(long nanos) {
            this.nanos = nanos;
        }

        @Override
        public void senderReport(int ssrc, int time, long packets) {
            Tracker current = tracker;
            if (current != null && current.ssrc == ssrc) {
                ours = true;
                current.noteSenderReport(time, nanos);
                long unaccounted = packets - current.expected();
                if (format.nack() && unaccounted <= BLIND_REQUESTS) {
                    requests.add(current.highest + 1, current.highest + 1 + unaccounted, nanos);
                }
            }
        }

        @Override
        public void bye(int ssrc) {
            if (tracker != null && tracker.ssrc == ssrc && !saidBye) {
                saidBye = true;
                byeNanos = nanos;
            }
        }
    }
}
