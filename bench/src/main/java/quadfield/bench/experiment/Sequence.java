package quadfield.bench.experiment;

import java.io.BufferedInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.zip.CRC32;
import org.jspecify.annotations.Nullable;
import quadfield.DecoderOptions;
import quadfield.EncoderOptions;
import quadfield.Frame;
import quadfield.VideoEncoder;
import quadfield.VideoReader;
import quadfield.codec.h264.encode.PictureFormat;
import quadfield.transport.raster.YuvFormat;
import quadfield.transport.raster.YuvReader;

/** The first frames of a user's video, in memory as planar Y, Cb, Cr. */
final class Sequence {
    private static final double ASSUMED_RATE = 25;

    final String name;
    final List<byte[]> frames = new ArrayList<>();
    int width;
    int height;

    /** Frames a second. */
    double rate = ASSUMED_RATE;

    private Sequence(String name) {
        this.name = name;
    }

    /** Reads anything that can be decoded, Y4M, or a .yuv file of the size {@code raw}. A failure names the file. */
    static Sequence read(Path file, String name, int most, @Nullable YuvFormat raw) throws IOException {
        Sequence sequence = new Sequence(name);
        try (BufferedInputStream in = new BufferedInputStream(Files.newInputStream(file))) {
            if (YuvReader.isY4m(in)) {
                sequence.readAll(YuvReader.y4m(in), most);
            } else if (!name.toLowerCase(Locale.ROOT).endsWith(".yuv")) {
                sequence.decode(file, most);
            } else if (raw != null) {
                sequence.readAll(YuvReader.raw(in, raw), most);
            } else {
                throw new IOException("it is raw YUV; give its frame size, as in --size 352x288");
            }
            if (sequence.frames.size() < 2) {
                throw new IOException("it has fewer than two frames");
            }
            PictureFormat unused = sequence.format();
        } catch (IOException | IllegalArgumentException e) {
            throw new IOException(file + ": " + e.getMessage(), e);
        }
        return sequence;
    }

    private void readAll(YuvReader reader, int most) throws IOException {
        YuvFormat format = reader.format();
        width = format.width();
        height = format.height();
        if (format.frameRate().known()) {
            rate = (double) format.frameRate().numerator() / format.frameRate().denominator();
        }
        byte[] frame = new byte[format.frameBytes()];
        while (frames.size() < most && reader.read(frame)) {
            frames.add(frame.clone());
        }
        if (reader.truncated()) {
            throw new IOException(
                    "it ends inside frame " + frames.size() + "; is " + width + "x" + height + " its size?");
        }
    }

    private void decode(Path file, int most) throws IOException {
        try (VideoReader video =
                VideoReader.open(file, DecoderOptions.defaults().withThreads(1))) {
            for (Frame frame; frames.size() < most && (frame = video.read()) != null; frame.close()) {
                if (!frames.isEmpty() && (frame.width() != width || frame.height() != height)) {
                    throw new IOException(
                            "its size changes at frame " + frames.size() + "; --frames can stop before that");
                }
                width = frame.width();
                height = frame.height();
                frame.format().frameRate().ifPresent(known -> rate = (double) known.numerator() / known.denominator());
                frames.add(frame.toYuv());
            }
        }
    }

    byte[] encode(EncoderOptions options) {
        ByteArrayOutputStream stream = new ByteArrayOutputStream();
        try (VideoEncoder encoder = new VideoEncoder(width, height, options)) {
            frames.forEach(frame -> stream.writeBytes(encoder.encode(frame, 0)));
        }
        return stream.toByteArray();
    }

    PictureFormat format() {
        return PictureFormat.ofSize(width, height);
    }

    /** Tells these frames from others of the same name. */
    String checksum() {
        CRC32 crc = new CRC32();
        frames.forEach(crc::update);
        return width + "x" + height + "-" + Long.toHexString(crc.getValue());
    }
}
