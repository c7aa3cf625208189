package quadfield.transport.rtp;

import java.util.ArrayList;
import java.util.Base64;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import quadfield.transport.Bytes;
import quadfield.transport.Demuxers;
import quadfield.transport.Ratio;
import quadfield.transport.TransportException;
import quadfield.transport.TransportException.Reason;
import quadfield.transport.VideoCodec;
import quadfield.transport.VideoTrack;

/**
 * What the packets of a payload type hold: H.264 (RFC 6184 8.1), MPEG-4 Visual (RFC 6416 7.1) or
 * something that cannot be decoded.
 *
 * @param type the payload type, or {@link #ANY_DYNAMIC}
 * @param encoding the name that {@code a=rtpmap} gives
 * @param parameters those of {@code a=fmtp}, with names in lower case
 * @param retransmissionType the payload type of RFC 4588 retransmissions, or -1
 * @param nack whether the sender answers NACKs
 */
public record PayloadFormat(
        int type, String encoding, Map<String, String> parameters, int retransmissionType, boolean nack) {
    public static final int ANY_DYNAMIC = -1;

    private static final String H264 = "H264";
    private static final String MPEG4 = "MP4V-ES";

    /** The format of a stream that no session describes. */
    public static PayloadFormat of(VideoCodec codec, int type) {
        return new PayloadFormat(type, codec == VideoCodec.H264 ? H264 : MPEG4, Map.of(), -1, false);
    }

    public VideoCodec codec() {
        return switch (encoding.toUpperCase(Locale.ROOT)) {
            case H264 -> VideoCodec.H264;
            case MPEG4 -> VideoCodec.MPEG4;
            default -> VideoCodec.OTHER;
        };
    }

    public PayloadFormat withoutNack() {
        return new PayloadFormat(type, encoding, parameters, retransmissionType, false);
    }

    boolean matches(int payloadType) {
        return type == ANY_DYNAMIC ? isDynamic(payloadType) : type == payloadType;
    }

    /** Whether a payload type is free for sessions to define (RFC 3551 3 and 6). */
    public static boolean isDynamic(int payloadType) {
        return payloadType >= 35;
    }

    private boolean isInterleaved() {
        return codec() == VideoCodec.H264 && "2".equals(parameters.get("packetization-mode"));
    }

    public boolean isDecodable() {
        return codec() != VideoCodec.OTHER && !isInterleaved();
    }

    /** Throws with the reason unless the format can be decoded. */
    public void require(boolean encrypted) throws TransportException {
        if (encrypted) {
            throw new TransportException(Reason.UNSUPPORTED, "the video is encrypted (SRTP), which is not supported");
        }
        if (isInterleaved()) {
            throw new TransportException(
                    Reason.UNSUPPORTED, "H.264's interleaved mode (packetization-mode=2) is not supported");
        }
        if (!isDecodable()) {
            throw Demuxers.otherCodec(encoding + " over RTP");
        }
    }

    /** The sequence headers that the session gives, each as the payload of a packet. Broken ones are left out. */
    List<Bytes> headers() {
        boolean h264 = codec() == VideoCodec.H264;
        List<Bytes> headers = new ArrayList<>();
        for (String text : parameters
                .getOrDefault(h264 ? "sprop-parameter-sets" : "config", "")
                .split(",", -1)) {
            try {
                Bytes header = new Bytes(
                        h264
                                ? Base64.getDecoder().decode(text.strip())
                                : HexFormat.of().parseHex(text));
                if (header.length > 0) {
                    headers.add(header);
                }
            } catch (IllegalArgumentException e) {
                // Nearly every sender repeats its headers in band, and the decoder says so if this one does not.
            }
        }
        return headers;
    }

    Depacketizer newDepacketizer() {
        return codec() == VideoCodec.H264 ? new H264Depacketizer() : new Mpeg4Depacketizer();
    }

    /** The stream as a track, of which RTP tells next to nothing. */
    public VideoTrack track(int index, boolean encrypted) {
        String name = codec() == VideoCodec.OTHER ? encoding : codec().title;
        Ratio unknown = Ratio.UNKNOWN;
        Ratio timeBase = new Ratio(1, RtpPacket.CLOCK_RATE);
        return new VideoTrack(index, codec(), name, encrypted, 0, 0, 0, unknown, 2, false, unknown, timeBase, -1, -1);
    }
}
