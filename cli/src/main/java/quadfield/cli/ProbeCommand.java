package quadfield.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import quadfield.DecoderOptions;
import quadfield.Ratio;
import quadfield.TrackInfo;
import quadfield.VideoFormat;
import quadfield.VideoInfo;

/** {@code quadfield probe}: describes an input from its headers, as text or as JSON. */
@Command(
        name = "probe",
        description = "Describe a video without decoding it.",
        footer = {"  quadfield probe clip.mp4", "  quadfield probe clip.mkv --track 1 --json"})
final class ProbeCommand extends Subcommand {
    @Parameters(paramLabel = "IN", description = "A file, or - for standard input.")
    Path path = Path.of("");

    @Mixin
    TrackFlag track = new TrackFlag();

    @Option(names = "--json", description = "Print one JSON object.")
    boolean json;

    @Override
    int run(Console console) throws IOException {
        Input input = new Input(path);
        DecoderOptions options = track.options().withWarningListener(new Tally(console, input));
        VideoInfo info;
        try {
            info = input.isStandardInput() ? VideoInfo.probe(console.in(), options) : VideoInfo.probe(path, options);
        } catch (IOException e) {
            console.error(ExitStatus.explain(input, e));
            return ExitStatus.of(e);
        }
        console.print(json ? toJson(info) + "\n" : toText(info));
        return ExitStatus.DONE;
    }

    private static Json toJson(VideoInfo info) {
        VideoFormat format = info.format();
        List<Json> tracks = new ArrayList<>();
        for (TrackInfo each : info.tracks()) {
            tracks.add(new Json()
                    .put("track", each.number())
                    .put("codec_name", each.codecName())
                    .put("width", each.width() > 0 ? each.width() : null)
                    .put("height", each.height() > 0 ? each.height() : null)
                    .put("encrypted", each.isEncrypted()));
        }
        return new Json()
                .put("container", info.container())
                .put("track", info.track().number())
                .put("codec", lower(format.codec()))
                .put("profile", format.profile())
                .put("level", format.level())
                .put("width", format.width())
                .put("height", format.height())
                .put("chroma_format", lower(format.chromaFormat()))
                .put("bit_depth", format.bitDepth())
                .put("interlaced", format.isInterlaced())
                .put("pixel_aspect", aspect(format))
                .put("rotation", format.rotation())
                .put("color_matrix", lower(format.colorMatrix()))
                .put("full_range", format.isFullRange())
                .put("frame_rate", format.frameRate())
                .put("fps", format.frameRate().map(Ratio::doubleValue).orElse(Double.NaN), 3)
                .put("frames", info.frameCount().isPresent() ? info.frameCount().getAsLong() : null)
                .put("start_time", info.startTime())
                .put("duration", info.duration())
                .put("tracks", tracks);
    }

    private static String toText(VideoInfo info) {
        VideoFormat format = info.format();
        StringBuilder text = new StringBuilder();
        line(text, "container", info.container());
        line(text, "codec", info.track().codecName() + ", " + format.profile() + " profile, level " + format.level());
        line(text, "size", format.width() + "x" + format.height() + (format.isInterlaced() ? ", interlaced" : ""));
        line(text, "samples", lower(format.chromaFormat()) + ", " + format.bitDepth() + " bits");
        line(
                text,
                "colour",
                lower(format.colorMatrix()) + " matrix, " + (format.isFullRange() ? "full" : "limited") + " range");
        line(text, "pixel aspect", aspect(format).orElse("not stated"));
        line(text, "rotation", format.rotation() == 0 ? "none" : format.rotation() + " degrees clockwise");
        line(text, "frame rate", format.frameRate().map(ProbeCommand::rate).orElse("not stated"));
        line(
                text,
                "frames",
                info.frameCount().isPresent() ? "" + info.frameCount().getAsLong() : "unknown");
        line(text, "start", seconds(info.startTime()));
        line(text, "duration", info.duration().map(ProbeCommand::seconds).orElse("unknown"));
        for (TrackInfo each : info.tracks().size() > 1 ? info.tracks() : List.<TrackInfo>of()) {
            line(text, "track " + each.number(), describe(each, info.track()));
        }
        return text.toString();
    }

    private static String describe(TrackInfo track, TrackInfo chosen) {
        return track.codecName()
                + (track.width() > 0 ? ", " + track.width() + "x" + track.height() : "")
                + (track.isEncrypted() ? ", encrypted" : "")
                + (track.number() == chosen.number() ? " (described above)" : "");
    }

    private static void line(StringBuilder text, String name, String value) {
        text.append(String.format(Locale.ROOT, "%-14s%s\n", name + ":", Console.printable(value)));
    }

    private static Optional<String> aspect(VideoFormat format) {
        return format.pixelAspect().map(ratio -> ratio.numerator() + ":" + ratio.denominator());
    }

    private static String rate(Ratio rate) {
        return rate.denominator() == 1
                ? rate.numerator() + " fps"
                : String.format(Locale.ROOT, "%.3f fps (%s)", rate.doubleValue(), rate);
    }

    private static String seconds(Duration time) {
        return String.format(Locale.ROOT, "%.3f s", time.toNanos() / 1e9);
    }

    private static String lower(Enum<?> constant) {
        return constant.name().toLowerCase(Locale.ROOT);
    }
}
