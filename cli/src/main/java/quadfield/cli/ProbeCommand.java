package quadfield.cli;

import java.io.IOException;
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
import quadfield.RtpStreamInfo;
import quadfield.TrackInfo;
import quadfield.VideoFormat;
import quadfield.VideoInfo;
import quadfield.VideoReader;
import quadfield.transport.net.Addresses;

/** {@code quadfield probe}: describes an input from its headers, as text or as JSON. */
@Command(
        name = "probe",
        description = "Describe a video without decoding it.",
        footer = {"  quadfield probe clip.mp4", "  quadfield probe clip.mkv --track 1 --json"})
final class ProbeCommand extends Subcommand {
    @Parameters(paramLabel = "IN", description = "A file, an rtsp:// or rtp:// URL, or - for standard input.")
    String name = "";

    @Mixin
    TrackFlag track = new TrackFlag();

    @Option(names = "--json", description = "Print one JSON object.")
    boolean json;

    @Mixin
    NetworkFlags network = new NetworkFlags();

    @Override
    int run(Console console) throws IOException {
        Input input = Input.named(name);
        DecoderOptions options = network.applyTo(track.options()).withWarningListener(new Tally(console, input));
        VideoInfo info;
        try {
            info = probe(input, console, options);
        } catch (IOException e) {
            console.error(ExitStatus.explain(input, e));
            return ExitStatus.of(e);
        }
        console.print(json ? toJson(info) + "\n" : toText(info));
        return ExitStatus.DONE;
    }

    private static VideoInfo probe(Input input, Console console, DecoderOptions options) throws IOException {
        try (VideoReader live = input.openLive(console, options)) {
            if (live != null) {
                return live.info();
            }
        }
        return input.isStandardInput()
                ? VideoInfo.probe(console.in(), options)
                : VideoInfo.probe(input.path(), options);
    }

    private static Json toJson(RtpStreamInfo stream) {
        return new Json()
                .put("track", stream.track().isPresent() ? stream.track().getAsInt() : null)
                .put("ssrc", stream.ssrc())
                .put("payload_type", stream.payloadType())
                .put("encoding", stream.encoding())
                .put("source", Addresses.text(stream.source()))
                .put("destination", Addresses.text(stream.destination()))
                .put("packets", stream.packets())
                .put("lost", stream.lost());
    }

    private static String describe(RtpStreamInfo stream) {
        return String.format(
                Locale.ROOT,
                "%s%s, SSRC 0x%08x, %s to %s, %s, %d lost",
                stream.encoding(),
                stream.track().isPresent() ? " (track " + stream.track().getAsInt() + ")" : "",
                stream.ssrc(),
                Addresses.text(stream.source()),
                Addresses.text(stream.destination()),
                Tally.count(stream.packets(), "packet"),
                stream.lost());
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
        Json json = new Json()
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
                .put("quadro", format.quadro().map(ProbeCommand::lower))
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
        List<Json> streams =
                info.rtpStreams().stream().map(ProbeCommand::toJson).toList();
        return streams.isEmpty() ? json : json.put("rtp_streams", streams);
    }

    private static String toText(VideoInfo info) {
        VideoFormat format = info.format();
        StringBuilder text = new StringBuilder();
        line(text, "container", info.container());
        line(text, "codec", info.track().codecName() + ", " + format.profile() + " profile, level " + format.level());
        line(text, "size", format.width() + "x" + format.height() + (format.isInterlaced() ? ", interlaced" : ""));
        format.quadro().ifPresent(structure -> line(text, "quadro-field", lower(structure)));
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
        info.rtpStreams().forEach(stream -> line(text, "RTP stream", describe(stream)));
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
