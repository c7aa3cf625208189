package quadfield;

import java.io.Closeable;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;
import quadfield.codec.Codec;
import quadfield.transport.Demuxer;
import quadfield.transport.Demuxers;
import quadfield.transport.capture.CaptureDemuxer;
import quadfield.transport.net.LiveDemuxer;
import quadfield.transport.rtp.RtpDemuxer;
import quadfield.transport.rtp.Sdp;

/**
 * Reads the frames of a file or a stream in display order. The format is recognised by content.
 *
 * <pre>{@code
 * try (VideoReader video = VideoReader.open(Path.of("clip.mp4"))) {
 *     for (Frame frame; (frame = video.read()) != null; frame.close()) {
 *         System.out.println(frame.timestamp());
 *     }
 * }
 * }</pre>
 *
 * <p>One thread at a time may call a reader. It must be closed, which ends its threads.
 */
public final class VideoReader implements Closeable {
    private final Demuxer demuxer;
    private final Decoder decoder;
    private final Playback playback;
    private final Cursor cursor;
    private boolean closed;

    VideoReader(Demuxer demuxer, Codec<?> codec, DecoderOptions options) {
        this.demuxer = demuxer;
        if (demuxer instanceof CaptureDemuxer capture && options.latencyNanos() >= 0) {
            capture.setLatency(options.latencyNanos());
        }
        decoder = new Decoder(codec, options, demuxer instanceof LiveDemuxer);
        playback = new Playback(demuxer, decoder);
        cursor = new Cursor(demuxer, playback);
    }

    /** Opens a file with the default options, as {@link #open(Path, DecoderOptions)} does. */
    public static VideoReader open(Path file) throws IOException {
        return open(file, DecoderOptions.defaults());
    }

    /**
     * Opens a file or a named pipe.
     *
     * @throws VideoException if it holds no video that can be decoded
     */
    public static VideoReader open(Path file, DecoderOptions options) throws IOException {
        try {
            return over(Demuxers.open(file, options.track()), options);
        } catch (IOException e) {
            throw Failures.ofInput(e);
        }
    }

    /** Opens a stream with the default options, as {@link #open(InputStream, DecoderOptions)} does. */
    public static VideoReader open(InputStream stream) throws IOException {
        return open(stream, DecoderOptions.defaults());
    }

    /**
     * Opens a stream, which the reader then owns and closes, even if this call fails. It can seek
     * forwards only. The reader works ahead only while {@link InputStream#available} promises data.
     *
     * @throws VideoException if it holds no video that can be decoded
     */
    public static VideoReader open(InputStream stream, DecoderOptions options) throws IOException {
        try {
            return over(Demuxers.open(Objects.requireNonNull(stream), options.track()), options);
        } catch (IOException e) {
            throw Failures.ofInput(e);
        }
    }

    /**
     * Plays a live stream from an {@code rtsp://} URL, which may hold a user name and a password.
     * An {@code rtp://} URL names a local address and port on which to listen for H.264 with its
     * parameter sets in band. No message repeats the URL.
     *
     * @throws java.net.SocketTimeoutException if the server is silent; {@link #read} throws it too
     * @throws VideoException if the server offers no video that can be decoded
     */
    public static VideoReader open(URI url, DecoderOptions options) throws IOException {
        try {
            return over(LiveDemuxer.open(url, options.live()), options);
        } catch (IOException e) {
            throw Failures.ofInput(e);
        }
    }

    /**
     * Listens for the RTP stream that a session description (SDP) announces, on the address and port
     * that it names, and returns once those are bound. The video ends when the sender says BYE or has
     * been silent for the {@linkplain DecoderOptions#withTimeout timeout}. Opening a file or a stream
     * never opens a socket, whatever it holds.
     *
     * @throws VideoException if the description has no video that can be decoded
     */
    public static VideoReader listen(String sdp, DecoderOptions options) throws IOException {
        try {
            return over(LiveDemuxer.listen(Sdp.parse(sdp), options.live()), options);
        } catch (IOException e) {
            throw Failures.ofInput(e);
        }
    }

