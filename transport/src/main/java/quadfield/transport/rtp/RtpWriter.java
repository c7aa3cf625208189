package quadfield.transport.rtp;

import static quadfield.transport.rtp.H264Depacketizer.FIRST_FRAGMENT;
import static quadfield.transport.rtp.H264Depacketizer.FU_A;
import static quadfield.transport.rtp.H264Depacketizer.LAST_FRAGMENT;
import static quadfield.transport.rtp.H264Depacketizer.PPS;
import static quadfield.transport.rtp.H264Depacketizer.SPS;
import static quadfield.transport.rtp.H264Depacketizer.STAP_A;

import java.io.ByteArrayOutputStream;
import java.net.Inet6Address;
import java.net.InetSocketAddress;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Base64;
import java.util.HexFormat;
import java.util.List;
import quadfield.transport.Bytes;
import quadfield.transport.VideoCodec;
import quadfield.transport.channel.Cargo;

/**
 * Packs frames into RTP, as H.264's non-interleaved mode (RFC 6184 6.3) or as MPEG-4 Visual (RFC 6416
 * 5.2). Headers share packets. Each slice or video packet gets its own, so that a loss costs only one.
 */
public final class RtpWriter {
    public static final int PAYLOAD_TYPE = 96;

    /** A unit of the stream from its start code on, or a whole RTP packet, and what it carries. */
    public record Part(Cargo cargo, Bytes bytes) {}

    private final boolean h264;
    private final int room;
    private final int ssrc;
    private int sequence;

    /** Creates a writer whose packets have at most {@code packetSize} bytes, the RTP header included. */
    public RtpWriter(VideoCodec codec, int packetSize, int ssrc, int firstSequence) {
        h264 = codec == VideoCodec.H264;
        room = packetSize - RtpPacket.HEADER;
        this.ssrc = ssrc;
        sequence = firstSequence;
    }

    /** The packets of one frame. */
    public List<Part> pack(List<Part> units, int timestamp) {
        List<Part> payloads = new ArrayList<>();
        List<Bytes> headers = new ArrayList<>();
        int headerBytes = 1;
        for (Part unit : units) {
            Bytes bytes = body(unit);
            boolean shares = unit.cargo() == Cargo.HEADER && bytes.length + 3 <= room;
            if (!shares || headerBytes + 2 + bytes.length > room) {
                aggregate(headers, payloads);
                headerBytes = 1;
            }
            if (shares && bytes.length > 0) {
                headers.add(bytes);
                headerBytes += 2 + bytes.length;
            } else {
                split(unit.cargo(), bytes, payloads);
            }
        }
        aggregate(headers, payloads);
        return number(payloads, timestamp);
    }

    private List<Part> number(List<Part> payloads, int timestamp) {
        List<Part> packets = new ArrayList<>();
        boolean begun = false;
        for (Part payload : payloads) {
            boolean last = packets.size() == payloads.size() - 1;
            RtpPacket packet = new RtpPacket(PAYLOAD_TYPE, last, sequence++ & 0xFFFF, timestamp, ssrc, payload.bytes());
            Cargo cargo =
                    payload.cargo() == Cargo.HEADER ? Cargo.HEADER : begun ? Cargo.PICTURE_REST : Cargo.PICTURE_START;
            begun |= cargo != Cargo.HEADER;
            packets.add(new Part(cargo, new Bytes(packet.toBytes())));
        }
        return packets;
    }

    /** What is sent of a unit. A NAL unit loses its start code and trailing zeros, and all if RTP claims its type. */
    private Bytes body(Part unit) {
        Bytes bytes = unit.bytes();
        if (!h264) {
            return bytes;
        }
        int start = bytes.u8(2) == 1 ? 3 : 4;
        int end = bytes.length;
        while (end > start && bytes.u8(end - 1) == 0) {
            end--;
        }
        int type = bytes.u8(start) & 31;
        return bytes.startsWithStartCode() && type > 0 && type < STAP_A ? bytes.slice(start, end - start) : Bytes.EMPTY;
    }

