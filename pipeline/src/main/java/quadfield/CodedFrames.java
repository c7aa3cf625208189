package quadfield;

import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import org.jspecify.annotations.Nullable;
import quadfield.codec.h264.syntax.NalUnit;
import quadfield.transport.Bytes;
import quadfield.transport.Demuxer;
import quadfield.transport.Packet;
import quadfield.transport.VideoTrack;
import quadfield.transport.channel.Cargo;
import quadfield.transport.channel.Packetizer;
import quadfield.transport.rtp.RtpWriter.Part;

/** Cuts any input into coded frames in decoding order, each with the times at which it is sent and shown. */
final class CodedFrames {
    /** The frames that are read ahead, among which the earliest time is the next one's turn to be sent. */
    private static final int LOOKAHEAD = 17;

    /** Units that no frame has claimed by now are sent as one. */
    private static final long MOST_LOOSE_BYTES = 64 << 20;

    /** A frame's units, and its times in nanoseconds on the input's clock. */
    record Coded(List<Part> units, long shown, long due) {}

    private final Demuxer demuxer;
    private final Packetizer cutter;

    /** Null if the container has presentation times. */
    private final @Nullable DisplayOrder<?> order;

    private final List<Part> loose = new ArrayList<>();
    private final ArrayDeque<Coded> frames = new ArrayDeque<>();
    private final PriorityQueue<Long> turns = new PriorityQueue<>();
    private long units;
    private long looseBytes;

    /** The time of the frame that the loose units begin with, if one has begun. */
    private long shown;

    private boolean begun;
    private boolean ended;
    private @Nullable IOException failure;

    CodedFrames(Demuxer demuxer) {
        this.demuxer = demuxer;
        VideoTrack track = demuxer.track();
        cutter = new Packetizer(track.codec(), this::addUnit);
        boolean timed = track.timeBase().known() && !demuxer.stampsInDecodingOrder();
        order = timed ? null : new DisplayOrder<>(Codecs.ofPictures(track), track);
    }

    /** Whether {@link #next} would return without waiting for a pipe. */
    boolean ready() throws IOException {
        while (!ended && frames.size() < LOOKAHEAD && demuxer.ready()) {
            read();
        }
        return ended || !frames.isEmpty();
    }

    /** The next frame, or null at the end. A failure waits behind the frames before it. */
    @Nullable
    Coded next() throws IOException {
        while (!ready()) {
            read();
        }
        Coded frame = frames.pollFirst();
        if (frame == null && failure != null) {
            throw failure;
        }
        return frame == null ? null : new Coded(frame.units(), frame.shown(), turns.remove());
    }

    private void read() {
        try {
            Packet packet = demuxer.read();
            ended = packet == null;
            if (packet != null) {
                take(packet);
            } else {
                cutter.finish();
                if (order != null) {
                    order.finish();
                    claim(order);
                }
            }
        } catch (IOException e) {
            failure = Failures.ofInput(e);
            ended = true;
        }
        if (ended || looseBytes > MOST_LOOSE_BYTES) {
            endFrame(loose.size());
        }
    }

    private void take(Packet packet) throws IOException {
        if (order == null && packet.timestamp() != Packet.NO_TIMESTAMP) {
            cutter.finish();
            beginFrame(loose.size(), Clock.nanos(packet.timestamp(), demuxer.track()));
        }
        cutter.feed(packet.data(), packet.offset(), packet.length());
    }

    private void addUnit(Cargo cargo, byte[] data, int payload, int length) throws IOException {
        Bytes unit = new Bytes(data, 0, length).copy();
        loose.add(new Part(cargo, unit));
        looseBytes += length + 64;
        long number = units++;
        if (order != null) {
            order.feed(unit, cargo != Cargo.HEADER ? number : -1);
            claim(order);
        }
    }

    private void claim(DisplayOrder<?> from) {
        for (Map.Entry<Long, Long> start; (start = from.poll()) != null; ) {
            int at = (int) Math.max(0, start.getKey() - (units - loose.size()));
            while (at > 0 && leadsIn(loose.get(at - 1))) {
                at--;
            }
            beginFrame(at, start.getValue());
        }
    }

    /** Whether a unit goes with the frame after it: a header, or the SEI with a protected picture's descriptions. */
    private boolean leadsIn(Part unit) {
        Bytes bytes = unit.bytes();
        return unit.cargo() == Cargo.HEADER
                || (Codecs.of(demuxer.track().codec()) == VideoCodec.H264
                        && (bytes.u8(bytes.u8(2) == 1 ? 3 : 4) & 31) == NalUnit.SEI);
    }

    /** Starts a frame at one of the loose units. What comes before the very first frame goes with it. */
    private void beginFrame(int at, long nanos) {
        if (begun) {
            endFrame(at);
        }
        begun = true;
        shown = nanos;
    }

    private void endFrame(int count) {
        if (count > 0) {
            List<Part> taken = loose.subList(0, count);
            frames.addLast(new Coded(List.copyOf(taken), shown, shown));
            turns.add(shown);
            looseBytes -=
                    taken.stream().mapToLong(unit -> unit.bytes().length + 64).sum();
            taken.clear();
        }
    }
}
