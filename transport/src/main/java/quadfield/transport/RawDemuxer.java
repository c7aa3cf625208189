package quadfield.transport;

import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Passes on an elementary stream (H.264 Annex B, MPEG-4 Part 2 or H.263) as it arrives, without a copy. */
final class RawDemuxer implements Demuxer {
    private final Source source;
    private final VideoTrack track;
    private final Packet packet = new Packet();

    RawDemuxer(Source source, VideoCodec codec) {
        this.source = source;
        Ratio unknown = Ratio.UNKNOWN;
        track = new VideoTrack(0, codec, codec.title, false, 0, 0, 0, unknown, 2, false, unknown, unknown, -1, -1);
    }

    @Override
    public String format() {
        return track.codec() == VideoCodec.H264 ? "h264" : track.codec() == VideoCodec.MPEG4 ? "m4v" : "h263";
    }

    @Override
    public List<VideoTrack> tracks() {
        return List.of(track);
    }

    @Override
    public VideoTrack track() {
        return track;
    }

    @Override
    public @Nullable Packet read() throws IOException {
        if (!source.has(1)) {
            return null;
        }
        packet.data = source.array();
        packet.offset = source.index();
        packet.length = source.buffered();
        source.skip(packet.length);
        return packet;
    }

    @Override
    public boolean ready() throws IOException {
        return source.ready();
    }

    @Override
    public long position() {
        return source.position();
    }

    @Override
    public long size() {
        return source.size();
    }

    @Override
    public List<String> takeWarnings() {
        return List.of();
    }

    @Override
    public boolean rewind() {
        if (source.seekable()) {
            source.moveTo(0);
        }
        return source.seekable();
    }

    @Override
    public void close() throws IOException {
        source.close();
    }
}
