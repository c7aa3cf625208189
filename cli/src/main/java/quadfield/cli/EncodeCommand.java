package quadfield.cli;

import java.io.IOException;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import quadfield.ColorMatrix;
import quadfield.EncoderOptions;
import quadfield.Protection;
import quadfield.Ratio;
import quadfield.VideoEncoder;
import quadfield.VideoFormat;
import quadfield.transport.raster.YuvFormat;

/** {@code quadfield encode}. */
@Command(
        name = "encode",
        description = "Encode video, Y4M or raw YUV as a raw H.264 Baseline stream.",
        footer = {
            "  quadfield encode clip.mp4 -o clip.264 --qp 28",
            "  quadfield encode foreman.yuv --size 352x288 --fps 30 -o foreman.264 --bitrate 500k",
            "  quadfield encode clip.mp4 -o safe.264 --protect refresh --expect-loss 5%% --packet-size 500",
            "  cat clip.y4m | quadfield encode - -o - --keyint 30 --packet-size 1200 > clip.264"
        })
final class EncodeCommand extends Subcommand {
    @Parameters(paramLabel = "IN", description = "A file, or - for standard input.")
    Path path = Path.of("-");

    @Mixin
    StreamOutputFlags output = new StreamOutputFlags();

    @Mixin
    SizeFlag size = new SizeFlag();

    @Mixin
    EncoderFlags flags = new EncoderFlags();

    @Mixin
    ProtectionFlags protection = new ProtectionFlags();

    @Option(names = "--frames", paramLabel = "N", description = "Stop after N frames.")
    long frames = Long.MAX_VALUE;

    @Mixin
    DecoderFlags decoder = new DecoderFlags();

    private byte @Nullable [] scaled;

    @Override
    int run(Console console) throws IOException {
        if (frames < 1) {
            throw new UsageException("--frames must be at least 1");
        }
        // Wrong flags are reported before a pipe is waited for.
        flags.applyTo(EncoderOptions.defaults());
        protection.settle(console);
        if (flags.quadro != null && protection.protection() != Protection.NONE) {
            throw new UsageException("give either --quadro or --protect, not both");
        }
        YuvFormat raw = size.format();
        Input input = new Input(path);
        try (Output out = output.open(console, protection.andModel(input));
                PlanarInput source = new PlanarInput(input, console, decoder.options(null), raw != null)) {
            if (source.needsSize()) {
                source.setSize(raw);
            }
            if (!source.next()) {
                throw new IOException(input + ": it holds no whole frame");
            }
            if (raw != null
                    && (raw.width() != source.format().width()
                            || raw.height() != source.format().height())) {
                throw new UsageException(
                        "--size describes raw YUV and does not scale, but " + input + " is " + source.size());
            }
            String summary = encode(source, out, console);
            out.commit();
            console.note(summary);
        }
        return ExitStatus.DONE;
    }

    /** Encodes from the current frame on, and returns the summary. */
    private String encode(PlanarInput source, Output out, Console console) throws IOException {
        long startNanos = System.nanoTime();
        YuvFormat format = source.format();
        ProgressBar progress = new ProgressBar(console, source::progress, frames);
        long bytes = 0;
        try (VideoEncoder encoder = open(source, console)) {
            do {
                byte[] coded = encoder.encode(fitted(source, format, console), 0);
                out.write(coded);
                out.whole("");
                bytes += coded.length;
                progress.update(source.frames());
            } while (source.frames() < frames && source.next());
        }
        long rate = Math.round((double) source.frames() * 1e9 / (double) Math.max(1, System.nanoTime() - startNanos));
        return source + ": encoded " + Tally.count(source.frames(), "frame") + " of " + format.width() + "x"
                + format.height() + " in " + Tally.count(bytes, "byte") + " (" + rate + " fps)";
    }

    private VideoEncoder open(PlanarInput source, Console console) throws IOException {
        YuvFormat format = source.format();
        VideoFormat decoded = source.decodedFormat();
        if (decoded != null && decoded.rotation() != 0) {
            console.warn(source + ": a raw stream cannot state its rotation of " + decoded.rotation() + " degrees");
        }
        if (format.scan() != YuvFormat.Scan.PROGRESSIVE) {
            console.warn(source + ": its interlaced frames are encoded as progressive ones");
        }
        if (flags.bitRate != null
                && flags.frameRate == null
                && !format.frameRate().known()) {
            console.warn(source + " states no frame rate, so --bitrate counts 25 frames a second; --fps gives another");
        }
        EncoderOptions stated = decoded != null ? EncoderOptions.defaults().withFormatOf(decoded) : describe(format);
        EncoderOptions options = protection.applyTo(flags.applyTo(stated)).withKernels(decoder.kernels);
        try {
            return new VideoEncoder(format.width(), format.height(), options);
        } catch (IllegalArgumentException e) {
            throw new IOException(source + ": " + e.getMessage(), e);
        }
    }

    private static EncoderOptions describe(YuvFormat format) {
        EncoderOptions options = EncoderOptions.defaults()
                .withColor(ColorMatrix.UNSPECIFIED, format.fullRange())
                .withChromaLocation(format.chromaLocation());
        var rate = format.frameRate();
        var aspect = format.aspect();
        options = rate.known() ? options.withFrameRate(new Ratio(rate.numerator(), rate.denominator())) : options;
        return aspect.known() ? options.withPixelAspect(new Ratio(aspect.numerator(), aspect.denominator())) : options;
    }

    /** The current frame at the stream's one size. */
    private byte[] fitted(PlanarInput source, YuvFormat format, Console console) {
        YuvFormat now = source.format();
        if (now.width() == format.width() && now.height() == format.height()) {
            return source.samples();
        }
        if (scaled == null) {
            scaled = new byte[format.frameBytes()];
            console.warn(source + ": the size changes to " + source.size() + " at frame " + (source.frames() - 1)
                    + "; frames are scaled to " + format.width() + "x" + format.height());
        }
        Scaler.scale(scaled, format.width(), format.height(), source.samples(), now.width(), now.height());
        return scaled;
    }
}