    private void aggregate(List<Bytes> headers, List<Part> payloads) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        boolean framed = h264 && headers.size() > 1;
        if (framed) {
            out.write(headers.stream().mapToInt(each -> each.u8(0) & 0x60).max().orElse(0) | STAP_A);
        }
        for (Bytes header : headers) {
            if (framed) {
                out.write(header.length >> 8);
                out.write(header.length);
            }
            out.write(header.array, header.offset, header.length);
        }
        split(Cargo.HEADER, new Bytes(out.toByteArray()), payloads);
        headers.clear();
    }

    private void split(Cargo cargo, Bytes unit, List<Part> payloads) {
        if (!h264 || unit.length <= room) {
            for (int at = 0; at < unit.length; at += room) {
                payloads.add(new Part(cargo, unit.slice(at, room)));
            }
            return;
        }
        for (int at = 1; at < unit.length; at += room - 2) {
            Bytes body = unit.slice(at, room - 2);
            byte[] fragment = new byte[2 + body.length];
            fragment[0] = (byte) ((unit.u8(0) & 0xE0) | FU_A);
            fragment[1] = (byte) ((at == 1 ? FIRST_FRAGMENT : 0)
                    | (at + body.length == unit.length ? LAST_FRAGMENT : 0)
                    | (unit.u8(0) & 31));
            System.arraycopy(body.array, body.offset, fragment, 2, body.length);
            payloads.add(new Part(cargo, new Bytes(fragment)));
        }
    }

    /** The session description (RFC 8866) of a stream that starts with some units. It is the same for every run. */
    public String describe(List<Part> firstUnits, InetSocketAddress destination, boolean nack) {
        String host = destination.getAddress().getHostAddress().split("%", 2)[0];
        String address = (destination.getAddress() instanceof Inet6Address ? "IN IP6 " : "IN IP4 ") + host;
        List<Bytes> headers = firstUnits.stream()
                .filter(unit -> unit.cargo() == Cargo.HEADER)
                .map(this::body)
                .toList();
        List<String> lines =
                new ArrayList<>(List.of("v=0", "o=- 0 0 " + address, "s=Quadfield", "c=" + address, "t=0 0"));
        lines.add("m=video " + destination.getPort() + (nack ? " RTP/AVPF " : " RTP/AVP ") + PAYLOAD_TYPE);
        lines.add("a=rtpmap:" + PAYLOAD_TYPE + (h264 ? " H264/" : " MP4V-ES/") + RtpPacket.CLOCK_RATE);
        lines.add("a=fmtp:" + PAYLOAD_TYPE + " " + (h264 ? h264Parameters(headers) : mpeg4Parameters(headers)));
        if (nack) {
            lines.add("a=rtcp-fb:" + PAYLOAD_TYPE + " nack");
        }
        return String.join("\r\n", lines) + "\r\n";
    }

    private static String h264Parameters(List<Bytes> headers) {
        List<byte[]> sets = headers.stream()
                .filter(unit -> ((unit.u8(0) & 31) == SPS && unit.length >= 4) || (unit.u8(0) & 31) == PPS)
                .map(unit -> unit.copy().array)
                .toList();
        String profile = sets.stream()
                .filter(set -> (set[0] & 31) == SPS)
                .findFirst()
                .map(sps -> ";profile-level-id=" + HexFormat.of().formatHex(Arrays.copyOfRange(sps, 1, 4)))
                .orElse("");
        List<String> encoded = sets.stream()
                .map(Base64.getEncoder()::encodeToString)
                .distinct()
                .toList();
        return "packetization-mode=1" + profile
                + (sets.isEmpty() ? "" : ";sprop-parameter-sets=" + String.join(",", encoded));
    }

    private static String mpeg4Parameters(List<Bytes> headers) {
        int profile = 1;
        StringBuilder config = new StringBuilder();
        for (Bytes header : headers) {
            profile = header.s32(0) == 0x1B0 ? header.u8(4) : profile;
            // The header of a group of VOPs is no part of the configuration.
            if (header.startsWithStartCode() && header.s32(0) != 0x1B3) {
                config.append(HexFormat.of().formatHex(header.copy().array));
            }
        }
        return "profile-level-id=" + profile + (config.isEmpty() ? "" : ";config=" + config);
    }
}
