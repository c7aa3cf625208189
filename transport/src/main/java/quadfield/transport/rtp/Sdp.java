package quadfield.transport.rtp;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalInt;
import quadfield.transport.Bytes;
import quadfield.transport.Demuxers;
import quadfield.transport.TransportException;
import quadfield.transport.TransportException.Reason;
import quadfield.transport.VideoTrack;

/**
 * The video in a session description (RFC 8866). Like the cameras that write them, it is lax about
 * the order of lines and about those that it has no use for.
 *
 * @param control the URL for RTSP requests about the whole session, or empty
 */
public record Sdp(List<Media> videos, String control) {
    /** The most characters in a description. */
    public static final int LONGEST = 1 << 16;

    private static final int MOST_FORMATS = 64;

    /**
     * One {@code m=video} section.
     *
     * @param address from the connection line, or empty
     * @param ssrc the source to prefer among several
     * @param format the first that can be decoded, or else the first
     */
    public record Media(
            String address,
            int port,
            int controlPort,
            String profile,
            String control,
            OptionalInt ssrc,
            PayloadFormat format,
            List<PayloadFormat> formats) {
        public boolean isEncrypted() {
            return profile.contains("SAVP");
        }
    }

    /** Whether an input starts like a session description. */
    public static boolean startsIn(Bytes start) {
        Bytes text = start.s32(0) >>> 8 == 0xEFBBBF ? start.from(3) : start;
        String line = new String(text.array, text.offset, text.length, UTF_8).stripLeading();
        // FFmpeg prints "SDP:" before the description.
        return line.startsWith("v=0") || line.startsWith("SDP:");
    }

    public static Sdp parse(String text) throws TransportException {
        if (text.length() > LONGEST) {
            throw new TransportException(Reason.LIMIT, "the session description passes the limit of 64 KiB");
        }
        Section session = new Section("");
        List<Section> sections = new ArrayList<>();
        Section section = session;
        for (String line : text.lines().map(String::strip).toList()) {
            if (line.startsWith("m=")) {
                section = new Section(line.substring(2));
                sections.add(section);
            } else {
                section.add(line);
            }
        }
        List<Media> videos = new ArrayList<>();
        for (Section each : sections) {
            if (each.words[0].equals("video")) {
                videos.add(each.toMedia(session));
            }
        }
        return new Sdp(List.copyOf(videos), session.get("control"));
    }

    public List<VideoTrack> tracks() {
        List<VideoTrack> tracks = new ArrayList<>();
        for (Media video : videos) {
            tracks.add(video.format().track(tracks.size(), video.isEncrypted()));
        }
        return List.copyOf(tracks);
    }

    /** The index of the video asked for, as in {@link Demuxers#open}; throws with the reason if it cannot be read. */
    public int choose(int track) throws TransportException {
        if (videos.isEmpty()) {
            throw new TransportException(Reason.NOT_VIDEO, "the session description has no video (no m=video line)");
        }
        if (track >= videos.size()) {
            throw Demuxers.noSuchTrack(track, videos.size());
        }
        for (int i = 0; track < 0 && i < videos.size(); i++) {
            if (videos.get(i).format().isDecodable() && !videos.get(i).isEncrypted()) {
                return i;
            }
        }
        int index = Math.max(track, 0);
        videos.get(index).format().require(videos.get(index).isEncrypted());
        return index;
    }

    /** The number that a text starts with, or -1. */
    public static long number(String text) {
        int digits = 0;
        while (digits < Math.min(text.length(), 18) && text.charAt(digits) >= '0' && text.charAt(digits) <= '9') {
            digits++;
        }
        return digits == 0 ? -1 : Long.parseLong(text, 0, digits, 10);
    }

    /** Reads {@code name=value} pairs between semicolons, with the names in lower case. */
    public static Map<String, String> parameters(String text) {
        Map<String, String> parameters = new HashMap<>();
        for (String pair : text.split(";", -1)) {
            String[] parts = pair.split("=", 2);
            parameters.put(parts[0].strip().toLowerCase(Locale.ROOT), parts.length < 2 ? "" : parts[1].strip());
        }
        return parameters;
    }

