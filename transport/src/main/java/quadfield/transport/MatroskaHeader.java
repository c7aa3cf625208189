package quadfield.transport;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import quadfield.transport.TransportException.Reason;

/** The Info and Tracks elements of a Matroska segment (RFC 9559 5.1.2 and 5.1.4). */
final class MatroskaHeader {
    static final int SEGMENT = 0x18538067;
    static final int CLUSTER = 0x1F43B675;
    static final int INFO = 0x1549A966;
    static final int TRACKS = 0x1654AE6B;

    private static final int TIMESTAMP_SCALE = 0x2AD7B1;
    private static final int DURATION = 0x4489;
    private static final int TRACK_ENTRY = 0xAE;
    private static final int TRACK_NUMBER = 0xD7;
    private static final int TRACK_TYPE = 0x83;
    private static final int CODEC_ID = 0x86;
    private static final int CODEC_PRIVATE = 0x63A2;
    private static final int DEFAULT_DURATION = 0x23E383;
    private static final int VIDEO = 0xE0;
    private static final int PIXEL_WIDTH = 0xB0;
    private static final int PIXEL_HEIGHT = 0xBA;
    private static final int DISPLAY_WIDTH = 0x54B0;
    private static final int DISPLAY_HEIGHT = 0x54BA;
    private static final int COLOUR = 0x55B0;
    private static final int MATRIX_COEFFICIENTS = 0x55B1;
    private static final int RANGE = 0x55B9;
    private static final int PROJECTION = 0x7670;
    private static final int POSE_ROLL = 0x7675;
    private static final int CONTENT_ENCODINGS = 0x6D80;
    private static final int CONTENT_ENCODING = 0x6240;
    private static final int ENCODING_SCOPE = 0x5032;
    private static final int ENCODING_TYPE = 0x5033;
    private static final int COMPRESSION = 0x5034;
    private static final int COMPRESSION_ALGORITHM = 0x4254;
    private static final int COMPRESSION_SETTINGS = 0x4255;

    private static final int HEADER_STRIPPING = 3;
    private static final int LONGEST = 16 << 20;

    final TrackList tracks = new TrackList();

    /** The offset of the first cluster, or of the end if there is none. */
    long firstCluster = -1;

    /** The offset after the segment, or 0 if its size is unknown. */
    long segmentEnd;

    private final List<Bytes> entries = new ArrayList<>();
    private Bytes info = Bytes.EMPTY;

    /** Reads up to the first cluster. In a file it goes on past the clusters if the tracks come later. */
    MatroskaHeader(Source source) throws IOException {
        Bytes list = Bytes.EMPTY;
        for (Ebml element; (element = Ebml.at(source.peek(Ebml.LONGEST_HEADER))) != null; ) {
            if (element.id() == CLUSTER) {
                firstCluster = firstCluster < 0 ? source.position() : firstCluster;
                if (!source.seekable() || (list.length > 0 && info.length > 0)) {
                    break;
                }
            }
            source.skip(element.headerLength());
            long end = source.position() + Math.max(element.size(), 0);
            if (element.id() == SEGMENT) {
                segmentEnd = element.size() < 0 ? 0 : end;
                continue;
            }
            info = element.id() == INFO ? load(source, element) : info;
            list = element.id() == TRACKS && list.length == 0 ? load(source, element) : list;
            source.moveTo(end);
        }
        firstCluster = firstCluster < 0 ? source.position() : firstCluster;
        if (list.length == 0) {
            throw new TransportException(
                    Reason.MALFORMED, "the Matroska header is damaged or cut short: no track list");
        }
        for (Bytes rest = Ebml.seek(list, TRACK_ENTRY);
                rest.length > 0;
                rest = Ebml.seek(Ebml.after(rest), TRACK_ENTRY)) {
            readEntry(Ebml.child(rest, TRACK_ENTRY));
        }
    }

    private static Bytes load(Source source, Ebml element) throws IOException {
        if (element.size() > LONGEST) {
            throw new TransportException(
                    Reason.LIMIT, "a Matroska header of " + element.size() + " bytes passes the limit of 16 MiB");
        }
        Bytes content = source.take((int) Math.max(element.size(), 0));
        return content.length < element.size() ? Bytes.EMPTY : content;
    }