    private static VideoReader over(Demuxer demuxer, DecoderOptions options) throws IOException {
        try {
            return new VideoReader(
                    demuxer, Codecs.create(Codecs.of(demuxer.track().codec()), demuxer.track(), options), options);
        } catch (RuntimeException e) {
            demuxer.close();
            throw e;
        }
    }

    /**
     * Describes the video, for which it may have to decode the first frame. The frame count and the
     * duration are there if the container states them; {@link VideoInfo#probe(Path)} counts.
     *
     * @throws VideoException if there is no first frame
     */
    public VideoInfo info() throws IOException {
        Cursor.Start start = cursor().start();
        return VideoInfo.stated(demuxer, start.format(), start.nanos());
    }

    /**
     * Returns the next frame, which the caller closes, or null at the end.
     *
     * @throws VideoException if decoding cannot go on, or the input ends without a single picture
     */
    public @Nullable Frame read() throws IOException {
        Frame frame = cursor().next();
        return frame == null ? null : decoder.admit(frame);
    }

    /**
     * Returns the frame that is on screen at a time, as {@link #seek} and then {@link #read} do.
     *
     * @throws EOFException if the video ends before that time
     */
    public Frame frameAt(Duration time) throws IOException {
        seek(time);
        Frame frame = read();
        if (frame == null) {
            throw new EOFException("the video ends before " + Clock.nanos(time) / 1e9 + " s");
        }
        return frame;
    }

    /**
     * Moves to the frame that is on screen at a time: the last one whose {@link Frame#timestamp} is
     * not later, to the microsecond, or else the first. Past the end, {@link #read} returns null.
     * Some containers do not start at zero; see {@link VideoInfo#startTime}.
     *
     * @throws IOException if that means going backwards in a stream or a pipe
     */
    public void seek(Duration time) throws IOException {
        move(true, Clock.nanos(time));
    }

    /**
     * Moves to the frame with a {@link Frame#number}. Past the end, {@link #read} returns null.
     *
     * @throws IOException if that means going backwards in a stream or a pipe
     * @throws IllegalArgumentException if the number is negative
     */
    public void seekToFrame(long number) throws IOException {
        if (number < 0) {
            throw new IllegalArgumentException("frames count from 0, so there is no frame " + number);
        }
        move(false, number);
    }

    private void move(boolean byTime, long target) throws IOException {
        cursor().start();
        decoder.mute(true);
        try {
            if (byTime) {
                cursor.toTime(target);
            } else {
                cursor.toFrame(target);
            }
        } catch (IOException e) {
            throw Failures.ofInput(e);
        } finally {
            decoder.mute(false);
        }
    }

    /** Returns how much of the input has been read, from 0 to 1, unless it is a stream or a pipe. */
    public OptionalDouble progress() {
        return demuxer.size() > 0 ? OptionalDouble.of(playback.progress()) : OptionalDouble.empty();
    }

    /** Returns what has become of the packets so far, if the video comes over RTP or from a capture. */
    public Optional<PacketCounts> packetCounts() {
        return demuxer instanceof RtpDemuxer rtp ? Optional.of(new PacketCounts(rtp.counts())) : Optional.empty();
    }

    /**
     * Ends a live stream: {@link #read} gives the frames that have arrived, and then null. Unlike the
     * other methods, it may be called from any thread at any time. It does nothing to other inputs.
     */
    public void stop() {
        if (demuxer instanceof RtpDemuxer rtp) {
            rtp.stop();
        }
    }

    /** Ends the threads and closes the input. Frames that were read stay valid. */
    @Override
    public void close() throws IOException {
        if (!closed) {
            closed = true;
            playback.close();
        }
    }

    private Cursor cursor() {
        if (closed) {
            throw new IllegalStateException("the reader is closed");
        }
        return cursor;
    }
}
