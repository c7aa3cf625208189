package quadfield.codec.mpeg4.header;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import quadfield.codec.mpeg4.entropy.PacketTrial;
import quadfield.codec.mpeg4.syntax.VideoPacket;
import quadfield.codec.mpeg4.syntax.VopHeader;

/**
 * Sorts the packets of a span into pictures, where headers may be lost or damaged (E.1.4.2).
 *
 * <p>A macroblock number that goes backwards, a marker of another length or a header extension with
 * another time suggests a new picture, but a flipped bit does the same. So a packet counts only if it
 * parses, and no more pictures are made than the time stamps have room for. A packet without an
 * extension can still be read: its marker gives away the vector range, and a trial the picture type.
 */
final class Regrouper {
    /** The most pictures to find in a span when time stamps do not say. Each needs a frame at once. */
    static final int UNKNOWN_ROOM = 8;

    private final Span span;
    private final PacketTrial trial;
    private final int dcThreshold;
    private final List<Vop> pictures = new ArrayList<>();
    private int room;
    private final boolean roomKnown;

    /** The packets of the last picture, or null before the first. */
    private @Nullable List<VideoPacket> current;

    /** The header of its last packet that parsed, and where that packet starts and ends. */
    private @Nullable VopHeader header;

    private int start = -1;
    private int end;

    /** How many macroblocks the packet that {@link #identify} returned has. */
    private int count;

    /**
     * Prepares to sort a span.
     *
     * @param room how many pictures it may hold besides the one that it begins with, or {@link Cadence#UNKNOWN}
     * @param dcThreshold that of the last header that arrived
     */
    Regrouper(Span span, PacketTrial trial, int room, int dcThreshold) {
        this.span = span;
        this.trial = trial;
        this.dcThreshold = dcThreshold;
        roomKnown = room != Cadence.UNKNOWN;
        this.room = roomKnown ? room : UNKNOWN_ROOM;
        if (span.headerFault != null || (span.header != null && span.header.coded())) {
            header = span.header;
            open(span.header == null);
        }
    }

    List<Vop> sort() {
        List<VideoPacket> packets = span.packets;
        for (int i = 0; i < packets.size(); i++) {
            VideoPacket packet = packets.get(i);
            VideoPacket sound = identify(packet);
            while (sound == null && i + 1 < packets.size() && continues(packet, packets.get(i + 1))) {
                i++;
                packet = packet.endingAt(packets.get(i).to(), packets.get(i).cut());
                sound = i + 1 < packets.size() && continues(packet, packets.get(i + 1)) ? null : identify(packet);
            }
            if (sound == null) {
                addDamaged(packet);
            } else {
                place(
                        sound,
                        i + 1 < packets.size()
                                ? packets.get(i + 1).first()
                                : span.layer().macroblocks());
            }
        }
        return pictures;
    }

    /** Whether the second packet's marker can be a run of zeros among the vectors of the first. */
    private static boolean continues(VideoPacket packet, VideoPacket next) {
        return !packet.cut() && next.markerZeros() < packet.markerZeros();
    }

    /** The packet with a header under which it parses, or null if there is none. */
    @SuppressWarnings("ReferenceEquality") // The span's header is a default; any other came in an extension.
    private @Nullable VideoPacket identify(VideoPacket packet) {
        VopHeader own = packet.header();
        if (packet.first() == 0) {
            return parsed(packet, own);
        }
        int fcode = packet.markerZeros() - 15;
        VideoPacket found = own == span.header ? null : parsed(packet, own);
        found = found != null ? found : parsed(packet, header);
        found = found != null ? found : parsed(packet, VopHeader.guess(VopHeader.P, dcThreshold, fcode));
        return found != null ? found : parsed(packet, VopHeader.guess(VopHeader.I, dcThreshold, 1));
    }

    private @Nullable VideoPacket parsed(VideoPacket packet, @Nullable VopHeader candidate) {
        if (candidate == null || candidate.markerZeros() != packet.markerZeros()) {
            return null;
        }
        VideoPacket attempt = packet.under(candidate);
        count = trial.count(span.layer(), span.data, attempt);
        return count == 0 ? null : attempt;
    }

    @SuppressWarnings("ReferenceEquality") // Tells a header that was borrowed from one that came with the packet.
    private void place(VideoPacket found, int nextFirst) {
        int total = span.layer().macroblocks();
        VopHeader own = Objects.requireNonNull(found.header());
        boolean agrees = header != null && own.agreesWith(header);
        // A packet that exactly fills the hole between its neighbours belongs there, whatever its number.
        VideoPacket packet = agrees && end > 0 && end + count == nextFirst ? found.startingAt(end) : found;
        if (packet.first() + count > total) {
            return;
        }
        boolean overlaps = packet.first() < end && (roomKnown || end == total);
        boolean foreign = packet.first() <= start || overlaps || (!agrees && end > 0);
        if (current == null || (foreign && room > 0)) {
            room -= current == null ? 0 : 1;
            open(true);
            if (own == header) {
                // It parses like the picture before it, but has neither that one's time nor its rounding.
                own = VopHeader.guess(own.type(), own.dcThreshold(), own.fcode());
                packet = packet.under(own);
            }
            agrees = false;
        } else if (packet.first() <= start) {
            return;
        }
        add(packet);
        header = agrees && !own.isTimed() ? header : own;
        start = packet.first();
        end = start + count;
    }

    /** Part of a damaged packet may still be of use, if it can belong to the current picture. */
    private void addDamaged(VideoPacket packet) {
        if (header != null && header.markerZeros() == packet.markerZeros() && packet.first() >= end) {
            add(packet.under(header));
        }
    }

    /** Adds a packet in place of any damaged ones whose numbers it contradicts. */
    private void add(VideoPacket packet) {
        List<VideoPacket> packets = Objects.requireNonNull(current);
        while (!packets.isEmpty() && packets.get(packets.size() - 1).first() >= packet.first()) {
            packets.remove(packets.size() - 1);
        }
        packets.add(packet);
    }

    private void open(boolean headerLost) {
        current = new ArrayList<>();
        pictures.add(new Vop(current, headerLost));
    }
}
