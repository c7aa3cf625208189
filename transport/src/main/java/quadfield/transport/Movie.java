package quadfield.transport;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import quadfield.transport.TransportException.Reason;

/** Finds and loads an MP4 file's index, the moov box (ISO/IEC 14496-12 8.2.1). */
final class Movie {
    private static final int LONGEST = 64 << 20;

    final TrackList tracks = new TrackList();

    /** The body of the mvex box, which is empty unless the file is fragmented. */
    final Bytes extensions;

    /** The offset after the index. */
    final long end;

    private final List<Mp4Track> videos = new ArrayList<>();

    Movie(Source source) throws IOException {
        Bytes header = findIndex(source);
        long size = Box.size(header);
        end = source.position() + size;
        long present = source.seekable() ? Math.min(size, source.size() - source.position()) : size;
        if (present > LONGEST) {
            throw new TransportException(
                    Reason.LIMIT, "an MP4 index of " + present + " bytes passes the limit of 64 MiB");
        }
        int headerLength = Box.headerLength(header);
        Bytes whole = source.take((int) present);
        Bytes moov = whole.from(headerLength);
        if (Box.first(moov, "cmov") != null) {
            throw new TransportException(Reason.UNSUPPORTED, "a compressed QuickTime index is not supported");
        }
        extensions = Box.find(moov, "mvex");
        Bytes movieHeader = Box.find(moov, "mvhd");
        boolean sound = whole.length == size;
        for (Box trak = Box.first(moov, "trak"); trak != null; trak = trak.next()) {
            tracks.hasAudio |= Mp4Track.handles(trak.body(), "soun");
            if (Mp4Track.handles(trak.body(), "vide")) {
                Mp4Track video = new Mp4Track(trak.body(), movieHeader);
                sound &= video.isDescribed();
                if (video.isDescribed()) {
                    tracks.add(video.track);
                    videos.add(video);
                }
            }
        }
        if (videos.isEmpty() && !sound) {
            throw new TransportException(Reason.MALFORMED, "the MP4 index (moov box) is damaged or cut short");
        }
    }

    /** Moves to the moov box, and returns its header. */
    private static Bytes findIndex(Source source) throws IOException {
        boolean fragments = false;
        boolean image = false;
        while (true) {
            Bytes header = source.peek(Box.LONGEST_HEADER);
            String type = header.text(4, 4);
            long size = Box.size(header);
            if (header.length < 8 || size < Box.headerLength(header)) {
                break;
            }
            if (type.equals("moov")) {
                return header;
            }
            fragments |= type.equals("moof");
            image |= type.equals("meta");
            if (type.equals("mdat") && size > Box.LONGEST_HEADER && !source.seekable() && !fragments && !image) {
                throw new TransportException(
                        Reason.MALFORMED,
                        "this MP4's index is not at its start, so it cannot be read from a pipe: give it as a file");
            }
            source.skip(size);
        }
        if (image && !fragments) {
            throw new TransportException(Reason.NOT_VIDEO, "the input is an image (HEIF or AVIF), not video");
        }
        throw new TransportException(
                Reason.MALFORMED,
                "the MP4 has no index (moov box): "
                        + (fragments
                                ? "it is a fragment, which needs its initialisation segment before it"
                                : "it was cut short, or its recording was not finished"));
    }

    Mp4Track boxesOf(Track track) {
        return videos.get(tracks.videos.indexOf(track));
    }
}
