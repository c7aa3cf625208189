package quadfield;

import java.io.Closeable;
import java.io.IOException;
import java.util.Objects;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;
import quadfield.transport.Bytes;
import quadfield.transport.rtp.PayloadFormat;
import quadfield.transport.rtp.PushDemuxer;
import quadfield.transport.rtp.Sdp;

/**
 * Decodes RTP packets from the caller's own network stack. It opens no socket and sends no RTCP.
 *
 * <p>Packets may come in any order, twice, or not at all. A missing one is waited for as long as
 * {@link DecoderOptions#withLatency} says, so call {@link #poll} now and then even when nothing
 * arrives. Frames that are not taken stay in memory.
 *
 * <p>One thread at a time may call a decoder. It must be closed, which ends its threads.
 */
public final class RtpDecoder implements Closeable {
    private final PushDemuxer demuxer;
    private final Decoder decoder;
    private final Playback playback;
    private boolean closed;

    private RtpDecoder(PayloadFormat format, OptionalInt ssrc, DecoderOptions options) {
        demuxer = new PushDemuxer(format, ssrc, options.live().latencyNanos());
        decoder = new Decoder(Codecs.create(Codecs.of(format.codec()), null, options), options, true);
        playback = new Playback(demuxer, decoder);
    }

    /** Creates a decoder for a stream of any dynamic payload type that carries its headers in band. */
    public static RtpDecoder create(VideoCodec codec, DecoderOptions options) {
        var name = Objects.requireNonNull(codec) == VideoCodec.H264
                ? quadfield.transport.VideoCodec.H264
                : quadfield.transport.VideoCodec.MPEG4;
        return new RtpDecoder(PayloadFormat.of(name, PayloadFormat.ANY_DYNAMIC), OptionalInt.empty(), options);
    }

    /**
     * Creates a decoder for the video in a session description, whose addresses it ignores.
     *
     * @throws VideoException if the description has no video that can be decoded
     */
    public static RtpDecoder create(String sdp, DecoderOptions options) throws IOException {
        try {
            Sdp session = Sdp.parse(sdp);
            Sdp.Media media = session.videos().get(session.choose(options.track()));
            return new RtpDecoder(media.format(), media.ssrc(), options);
        } catch (IOException e) {
            throw Failures.ofInput(e);
        }
    }

    /** Sends a whole array, as {@link #send(byte[], int, int)} does. */
    public void send(byte[] packet) {
        send(packet, 0, packet.length);
    }

    /**
     * Sends one packet with its RTP header. The caller may reuse the bytes afterwards. Anything
     * malformed or from another stream is counted and ignored.
     *
     * @throws IllegalStateException after {@link #finish}
     */
    public void send(byte[] data, int offset, int length) {
        Objects.checkFromIndexSize(offset, length, data.length);
        Playback target = open();
        demuxer.push(new Bytes(data, offset, length).copy());
        target.prime();
    }

    /** Ends the stream, so that {@link #receive} gives every remaining frame. */
    public void finish() {
        open();
        demuxer.finish();
    }

    /**
     * Returns the next frame in display order if it is finished, or else null. The caller closes it.
     *
     * @throws VideoException if decoding cannot go on
     */
    public @Nullable Frame poll() throws IOException {
        return open().prime() ? receive() : null;
    }

    /**
     * Waits for the next frame in display order; returns null if there is none without more packets
     * or more time. The caller closes it.
     *
     * @throws VideoException if decoding cannot go on
     */
    public @Nullable Frame receive() throws IOException {
        Frame frame = open().next();
        return frame == null ? null : decoder.admit(frame);
    }

    /** Returns what has become of the packets so far. */
    public PacketCounts packetCounts() {
        return new PacketCounts(demuxer.counts());
    }

    /** Drops the pictures under way and ends the threads. Frames that were taken stay valid. */
    @Override
    public void close() throws IOException {
        if (!closed) {
            closed = true;
            playback.close();
        }
    }

    private Playback open() {
        if (closed) {
            throw new IllegalStateException("the decoder is closed");
        }
        return playback;
    }
}
