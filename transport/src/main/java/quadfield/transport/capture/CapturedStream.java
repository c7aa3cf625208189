package quadfield.transport.capture;

import java.net.InetSocketAddress;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import quadfield.transport.VideoCodec;
import quadfield.transport.rtp.PayloadFormat;
import quadfield.transport.rtp.PayloadSniffer;
import quadfield.transport.rtp.RtpPacket;
import quadfield.transport.rtp.Sdp;

/** The packets of one source to one address in a capture, as far as the capture has been surveyed. */
public final class CapturedStream {
    /** Sequence numbers this close follow each other in one stream, which other traffic hardly mimics. */
    private static final int NEAR = 64;

    public final InetSocketAddress source;
    public final InetSocketAddress destination;
    public final int ssrc;
    public final int payloadType;

    /** The place of its first packet among the capture's datagrams. */
    final long first;

    private final PayloadSniffer sniffer = new PayloadSniffer();
    private final BitSet seen = new BitSet();
    private long lowest;
    private long highest;
    private long distinct;
    private long packets;
    private long neighbours;
    private PayloadFormat format;
    private boolean encrypted;
    private boolean described;
    private int track = -1;

    CapturedStream(Segment segment, RtpPacket packet, long first) {
        source = segment.source();
        destination = segment.destination();
        ssrc = packet.ssrc();
        payloadType = packet.payloadType();
        this.first = first;
        lowest = packet.sequence();
        highest = lowest;
        format = new PayloadFormat(payloadType, Sdp.staticEncoding(payloadType), Map.of(), -1, false);
    }

    void add(RtpPacket packet) {
        long number = RtpPacket.extend(packet.sequence(), highest);
        neighbours += number != highest && Math.abs(number - highest) <= NEAR ? 1 : 0;
        if (number > highest) {
            int from = (int) (highest + 1) & 0xFFFF;
            int to = from + (int) (number - highest);
            seen.clear(from, to);
            seen.clear(0, Math.max(0, to - 0x10000));
            highest = number;
        }
        lowest = Math.min(lowest, number);
        distinct += seen.get(packet.sequence()) ? 0 : 1;
        seen.set(packet.sequence());
        packets++;
        if (packet.payloadType() == payloadType) {
            sniffer.add(packet);
        }
    }

    /** Whether this is RTP, and not other traffic whose first bits look like it. */
    boolean isReal() {
        return 4 * neighbours >= packets || looksDecodable();
    }

    boolean looksDecodable() {
        return sniffer.codec() != VideoCodec.OTHER;
    }

    /** Settles the format: by the description that fits best, or else by the payloads. */
    void identify(List<Sdp.Media> videos) {
        VideoCodec sniffed = sniffer.codec();
        if (sniffed != VideoCodec.OTHER) {
            format = PayloadFormat.of(sniffed, payloadType);
        }
        int best = 0;
        for (Sdp.Media video : videos) {
            boolean named =
                    video.port() == destination.getPort() || video.ssrc().orElse(~ssrc) == ssrc;
            for (PayloadFormat each : video.formats()) {
                // RTSP's descriptions have port 0, and fit any stream of their payload type.
                int fit = named
                        ? 2
                        : video.port() == 0 || (sniffed != VideoCodec.OTHER && each.codec() == sniffed) ? 1 : 0;
                if (each.type() == payloadType
                        && fit > best
                        && (sniffed == VideoCodec.OTHER || each.codec() == sniffed)) {
                    best = fit;
                    format = each;
                    described = true;
                    encrypted = video.isEncrypted() && sniffed == VideoCodec.OTHER;
                }
            }
        }
    }

    boolean isVideo() {
        boolean staticVideo = payloadType >= 25 && !PayloadFormat.isDynamic(payloadType);
        return (described || staticVideo || format.codec() != VideoCodec.OTHER)
                && !format.encoding().equalsIgnoreCase("rtx");
    }

    void setTrack(int index) {
        track = index;
    }

    /** Its number among the video tracks, or -1 if it is not known to be video. */
    public int track() {
        return track;
    }

    public PayloadFormat format() {
        return format;
    }

    boolean isEncrypted() {
        return encrypted;
    }

    public long packets() {
        return packets;
    }

    /** How many sequence numbers between its first and its last are not in the capture. */
    public long lost() {
        return Math.max(0, highest - lowest + 1 - distinct);
    }
}
