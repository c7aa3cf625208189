package quadfield.transport;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import quadfield.transport.TransportException.Reason;

/** Reads FLV (Adobe's Flash Video specification 10.1, annex E), and the FourCC tags of enhanced FLV. */
final class FlvDemuxer extends FramedContainer {
    private static final int AUDIO = 8;
    private static final int VIDEO = 9;
    private static final int SCRIPT = 18;
    private static final int ENCRYPTED = 0x20;
    private static final int TAG_HEADER = 11;

    /** The size of the previous tag, which follows each one. */
    private static final int TAG_TRAILER = 4;

    /** How far to look for video in a file whose header says that it has none. */
    private static final int DOUBT = 1 << 20;

    private static final int CONFIGURATION = 0;
    private static final int CODED_FRAME = 1;
    private static final int CODED_FRAME_WITHOUT_DELAY = 3;
    private static final int MULTITRACK = 6;
    private static final int COMMAND_FRAME = 5;
    private static final int PLAIN_H263 = 8;

    private final Bookmark origin;
    private final long codecTag;
    private long nextTag;
    private long frameTag;

    private FlvDemuxer(Source source, TrackList tracks, Track chosen, long codecTag) {
        super("flv", source, tracks, chosen);
        this.codecTag = codecTag;
        origin = new Bookmark(source.position(), 0, 0, framing);
        relocate(origin);
    }

    static Demuxer open(Source source, int index) throws IOException {
        Bytes header = source.peek(9);
        boolean claimsVideo = (header.u8(4) & 1) != 0;
        source.skip(Math.min(Math.max(9, header.u32(5)), DOUBT) + TAG_TRAILER);
        TrackList tracks = new TrackList();
        Track track = new Track();
        track.timeBase = new Ratio(1, 1000);
        boolean lost = false;
        while (source.has(TAG_HEADER + 1)) {
            Bytes tag = source.peek(TAG_HEADER);
            int type = tag.u8(0);
            int size = size(tag);
            lost = !isSound(source, lost);
            tracks.hasAudio |= !lost && (type & ~ENCRYPTED) == AUDIO;
            if (!lost && (type & ~ENCRYPTED) == VIDEO && size > 0) {
                Bytes body = source.peek(TAG_HEADER + 5).from(TAG_HEADER);
                track.encrypted = type != VIDEO;
                identify(track, body);
                tracks.add(track);
                return new FlvDemuxer(source, tracks, tracks.choose(index), codecTag(body));
            }
            if (!lost && type == SCRIPT) {
                readMetadata(track, source.peek(TAG_HEADER + Math.min(size, 1 << 16)));
            }
            source.skip(lost ? 1 : TAG_HEADER + size + TAG_TRAILER);
            if (!claimsVideo && source.position() > DOUBT) {
                break;
            }
        }
        throw tracks.hasAudio && !claimsVideo
                ? Containers.audioOnly()
                : new TransportException(Reason.MALFORMED, "the FLV file ends before its first video frame");
    }

    private static int size(Bytes tag) {
        return (int) tag.number(1, 3);
    }

    /** Whether a tag starts at the position. After damage, its trailer has to agree as well. */
    private static boolean isSound(Source source, boolean lost) throws IOException {
        Bytes tag = source.peek(TAG_HEADER);
        int type = tag.u8(0) & ~ENCRYPTED;
        int end = TAG_HEADER + size(tag);
        return (type == AUDIO || type == VIDEO || type == SCRIPT)
                && tag.number(8, 3) == 0
                && (!lost || source.peek(end + TAG_TRAILER).u32(end) == end);
    }

    /** The codec's number, or its FourCC in an enhanced tag. */
    private static long codecTag(Bytes body) {
        return body.u8(0) < 0x80 ? body.u8(0) & 15 : body.u32(1);
    }

