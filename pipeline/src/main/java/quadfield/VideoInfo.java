package quadfield;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import quadfield.transport.Demuxer;
import quadfield.transport.Demuxers;
import quadfield.transport.VideoTrack;
import quadfield.transport.capture.CaptureDemuxer;

/** A description of a file or a stream, and of the video track that was chosen from it. */
public final class VideoInfo {
    private final String container;
    private final List<TrackInfo> tracks;
    private final List<RtpStreamInfo> rtpStreams;
    private final TrackInfo track;
    private final VideoFormat format;
    private final long startNanos;
    private final long durationNanos;
    private final long frameCount;

    /** Creates a description, in which a negative duration or count is unknown. */
    VideoInfo(Demuxer demuxer, VideoFormat format, long startNanos, long durationNanos, long frameCount) {
        container = demuxer.format();
        List<TrackInfo> all = new ArrayList<>();
        for (VideoTrack each : demuxer.tracks()) {
            all.add(new TrackInfo(each));
        }
        tracks = List.copyOf(all);
        rtpStreams = demuxer instanceof CaptureDemuxer capture
                ? capture.streams().stream().map(RtpStreamInfo::new).toList()
                : List.of();
        track = new TrackInfo(demuxer.track());
        this.format = format;
        this.startNanos = startNanos;
        this.durationNanos = durationNanos;
        this.frameCount = frameCount;
    }

    /** Describes a file's first video track, as {@link #probe(Path, DecoderOptions)} does. */
    public static VideoInfo probe(Path file) throws IOException {
        return probe(file, DecoderOptions.defaults());
    }

    /**
     * Describes a file from its headers, also if its profile cannot be decoded. If the container
     * does not state the frame count, the whole file is read to count them.
     *
     * @param options of which the track and the warning listener matter
     * @throws VideoException if the file holds no video in a known codec
     */
    public static VideoInfo probe(Path file, DecoderOptions options) throws IOException {
        try {
            return Prober.probe(Demuxers.open(file, options.track()), options);
        } catch (IOException e) {
            throw Failures.ofInput(e);
        }
    }

    /**
     * Describes a stream from its first headers, and closes it. Its frames are not counted.
     *
     * @param options of which the track and the warning listener matter
     * @throws VideoException if the stream holds no video in a known codec
     */
    public static VideoInfo probe(InputStream stream, DecoderOptions options) throws IOException {
        try {
            return Prober.probe(Demuxers.open(stream, options.track()), options);
        } catch (IOException e) {
            throw Failures.ofInput(e);
        }
    }

    static VideoInfo stated(Demuxer demuxer, VideoFormat format, long startNanos) {
        VideoTrack track = demuxer.track();
        long duration = track.duration() < 0 ? -1 : Clock.nanos(track.duration(), track);
        return new VideoInfo(
                demuxer, format, startNanos, duration, format.sequence().framesIn(track.frameCount()));
    }

    /**
     * Returns the format: "mp4", "mpegts", "matroska", "flv" or "avi"; for raw streams "h264", "m4v"
     * or "h263"; for captures "pcap" or "pcapng"; for live streams "rtp" or "rtsp".
     */
    public String container() {
        return container;
    }

    /** Returns every video track, in the file's order. */
    public List<TrackInfo> tracks() {
        return tracks;
    }

    /** Returns every RTP stream of a packet capture, in the order in which they begin. Other inputs have none. */
    public List<RtpStreamInfo> rtpStreams() {
        return rtpStreams;
    }

    /** Returns the track that the other methods describe. */
    public TrackInfo track() {
        return track;
    }

    /** Returns the format of the first frame. */
    public VideoFormat format() {
        return format;
    }

    /** Returns the timestamp of the first frame. */
    public Duration startTime() {
        return Duration.ofNanos(startNanos);
    }

    /** Returns how long the video lasts, if that is known. */
    public Optional<Duration> duration() {
        return durationNanos < 0 ? Optional.empty() : Optional.of(Duration.ofNanos(durationNanos));
    }

    /** Returns how many frames there are, if that is known. A damaged stream may give more or fewer. */
    public OptionalLong frameCount() {
        return frameCount < 0 ? OptionalLong.empty() : OptionalLong.of(frameCount);
    }
}
