package quadfield.transport;

import java.io.IOException;
import quadfield.transport.TransportException.Reason;

/**
 * Reads AVI, with the OpenDML extensions. It walks the chunks in order and needs no index. Lists are
 * entered without trust in their sizes, which streaming and crashed writers leave unset.
 */
final class AviDemuxer extends FramedContainer {
    private static final int LONGEST_HEADER = 1 << 20;
    private static final long LARGEST_CHUNK = 1 << 30;

    private final Bookmark origin;
    private final int streams;
    private long nextChunk;
    private long frameChunk;
    private long frameNumber;
    private long riffEnd;

    private AviDemuxer(Source source, TrackList tracks, Track chosen, int streams, long riffEnd, long firstFrame) {
        super("avi", source, tracks, chosen);
        this.streams = streams;
        origin = new Bookmark(source.position(), firstFrame, riffEnd, framing);
        relocate(origin);
    }

    static Demuxer open(Source source, int index) throws IOException {
        long riffEnd = endOfRiff(0, source.peek(12));
        TrackList tracks = new TrackList();
        Track track = new Track();
        long[] starts = new long[100];
        int streams = 0;
        for (Bytes head = source.peek(12); !isMovieList(head); head = source.peek(12)) {
            if (head.length < 12 || head.s32(0) == 0) {
                throw new TransportException(Reason.MALFORMED, "the AVI header is damaged or cut short");
            }
            String id = head.text(0, 4);
            long size = id.equals("RIFF") || id.equals("LIST") ? 4 : head.littleU32(4);
            Bytes body = source.peek(8 + (int) Math.min(size, LONGEST_HEADER)).from(8);
            if (id.equals("strh") && streams < starts.length) {
                track = readStreamHeader(body, tracks);
                track.id = streams;
                starts[streams++] = body.littleU32(28);
            } else if (id.equals("strf")) {
                track.setBitmapInfo(body);
            } else if (id.equals("vprp")) {
                track.setDisplayShape(body.littleU32(20) >> 16, body.littleU32(20) & 0xFFFF);
            }
            source.skip(8 + size + (size & 1));
        }
        Track chosen = tracks.choose(index);
        return new AviDemuxer(source, tracks, chosen, streams, riffEnd, starts[(int) chosen.id]);
    }

    private static boolean isMovieList(Bytes head) {
        return head.text(0, 4).equals("LIST") && head.text(8, 4).equals("movi");
    }

    private static Track readStreamHeader(Bytes header, TrackList tracks) throws TransportException {
        Track track = new Track();
        tracks.hasAudio |= header.text(0, 4).equals("auds");
        if (header.text(0, 4).equals("vids")) {
            Ratio rate = Ratio.of(header.littleU32(24), header.littleU32(20));
            long length = header.littleU32(32);
            track.frameRate = rate;
            track.timeBase = rate.known() ? Ratio.of(header.littleU32(20), header.littleU32(24)) : new Ratio(1, 25);
            track.duration = length > 0 && length < LARGEST_CHUNK ? length : -1;
            tracks.add(track);
        }
        return track;
    }

    /** The offset after a RIFF chunk, or 0 if its writer left the size unset. */
    private static long endOfRiff(long offset, Bytes head) {
        long size = head.littleU32(4);
        return size < 12 || size >= 0xFFFFFFF0L || size == Integer.MAX_VALUE ? 0 : offset + 8 + size;
    }

    @Override
    long locate() throws IOException {
        while (true) {
            source.moveTo(nextChunk);
            Bytes head = source.peek(8);
            if (head.length < 8) {
                if (source.endsBefore(Math.max(nextChunk - 1, riffEnd))) {
                    warnTruncated();
                }
                return -1;
            }
            long chunk = nextChunk;
            long size = head.littleU32(4);
            String id = head.text(0, 4);
            if (id.equals("RIFF") || id.equals("LIST")) {
                riffEnd = id.equals("RIFF") ? endOfRiff(chunk, head) : riffEnd;
                nextChunk += 12;
            } else if (!isSound(id, size)) {
                // Zeros are padding, which some recorders leave between chunks and at the end.
                if (head.u8(0) != 0) {
                    damaged();
                }
                nextChunk++;
            } else {
                nextChunk += 8 + size + (size & 1);
                if (streamOf(id) == chosen.id && (id.endsWith("dc") || id.endsWith("db"))) {
                    // An empty chunk is a dropped frame: it only takes up its time.
                    frameChunk = chunk;
                    frame.timestamp = frameNumber++;
                    source.skip(8);
                    return size;
                }
            }
        }
    }

    private boolean isSound(String id, long size) {
        long end = nextChunk + 8 + size;
        if (size > LARGEST_CHUNK || (nextChunk < riffEnd && end > riffEnd && source.endsBefore(end))) {
            return false;
        }
        int stream = streamOf(id);
        boolean known = (stream >= 0 && stream < streams) || id.startsWith("ix") || id.equals("idx1");
        return !id.contains("?") && (known || id.equals("JUNK") || (!frame.lossBefore && size < LONGEST_HEADER));
    }

    private static int streamOf(String id) {
        int tens = Character.digit(id.charAt(0), 10);
        int units = Character.digit(id.charAt(1), 10);
        return tens < 0 || units < 0 ? -1 : 10 * tens + units;
    }

    @Override
    public boolean stampsInDecodingOrder() {
        return true;
    }

    @Override
    boolean flagsKeys() {
        return false;
    }

    @Override
    Bookmark origin() {
        return origin;
    }

    @Override
    Bookmark bookmark() {
        return new Bookmark(frameChunk, frameNumber - 1, riffEnd, framing);
    }

    @Override
    void relocate(Bookmark bookmark) {
        nextChunk = bookmark.offset();
        frameNumber = bookmark.clock();
        riffEnd = bookmark.part();
    }
}