    private static final class Section {
        final String[] words;

        /** The first value of each attribute. One about a payload type has that in its key, as in "rtpmap:96". */
        private final Map<String, String> attributes = new HashMap<>();

        private String address = "";

        Section(String media) {
            words = media.split("\\s+", -1);
        }

        void add(String line) {
            String[] parts = line.split("\\s+", 2);
            String rest = parts.length < 2 ? "" : parts[1];
            if (line.startsWith("c=")) {
                address = line.substring(line.lastIndexOf(' ') + 1).split("/", 2)[0];
            } else if (line.startsWith("a=rtpmap:") || line.startsWith("a=fmtp:")) {
                attributes.putIfAbsent(parts[0].substring(2), rest);
            } else if (line.startsWith("a=rtcp-fb:")) {
                // "nack pli" asks for key frames, and is another thing.
                attributes.put(parts[0].substring(2) + " " + rest, "");
            } else if (line.startsWith("a=")) {
                String[] pair = line.substring(2).split(":", 2);
                attributes.putIfAbsent(pair[0], pair.length < 2 ? "" : pair[1].strip());
            }
        }

        String get(String attribute) {
            return attributes.getOrDefault(attribute, "");
        }

        Media toMedia(Section session) throws TransportException {
            long port = words.length < 4 ? -1 : number(words[1]);
            List<PayloadFormat> formats = new ArrayList<>();
            for (int i = 3; i < Math.min(words.length, MOST_FORMATS); i++) {
                if (number(words[i]) >= 0 && number(words[i]) < 128) {
                    formats.add(format((int) number(words[i])));
                }
            }
            if (port < 0 || port > 0xFFFF || formats.isEmpty()) {
                throw new TransportException(
                        Reason.MALFORMED, "the session description's m=video line lacks a valid port or payload type");
            }
            long stated = number(get("rtcp"));
            boolean shared = attributes.containsKey("rtcp-mux") || port == 0xFFFF;
            long ssrc = number(get("ssrc"));
            return new Media(
                    address.isEmpty() ? session.address : address,
                    (int) port,
                    (int) (shared ? port : stated > 0 && stated <= 0xFFFF ? stated : port + 1),
                    words[2],
                    get("control"),
                    ssrc < 0 ? OptionalInt.empty() : OptionalInt.of((int) ssrc),
                    formats.stream()
                            .filter(PayloadFormat::isDecodable)
                            .findFirst()
                            .orElse(formats.get(0)),
                    List.copyOf(formats));
        }

        private PayloadFormat format(int type) {
            int retransmissionType = -1;
            for (int other = 0; other < 128; other++) {
                if (encoding(other).equalsIgnoreCase("rtx")
                        && number(parameters(get("fmtp:" + other)).getOrDefault("apt", "")) == type) {
                    retransmissionType = other;
                }
            }
            boolean nack =
                    attributes.containsKey("rtcp-fb:" + type + " nack") || attributes.containsKey("rtcp-fb:* nack");
            return new PayloadFormat(type, encoding(type), parameters(get("fmtp:" + type)), retransmissionType, nack);
        }

        private String encoding(int type) {
            String name = get("rtpmap:" + type).split("/", 2)[0];
            return name.isEmpty() ? staticEncoding(type) : name;
        }
    }

    /** The name of a payload type that no {@code a=rtpmap} explains (RFC 3551 6). */
    public static String staticEncoding(int type) {
        return switch (type) {
            case 0 -> "PCMU";
            case 8 -> "PCMA";
            case 9 -> "G722";
            case 14 -> "MPA";
            case 18 -> "G729";
            case 26 -> "JPEG";
            case 31 -> "H261";
            case 32 -> "MPV";
            case 33 -> "MP2T";
            case 34 -> "H263";
            default -> "payload type " + type;
        };
    }
}
