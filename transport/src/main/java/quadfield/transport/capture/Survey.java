package quadfield.transport.capture;

import java.net.InetSocketAddress;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import quadfield.transport.Demuxers;
import quadfield.transport.TransportException;
import quadfield.transport.TransportException.Reason;
import quadfield.transport.VideoTrack;
import quadfield.transport.rtp.RtpPacket;

/** Finds the RTP streams in a capture, in the order in which they begin, and chooses among those that are video. */
final class Survey {
    private static final int MOST_STREAMS = 1024;

    private record Key(InetSocketAddress destination, int ssrc) {}

    private final Map<Key, CapturedStream> candidates = new LinkedHashMap<>();
    private final List<CapturedStream> streams = new ArrayList<>();
    private final List<CapturedStream> videos = new ArrayList<>();
    private long datagrams;
    private int unknownLinkType;

    /** Counts a datagram. Returns its stream, if it has one. */
    @Nullable
    CapturedStream add(Segment segment) {
        long place = datagrams++;
        RtpPacket packet = RtpPacket.parse(segment.payload());
        if (packet == null) {
            return null;
        }
        Key key = new Key(segment.destination(), packet.ssrc());
        if (candidates.size() == MOST_STREAMS && place % MOST_STREAMS == 0) {
            candidates.values().removeIf(each -> !each.isReal());
        }
        CapturedStream stream = candidates.get(key);
        if (stream == null && candidates.size() < MOST_STREAMS) {
            stream = new CapturedStream(segment, packet, place);
            candidates.put(key, stream);
        }
        if (stream != null) {
            stream.add(packet);
        }
        return stream;
    }

    /** Ends the survey, and numbers the video tracks. */
    void finish(Traffic traffic) {
        unknownLinkType = traffic.unknownLinkType;
        candidates.values().stream().filter(CapturedStream::isReal).forEach(streams::add);
        for (CapturedStream stream : streams) {
            stream.identify(traffic.videos);
            if (stream.isVideo()) {
                stream.setTrack(videos.size());
                videos.add(stream);
            }
        }
    }

    List<CapturedStream> streams() {
        return List.copyOf(streams);
    }

    List<VideoTrack> tracks() {
        return videos.stream()
                .map(each -> each.format().track(each.track(), each.isEncrypted()))
                .toList();
    }

    /** The stream asked for, as in {@link Demuxers#open}; throws with the reason if it cannot be read. */
    CapturedStream choose(int track) throws TransportException {
        if (videos.isEmpty()) {
            throw noVideo();
        }
        if (track >= videos.size()) {
            throw Demuxers.noSuchTrack(track, videos.size());
        }
        CapturedStream chosen = videos.stream()
                .filter(each -> track < 0 && each.format().isDecodable() && !each.isEncrypted())
                .findFirst()
                .orElse(videos.get(Math.max(track, 0)));
        chosen.format().require(chosen.isEncrypted());
        return chosen;
    }

    private TransportException noVideo() {
        if (streams.isEmpty()) {
            return unknownLinkType < 0
                    ? new TransportException(Reason.NOT_VIDEO, "the capture holds no RTP stream")
                    : new TransportException(
                            Reason.UNSUPPORTED, "the capture's link type, " + unknownLinkType + ", is not supported");
        }
        List<String> found = streams.stream()
                .limit(8)
                .map(each -> each.format().encoding() + " to port " + each.destination.getPort())
                .toList();
        return new TransportException(
                Reason.NOT_VIDEO,
                "no RTP stream in the capture is H.264 or MPEG-4 video without encryption; it holds "
                        + String.join(", ", found));
    }
}
