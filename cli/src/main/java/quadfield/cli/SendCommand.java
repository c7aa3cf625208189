package quadfield.cli;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.net.URI;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import quadfield.DecoderOptions;
import quadfield.RtpSender;
import quadfield.SendOptions;

/** {@code quadfield send}. */
@Command(
        name = "send",
        description = "Stream video over RTP, through a simulated network.",
        footer = {
            "  quadfield send clip.mp4 rtp://127.0.0.1:5004 --sdp clip.sdp --wait 5",
            "  quadfield send clip.mp4 rtp://127.0.0.1:5004 --loss 5%% --jitter 30 --no-nack"
        })
final class SendCommand extends Subcommand {
    private static final String NUMBER = "\\d+(?:\\.\\d*)?|\\.\\d+";

    @Parameters(index = "0", paramLabel = "IN", description = "A file, or - for standard input.")
    Path path = Path.of("-");

    @Parameters(index = "1", paramLabel = "URL", description = "Where to send it, such as rtp://127.0.0.1:5004.")
    String url = "";

    @Option(
            names = "--sdp",
            paramLabel = "FILE",
            description = "First write the session description, which a receiver needs.")
    @Nullable
    String sdp;

    @Option(names = "--force", description = "Replace that file if it exists.")
    boolean force;

    @Option(names = "--wait", paramLabel = "SECONDS", description = "Then wait, so that a receiver can start.")
    String wait = "0";

    @Option(names = "--speed", paramLabel = "N", description = "Send N times as fast as real time, or max.")
    String speed = "1";

    @Option(names = "--packet-size", paramLabel = "BYTES", description = "The largest RTP packet. The default is 1200.")
    @Nullable
    Integer packetSize;

    @Mixin
    ChannelFlags channel = new ChannelFlags();

    @Option(names = "--delay", paramLabel = "MS", description = "Delay every packet.")
    String delay = "0";

    @Option(names = "--jitter", paramLabel = "MS", description = "Delay each packet by up to this much more.")
    String jitter = "0";

    @Option(names = "--bandwidth", paramLabel = "RATE", description = "Cap the bits per second, as in 500k or 2M.")
    @Nullable
    String bandwidth;

    @Option(names = "--no-nack", description = "Never send a lost packet again.")
    boolean noNack;

    @Mixin
    TrackFlag track = new TrackFlag();

    @Override
    int run(Console console) throws IOException {
        if (!url.matches("(?i)rtp://.+:\\d+([/?].*)?")) {
            throw new UsageException("the destination must be a URL such as rtp://127.0.0.1:5004, not '" + url + "'");
        }
        URI destination = Urls.parse(url);
        Duration pause = NetworkFlags.time("--wait", wait, "s");
        Input input = new Input(path);
        Outputs outputs = new Outputs(console, force, channel.inputsWith(input));
        SendOptions options = options(console);
        DecoderOptions reading = track.options().withWarningListener(new Tally(console, input));
        try (RtpSender sender = input.isStandardInput()
                ? RtpSender.open(console.in(), reading, destination, options)
                : RtpSender.open(path, reading, destination, options)) {
            describe(sender, outputs);
            sleep(pause);
            sender.send();
            console.note(input + ": sent " + Tally.count(sender.frames(), "frame") + " in "
                    + Tally.count(sender.packets(), "packet") + ", dropped " + sender.droppedPackets() + " and sent "
                    + sender.resentPackets() + " again");
        } catch (IOException e) {
            throw new Input.Failure(input, e);
        }
        return ExitStatus.DONE;
    }

    private void describe(RtpSender sender, Outputs outputs) throws IOException {
        if (sdp != null) {
            try (Output out = outputs.open(sdp)) {
                out.print(sender.sdp());
                out.commit();
            }
        }
    }

    private static void sleep(Duration time) throws InterruptedIOException {
        try {
            Thread.sleep(time.toMillis());
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new InterruptedIOException("interrupted while waiting");
        }
    }

    private SendOptions options(Console console) throws IOException {
        if (!speed.matches("max|" + NUMBER)) {
            throw new UsageException("--speed takes a number such as 4, or max, not '" + speed + "'");
        }
        try {
            SendOptions options = SendOptions.defaults()
                    .withSpeed(speed.equals("max") ? Double.POSITIVE_INFINITY : Double.parseDouble(speed))
                    .withNack(!noNack)
                    .withChannel(channel.channel(console))
                    .withDelay(NetworkFlags.time("--delay", delay, "ms"))
                    .withJitter(NetworkFlags.time("--jitter", jitter, "ms"));
            options = packetSize == null ? options : options.withPacketSize(packetSize);
            return bandwidth == null ? options : options.withBandwidth(bitsPerSecond(bandwidth));
        } catch (IllegalArgumentException e) {
            throw new UsageException(String.valueOf(e.getMessage()));
        }
    }

    private static long bitsPerSecond(String text) {
        Matcher parts =
                Pattern.compile("(" + NUMBER + ") ?([kmg]?)(bit|bit/s|bps)?").matcher(text.toLowerCase(Locale.ROOT));
        if (!parts.matches()) {
            throw new UsageException("--bandwidth takes bits per second such as 500k or 2M, not '" + text + "'");
        }
        int thousands = parts.group(2).isEmpty() ? 0 : 1 + "kmg".indexOf(parts.group(2));
        return Math.round(Double.parseDouble(parts.group(1)) * Math.pow(1000, thousands));
    }
}
