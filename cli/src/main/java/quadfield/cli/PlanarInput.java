package quadfield.cli;

import java.io.BufferedInputStream;
import java.io.ByteArrayInputStream;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.util.Locale;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;
import quadfield.DecoderOptions;
import quadfield.Frame;
import quadfield.InvalidVideoException;
import quadfield.VideoException;
import quadfield.VideoFormat;
import quadfield.VideoReader;
import quadfield.transport.raster.YuvFormat;
import quadfield.transport.raster.YuvReader;

/** Planar frames from anything that holds some: video that can be decoded, Y4M, or raw YUV. */
final class PlanarInput implements Closeable {
    /** How much of a pipe is tried as coded video before it is taken for raw samples. */
    private static final int SAMPLE_BYTES = 1 << 16;

    private final Input input;
    private final Console console;
    private final BufferedInputStream stream;
    private final Planes planes = new Planes();
    private @Nullable VideoReader video;
    private @Nullable YuvReader raster;
    private @Nullable YuvFormat format;
    private @Nullable VideoFormat decodedFormat;
    private byte[] samples = new byte[0];
    private long frames;
    private boolean ended;

    /** Opens the input. Raw samples have no mark, so they are what is named .yuv or, if {@code maybeRaw}, is nothing else. */
    PlanarInput(Input input, Console console, DecoderOptions options, boolean maybeRaw) throws IOException {
        this.input = input;
        this.console = console;
        stream = new BufferedInputStream(input.stream(console));
        try {
            if (YuvReader.isY4m(stream)) {
                raster = YuvReader.y4m(stream);
            } else if (!input.toString().toLowerCase(Locale.ROOT).endsWith(".yuv")) {
                video = decode(options.withWarningListener(new Tally(console, input)), maybeRaw);
            }
        } catch (IOException e) {
            stream.close();
            throw new Input.Failure(input, e);
        }
    }

    private @Nullable VideoReader decode(DecoderOptions options, boolean maybeRaw) throws IOException {
        if (input.isStandardInput() || !Files.isRegularFile(input.path())) {
            return maybeRaw && !startsAsVideo() ? null : VideoReader.open(stream, options);
        }
        try {
            return VideoReader.open(input.path(), options);
        } catch (InvalidVideoException e) {
            if (maybeRaw) {
                return null;
            }
            throw new IOException(e.getMessage() + "; for raw YUV, give --size", e);
        }
    }

    private boolean startsAsVideo() throws IOException {
        stream.mark(SAMPLE_BYTES);
        byte[] start = stream.readNBytes(SAMPLE_BYTES);
        stream.reset();
        try {
            VideoReader.open(new ByteArrayInputStream(start)).close();
            return true;
        } catch (VideoException e) {
            return !(e instanceof InvalidVideoException);
        }
    }

    /** Whether it is raw YUV, which cannot be read before {@link #setSize}. */
    boolean needsSize() {
        return video == null && raster == null;
    }

    void setSize(@Nullable YuvFormat size) throws IOException {
        if (size == null) {
            throw new UsageException(input + " is raw YUV; give its frame size, as in --size 352x288");
        }
        raster = YuvReader.raw(stream, size);
    }

    /** Moves to the next frame; returns false at the end, however often it is asked. */
    boolean next() throws IOException {
        try {
            ended = ended || !(raster != null ? readFrame(raster) : video != null && decodeFrame(video));
        } catch (IOException e) {
            throw new Input.Failure(input, e);
        }
        frames += ended ? 0 : 1;
        return !ended;
    }

    private boolean readFrame(YuvReader reader) throws IOException {
        format = reader.format();
        samples = samples.length > 0 ? samples : new byte[format.frameBytes()];
        boolean whole = reader.read(samples);
        if (reader.truncated()) {
            console.warn(input + ": it ends inside frame " + frames + "; is " + size() + " its size?");
        }
        return whole;
    }

    private boolean decodeFrame(VideoReader reader) throws IOException {
        try (Frame frame = reader.read()) {
            if (frame != null) {
                format = YuvSink.formatOf(frame);
                decodedFormat = frame.format();
                samples = planes.of(frame);
            }
            return frame != null;
        }
    }

    /** Describes the current frame. */
    YuvFormat format() {
        if (format == null) {
            throw new IllegalStateException("no frame has been read");
        }
        return format;
    }

    /** What only coded video says of the current frame; null for Y4M and raw YUV. */
    @Nullable
    VideoFormat decodedFormat() {
        return decodedFormat;
    }

    /** How much of the input has been read, from 0 to 1, if that is known. */
    OptionalDouble progress() {
        return video == null ? OptionalDouble.empty() : video.progress();
    }

    String size() {
        return format().width() + "x" + format().height();
    }

    /** The current frame as planar Y, Cb, Cr, valid until {@link #next}. */
    byte[] samples() {
        return samples;
    }

    /** How many frames have been read. */
    long frames() {
        return frames;
    }

    @Override
    public void close() throws IOException {
        try (stream) {
            if (video != null) {
                video.close();
            }
        }
    }

    @Override
    public String toString() {
        return input.toString();
    }
}
