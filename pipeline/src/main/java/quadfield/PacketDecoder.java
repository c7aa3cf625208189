package quadfield;

import java.io.IOException;
import java.time.Duration;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import quadfield.codec.Codec;
import quadfield.codec.DecodedFrame;

/**
 * Decodes bytes that the caller pushes from a transport of its own.
 *
 * <p>The bytes are delimited by start codes (Annex B for H.264), carry their parameter sets in
 * band, and may be cut anywhere. After each {@link #send}, take the frames that are ready: those not
 * taken stay in memory. An error in the stream ends decoding. Later bytes are ignored, and {@link
 * #poll} and {@link #receive} throw it once the frames before it have been taken.
 *
 * <p>One thread at a time may call a decoder. It must be closed, which ends its threads.
 */
public final class PacketDecoder implements AutoCloseable {
    private final Decoder decoder;
    private final Timeline timeline;
    private boolean closed;

    PacketDecoder(VideoCodec name, Codec<?> codec, DecoderOptions options) {
        decoder = new Decoder(codec, options, false);
        timeline = new Timeline(name, null);
    }

    /**
     * Creates a decoder with the default options.
     *
     * @throws UnsupportedVideoException if the codec is not implemented
     */
    public static PacketDecoder create(VideoCodec codec) throws UnsupportedVideoException {
        return create(codec, DecoderOptions.defaults());
    }

    /**
     * Creates a decoder.
     *
     * @throws UnsupportedVideoException if the codec is not implemented
     */
    public static PacketDecoder create(VideoCodec codec, DecoderOptions options) throws UnsupportedVideoException {
        return new PacketDecoder(codec, Codecs.create(Objects.requireNonNull(codec), null, options), options);
    }

    /** Stamps the next picture that starts. A picture without a stamp follows the last by the frame rate. */
    public void stamp(Duration timestamp) {
        open().stamp(Clock.nanos(timestamp));
    }

    /** Sends a whole array, as {@link #send(byte[], int, int)} does. */
    public void send(byte[] data) {
        send(data, 0, data.length);
    }

    /** Sends bytes, which the caller may reuse afterwards. It waits while the workers are full. */
    public void send(byte[] data, int offset, int length) {
        open();
        Objects.checkFromIndexSize(offset, length, data.length);
        for (int sent = 0; sent < length; ) {
            sent += decoder.feed(data, offset + sent, length - sent);
        }
    }

    /** Says that the bytes so far end a picture, so that it need not wait for the start of the next. */
    public void endPicture() {
        open().endPicture();
    }

    /** Says that bytes were lost between those sent so far and the next. */
    public void markLoss() {
        open().gap();
    }

    /**
     * Ends the stream, so that {@link #receive} gives every remaining frame. Sending may go on
     * afterwards, from a key frame.
     */
    public void finish() {
        open().finish();
    }

    /**
     * Returns the next frame in display order if it is finished, or else null. The caller closes it.
     *
     * @throws VideoException if decoding cannot go on
     */
    public @Nullable Frame poll() throws IOException {
        return open().isReady() ? receive() : null;
    }

    /**
     * Waits for the next frame in display order; returns null if there is none without more input.
     * The caller closes it.
     *
     * @throws VideoException if decoding cannot go on
     */
    public @Nullable Frame receive() throws IOException {
        DecodedFrame frame = open().take();
        return frame == null
                ? null
                : decoder.admit(timeline.next(frame, frame.info().timestamp()));
    }

    /** Drops the pictures under way and ends the threads. Frames that were taken stay valid. */
    @Override
    public void close() {
        if (!closed) {
            closed = true;
            decoder.close();
        }
    }

    private Decoder open() {
        if (closed) {
            throw new IllegalStateException("the decoder is closed");
        }
        return decoder;
    }
}
