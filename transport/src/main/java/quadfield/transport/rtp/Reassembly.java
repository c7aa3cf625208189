package quadfield.transport.rtp;

import java.io.ByteArrayOutputStream;
import java.util.ArrayDeque;
import org.jspecify.annotations.Nullable;
import quadfield.transport.Bytes;
import quadfield.transport.Packet;

/**
 * The second half of receiving: from the packets that {@link Reception} lets through to coded
 * pictures, with each loss marked where it happened. Timestamps start at zero and never wrap.
 */
public final class Reassembly {
    /** A picture that never ends is passed on in pieces of this size. */
    private static final int PIECE = 1 << 20;

    /** What is assumed between the last picture of one sender and the first of the next, for want of better. */
    private static final long DEFAULT_STEP = RtpPacket.CLOCK_RATE / 25;

    /** How often the waiting packets are searched for a start. */
    private static final int START_ATTEMPTS = 8;

    private final PayloadFormat format;
    private final long latency;
    private final boolean eager;
    private final Counts counts;
    private final Depacketizer depacketizer;
    private final ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    private final ArrayDeque<Packet> output = new ArrayDeque<>();
    private JitterBuffer jitter;
    private int run;
    private int startAttempts;

    /** The last packet of this run, and its timestamp on our own clock. */
    private @Nullable RtpPacket last;

    private long ticks;
    private long latestTicks = -DEFAULT_STEP;
    private long step = DEFAULT_STEP;
    private boolean inPicture;
    private boolean stampDue;

    /** The packets that are missing before the bytes not yet passed on. */
    private long lossDue;

    private boolean markersEndPictures = true;

    /** Creates the stage. An eager one starts at a whole key picture, without waiting for what may precede it. */
    public Reassembly(PayloadFormat format, long latencyNanos, boolean eager, Counts counts) {
        this.format = format;
        this.latency = latencyNanos;
        this.eager = eager;
        this.counts = counts;
        depacketizer = format.newDepacketizer();
        jitter = new JitterBuffer(latency, counts, this::take);
        unpackHeaders(depacketizer, bytes);
    }

    private void unpackHeaders(Depacketizer with, ByteArrayOutputStream out) {
        for (Bytes header : format.headers()) {
            with.unpack(header, out);
        }
    }

    public void add(Arrival arrival) {
        if (arrival.run() != run) {
            run = arrival.run();
            finish();
        }
        jitter.add(arrival);
        if (eager
                && !jitter.isStarted()
                && arrival.packet().marker()
                && startAttempts++ < START_ATTEMPTS
                && canStart()) {
            jitter.skipGap();
        }
    }

    /** Whether the packets that wait came in order and without a gap, and begin with a key picture. */
    private boolean canStart() {
        Depacketizer trial = format.newDepacketizer();
        ByteArrayOutputStream scratch = new ByteArrayOutputStream();
        // With NACK, headers that are missing in band are being asked for, and more may have been lost with them.
        if (!format.nack()) {
            unpackHeaders(trial, scratch);
        }
        Arrival before = null;
        for (Arrival each : jitter.waiting()) {
            if (before != null
                    && (each.number() != before.number() + 1
                            || each.nanos() < before.nanos()
                            || each.packet().timestamp() != before.packet().timestamp())) {
                return false;
            }
            trial.unpack(each.packet().payload(), scratch);
            before = each;
        }
        return trial.sawEntry();
    }

    /** Says that every packet up to a time has been added. */
    public void advance(long nanos) {
        jitter.advance(nanos);
    }

    /** Lets out all that waits. A packet after this starts a new run. */
    public void finish() {
        jitter.flush();
        if (inPicture) {
            emit(true);
        }
        depacketizer.interrupt();
        jitter = new JitterBuffer(latency, counts, this::take);
        startAttempts = 0;
        last = null;
    }

    /** The next picture or piece of one, or null. A picture of which nothing usable came is empty, but stamped. */
    public @Nullable Packet poll() {
        return output.pollFirst();
    }

    public boolean hasOutput() {
        return !output.isEmpty();
    }

    private void take(RtpPacket packet, long lostBefore) {
        if (lostBefore > 0) {
            markLoss(lostBefore);
        }
        // Packets of pure padding take up a number, under any timestamp.
        if (packet.payload().length == 0) {
            return;
        }
        boolean sameTime = last != null && last.timestamp() == packet.timestamp();
        if (inPicture && !sameTime) {
            emit(true);
            depacketizer.interrupt();
        }
        if (!inPicture) {
            // Some cameras mark every slice. Their pictures end only where the timestamp changes.
            markersEndPictures &= !sameTime || lossDue > 0 || !depacketizer.continuesPicture(packet.payload());
            beginPicture(packet);
        }
        last = packet;
        if (!depacketizer.unpack(packet.payload(), bytes)) {
            markLoss(1);
        }
        boolean ends = packet.marker() && markersEndPictures;
        if (ends || bytes.size() >= PIECE) {
            emit(ends);
        }
    }

    private void beginPicture(RtpPacket packet) {
        ticks = last == null ? latestTicks + step : ticks + (packet.timestamp() - last.timestamp());
        if (ticks > latestTicks) {
            step = Math.min(ticks - latestTicks, RtpPacket.CLOCK_RATE);
            latestTicks = ticks;
        }
        inPicture = true;
        stampDue = true;
    }

    private void markLoss(long packets) {
        if (bytes.size() > 0) {
            emit(false);
        }
        depacketizer.interrupt();
        lossDue += packets;
    }

    private void emit(boolean endsPicture) {
        output.addLast(new Packet(bytes.toByteArray(), stampDue ? ticks : Packet.NO_TIMESTAMP, lossDue, endsPicture));
        // A loss at the end of a picture may have reached into the next.
        lossDue = bytes.size() == 0 && lossDue > 0 && endsPicture ? lossDue : 0;
        bytes.reset();
        stampDue = false;
        inPicture &= !endsPicture;
    }
}