    private static void identify(Track track, Bytes body) {
        switch (body.u8(0) < 0x80 ? body.u8(0) & 15 : -1) {
            case 7 -> track.setCodec(VideoCodec.H264);
            case PLAIN_H263 -> track.setCodec(VideoCodec.H263);
            case 9 -> track.setCodec(VideoCodec.MPEG4);
            case 2 -> track.setOther("Sorenson Spark");
            case 3, 6 -> track.setOther("Screen Video");
            case 4, 5 -> track.setOther("VP6");
            case 12 -> track.setCodec("hvc1");
            case -1 -> {
                if ((body.u8(0) & 15) >= MULTITRACK) {
                    track.setOther("in multitrack FLV");
                } else {
                    track.setCodec(body.text(1, 4));
                }
            }
            default -> track.setOther(VideoCodec.OTHER.title);
        }
    }

    private static void readMetadata(Track track, Bytes tag) {
        String text = new String(tag.array, tag.offset, tag.length, ISO_8859_1);
        track.setSize((long) number(tag, text, "width"), (long) number(tag, text, "height"));
        track.setRoundedRate(number(tag, text, "framerate"));
        double seconds = number(tag, text, "duration");
        if (seconds > 0 && seconds < 1e9) {
            track.duration = Math.round(seconds * 1000);
        }
    }

    /** An AMF0 number by its property's name, or 0. The name's length and the type mark it well enough. */
    private static double number(Bytes tag, String text, String name) {
        String key = "\0" + (char) name.length() + name + "\0";
        int at = text.indexOf(key);
        return at < 0 ? 0 : Double.longBitsToDouble(tag.number(at + key.length(), 8));
    }

    @Override
    long locate() throws IOException {
        while (true) {
            source.moveTo(nextTag);
            int available = source.fill(TAG_HEADER);
            if (available < TAG_HEADER) {
                if (available > 0 || source.endsBefore(nextTag - TAG_TRAILER)) {
                    warnTruncated();
                }
                return -1;
            }
            if (!isSound(source, frame.lossBefore)) {
                damaged();
                nextTag++;
                continue;
            }
            int size = size(source.peek(TAG_HEADER));
            if (source.u8(0) == (VIDEO | ENCRYPTED)) {
                throw TrackList.encrypted();
            }
            int header = source.u8(0) == VIDEO ? readVideoHeader(size) : size;
            frameTag = nextTag;
            nextTag = nextTag + TAG_HEADER + size + TAG_TRAILER;
            if (header < size) {
                source.skip(TAG_HEADER + header);
                return (long) size - header;
            }
        }
    }

    /** Returns how many of a video tag's bytes come before coded data: all, if it holds no frame. */
    private int readVideoHeader(int size) throws IOException {
        Bytes tag = source.peek(TAG_HEADER + Math.min(size, 8));
        Bytes body = tag.from(TAG_HEADER);
        int frameType = body.u8(0) >> 4 & 7;
        if (body.length == 0 || frameType == COMMAND_FRAME) {
            return size;
        }
        if (codecTag(body) != codecTag) {
            if (size > 5) {
                warn("video tags of another codec or track were skipped");
            }
            return size;
        }
        boolean enhanced = body.u8(0) >= 0x80;
        int kind = enhanced ? body.u8(0) & 15 : codecTag == PLAIN_H263 ? CODED_FRAME_WITHOUT_DELAY : body.u8(1);
        if (kind == CONFIGURATION) {
            configure(Framing.of(chosen.codec, source.peek(TAG_HEADER + size).from(TAG_HEADER + 5)));
        }
        if (kind != CODED_FRAME && kind != CODED_FRAME_WITHOUT_DELAY) {
            return size;
        }
        int header = codecTag == PLAIN_H263 ? 1 : enhanced && kind == CODED_FRAME ? 8 : 5;
        int delay = kind == CODED_FRAME ? body.s32(header - 3) >> 8 : 0;
        frame.timestamp = ((long) tag.u8(7) << 24 | tag.number(4, 3)) + delay;
        frame.key = frameType == 1;
        return header;
    }

    @Override
    Bookmark origin() {
        return origin;
    }

    @Override
    Bookmark bookmark() {
        return new Bookmark(frameTag, 0, 0, framing);
    }

    @Override
    void relocate(Bookmark bookmark) {
        nextTag = bookmark.offset();
    }
}
