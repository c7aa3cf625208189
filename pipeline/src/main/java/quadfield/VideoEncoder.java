package quadfield;

import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import quadfield.codec.h264.H264Codec;
import quadfield.codec.h264.encode.FrameCoder;
import quadfield.codec.h264.encode.NalUnits;
import quadfield.codec.h264.encode.PictureFormat;
import quadfield.codec.h264.encode.StreamCoder;
import quadfield.kernels.KernelProvider;
import quadfield.kernels.Kernels;
import quadfield.kernels.Picture;
import quadfield.partition.quadro.Layout;
import quadfield.partition.quadro.QuadroCoder;
import quadfield.pipeline.WarmUp;

/**
 * Encodes frames of one size as H.264 Constrained Baseline. Each call returns one frame's part of an
 * Annex B byte stream, without delay. The same frames and options always give the same bytes.
 *
 * <pre>{@code
 * try (VideoEncoder encoder = new VideoEncoder(352, 288, EncoderOptions.defaults().withQp(28))) {
 *     out.write(encoder.encode(yuv, 0));
 * }
 * }</pre>
 *
 * <p>Encoding happens in the caller's thread, and one thread at a time may call an encoder. It must be
 * closed, which ends the thread that may be warming up the vector kernels.
 */
public final class VideoEncoder implements AutoCloseable {
    /**
     * The decoded macroblocks that an encoded one counts for. It is some 20 times the work, and the one thread leaves
     * a core for the warm-up.
     */
    private static final int EFFORT = 60;

    private final PictureFormat format;
    private final FrameCoder coder;
    private final Picture source;
    private final WarmUp warmUp;
    private byte[] planes = new byte[0];
    private boolean started;
    private boolean closed;

    /**
     * Creates an encoder for frames of a size in luma samples.
     *
     * @throws IllegalArgumentException unless both sides are even, positive and within level 6.2, or if the
     *     options name both a quadro-field structure and a protection
     */
    public VideoEncoder(int width, int height, EncoderOptions options) {
        format = options.format(width, height);
        coder = coder(format, options);
        source = format.newPicture();
        warmUp = new WarmUp(options.kernels() == KernelChoice.AUTO, new H264Codec().families());
    }

    private static FrameCoder coder(PictureFormat format, EncoderOptions options) {
        Supplier<Kernels> kernels = KernelProvider.supplier(options.kernels().set());
        StreamCoder.Settings settings = options.settings();
        QuadroStructure quadro = options.quadro();
        if (quadro == null) {
            return new StreamCoder(
                    format, settings, kernels, options.safeguards().strategy(format, settings.sliceBytes(), kernels));
        }
        if (options.safeguards().protection() != Protection.NONE) {
            throw new IllegalArgumentException("a quadro-field stream cannot have another protection too");
        }
        return new QuadroCoder(format, Layout.valueOf(quadro.name()), settings, kernels);
    }

    /**
     * Encodes a frame that lies at an offset in an array, laid out as by {@link Frame#toYuv()}.
     *
     * @throws IndexOutOfBoundsException if the array ends before the frame does
     */
    public byte[] encode(byte[] yuv, int offset) {
        if (closed) {
            throw new IllegalStateException("the encoder is closed");
        }
        Objects.checkFromIndexSize(offset, format.planarBytes(), yuv.length);
        format.load(source, yuv, offset);
        List<byte[]> units = coder.code(source);
        started = true;
        warmUp.count(EFFORT * format.columns() * format.rows(), 1);
        return NalUnits.annexB(units);
    }

    /**
     * Encodes a decoded frame's unrotated samples, and leaves it open.
     *
     * @throws IllegalArgumentException if its size is not the encoder's
     */
    public byte[] encode(Frame frame) {
        if (frame.width() != format.width() || frame.height() != format.height()) {
            throw new IllegalArgumentException("the frame is " + frame.width() + "x" + frame.height()
                    + ", but the encoder's size is " + format.width() + "x" + format.height());
        }
        planes = planes.length > 0 ? planes : new byte[format.planarBytes()];
        frame.toYuv(planes, 0);
        return encode(planes, 0);
    }

    /**
     * Returns what a decoder makes of the last frame, laid out as by {@link Frame#toYuv()}.
     *
     * @throws IllegalStateException if no frame has been encoded
     */
    public byte[] reconstruction() {
        if (!started) {
            throw new IllegalStateException("no frame has been encoded");
        }
        byte[] yuv = new byte[format.planarBytes()];
        new Window(coder.reconstruction(), 0, 0, format.width(), format.height(), new Lease()).copyTo(yuv, 0);
        return yuv;
    }

    /** Ends the encoder. No bytes are left to write. Closing again does nothing. */
    @Override
    public void close() {
        closed = true;
        warmUp.close();
    }
}
