package quadfield.transport.capture;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import quadfield.transport.Bytes;
import quadfield.transport.Source;
import quadfield.transport.TransportException;
import quadfield.transport.rtp.Sdp;

/** The datagrams in a capture that may be RTP or RTCP, and the session descriptions that RTSP or SIP carried. */
final class Traffic {
    private static final int MOST_CONNECTIONS = 16;
    private static final int MOST_VIDEOS = 256;

    /** A datagram with bytes of its own, at a time that never goes back. */
    record Datagram(Segment segment, long nanos) {}

    private record Connection(Segment first, Interleaving framing) {}

    /** The video sections of the descriptions so far. */
    final List<Sdp.Media> videos = new ArrayList<>();

    final CaptureFile file;

    /** A link type that could not be read, or -1. */
    int unknownLinkType = -1;

    private final ArrayDeque<Datagram> found = new ArrayDeque<>();

    /** By their two ends, the least recently used first. */
    private final Map<List<InetSocketAddress>, Connection> connections = new LinkedHashMap<>(16, 0.75f, true);

    private long nanos;
    private long lastStamp;

    Traffic(Source source) throws IOException {
        file = new CaptureFile(source);
    }

    /** The next datagram, or null at the end. */
    @Nullable
    Datagram next() throws IOException {
        while (found.isEmpty()) {
            CaptureFile.Frame frame = file.next();
            if (frame == null) {
                connections.values().forEach(each -> each.framing().finish(packet -> add(each.first(), packet)));
                break;
            }
            tick(frame.nanos());
            Segment segment = Segment.of(frame);
            if (segment != null && segment.payload().length > 0) {
                look(segment);
            } else if (!Segment.knows(frame.linkType())) {
                unknownLinkType = frame.linkType();
            }
        }
        return found.pollFirst();
    }

    /** Follows the capture's clock, over steps back and absurd leaps. */
    private void tick(long stamp) {
        nanos += Math.max(0, Math.min(stamp - lastStamp, 3_600_000_000_000L));
        lastStamp = stamp;
    }

    private void look(Segment segment) {
        Bytes payload = segment.payload();
        if (payload.u8(0) >= 'A' && payload.u8(0) <= 'z') {
            readDescription(new String(payload.array, payload.offset, payload.length, ISO_8859_1));
        }
        if (segment.tcp()) {
            follow(segment);
        } else if (payload.u8(0) >> 6 == 2) {
            found.addLast(new Datagram(segment.with(payload.copy(), segment.whole()), nanos));
        }
    }

    private void readDescription(String text) {
        if (videos.size() < MOST_VIDEOS && text.contains("\nm=video ")) {
            try {
                videos.addAll(Sdp.parse(text).videos());
            } catch (TransportException e) {
                // The stream is then recognised by its packets, as in a capture without a description.
            }
        }
    }

    private void follow(Segment segment) {
        List<InetSocketAddress> ends = List.of(segment.source(), segment.destination());
        Connection connection = connections.get(ends);
        Bytes payload = segment.payload();
        if (connection == null
                && (Interleaving.startsFrame(payload, 0) || payload.text(0, 5).equals("RTSP/"))) {
            connection = new Connection(segment.with(Bytes.EMPTY, true), new Interleaving(segment.sequence()));
            connections.put(ends, connection);
            if (connections.size() > MOST_CONNECTIONS) {
                connections.remove(connections.keySet().iterator().next());
            }
        }
        if (connection != null) {
            connection.framing().add(segment, packet -> add(segment, packet));
        }
    }

    private void add(Segment carrier, Bytes packet) {
        found.addLast(new Datagram(carrier.with(packet.copy(), true), nanos));
    }
}