    private void readEntry(Bytes entry) throws TransportException {
        long type = Ebml.integer(entry, TRACK_TYPE, 0);
        tracks.hasAudio |= type == 2;
        if (type != 1) {
            return;
        }
        Track track = new Track();
        track.id = Ebml.integer(entry, TRACK_NUMBER, 0);
        track.timeBase = Ratio.of(timestampScale(), 1_000_000_000);
        double duration = Ebml.real(info, DURATION);
        track.duration = duration > 0 && duration < 1e18 ? Math.round(duration) : -1;
        track.setRoundedRate(1e9 / Ebml.integer(entry, DEFAULT_DURATION, 0));
        readCodec(track, Ebml.child(entry, CODEC_ID), Ebml.child(entry, CODEC_PRIVATE));
        readVideo(track, Ebml.child(entry, VIDEO));
        Bytes encodings = Ebml.seek(Ebml.child(entry, CONTENT_ENCODINGS), CONTENT_ENCODING);
        for (; encodings.length > 0; encodings = Ebml.seek(Ebml.after(encodings), CONTENT_ENCODING)) {
            Bytes encoding = Ebml.child(encodings, CONTENT_ENCODING);
            track.encrypted |= Ebml.integer(encoding, ENCODING_TYPE, 0) == 1;
            if (Ebml.integer(Ebml.child(encoding, COMPRESSION), COMPRESSION_ALGORITHM, 0) != HEADER_STRIPPING) {
                track.setOther(track.codecName + " under Matroska content compression");
                break;
            }
        }
        tracks.add(track);
        entries.add(entry);
    }

    private static void readCodec(Track track, Bytes idBytes, Bytes configuration) {
        int length = 0;
        while (length < 40 && idBytes.u8(length) != 0) {
            length++;
        }
        String id = idBytes.text(0, length);
        switch (id) {
            case "V_MS/VFW/FOURCC" -> {
                track.setBitmapInfo(configuration);
                return;
            }
            case "V_MPEG4/ISO/AVC" -> track.setCodec(VideoCodec.H264);
            case "V_MPEG4/ISO/SP", "V_MPEG4/ISO/ASP", "V_MPEG4/ISO/AP" -> track.setCodec(VideoCodec.MPEG4);
            case "V_MPEGH/ISO/HEVC" -> track.setCodec("hvc1");
            case "V_MPEG1", "V_MPEG2" -> track.setCodec("mpg2");
            case "V_MJPEG" -> track.setCodec("mjpg");
            case "V_VP8", "V_VP9", "V_AV1" -> track.setOther(id.substring(2));
            default -> track.setOther("of type '" + id + "'");
        }
        track.framing = Framing.of(track.codec, configuration);
    }

    private static void readVideo(Track track, Bytes video) {
        track.setSize(Ebml.integer(video, PIXEL_WIDTH, 0), Ebml.integer(video, PIXEL_HEIGHT, 0));
        long displayWidth = Ebml.integer(video, DISPLAY_WIDTH, 0);
        long displayHeight = Ebml.integer(video, DISPLAY_HEIGHT, 0);
        if (displayWidth != 0 || displayHeight != 0) {
            track.setDisplayShape(
                    displayWidth == 0 ? track.width : displayWidth, displayHeight == 0 ? track.height : displayHeight);
        }
        Bytes colour = Ebml.child(video, COLOUR);
        track.matrix = (int) Ebml.integer(colour, MATRIX_COEFFICIENTS, 2) & 0xFF;
        track.fullRange = Ebml.integer(colour, RANGE, 0) == 2;
        track.setRotation(-Ebml.real(Ebml.child(video, PROJECTION), POSE_ROLL));
    }

    /** Nanoseconds in a timestamp unit. */
    private long timestampScale() {
        long scale = Ebml.integer(info, TIMESTAMP_SCALE, 0);
        return scale > 0 ? scale : 1_000_000;
    }

    /** A frame's duration in timestamp units, or 0 if unknown. */
    double frameDuration(Track track) {
        return (double) Math.max(0, Ebml.integer(entry(track), DEFAULT_DURATION, 0)) / timestampScale();
    }

    /** The bytes that header stripping took from the start of each frame. */
    Bytes strippedPrefix(Track track) {
        Bytes encoding = Ebml.child(Ebml.child(entry(track), CONTENT_ENCODINGS), CONTENT_ENCODING);
        boolean ofFrames = (Ebml.integer(encoding, ENCODING_SCOPE, 1) & 1) != 0;
        return Ebml.child(Ebml.child(encoding, COMPRESSION), COMPRESSION_SETTINGS)
                .slice(0, ofFrames ? 1024 : 0);
    }

    private Bytes entry(Track track) {
        return entries.get(tracks.videos.indexOf(track));
    }
}
