package quadfield.cli;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import quadfield.LossyChannel;

/** The flags of every command that passes video through a lossy channel. */
final class ChannelFlags {
    @Option(names = "--loss", paramLabel = "RATE", description = "The share of packets to lose: 5%% or 0.05.")
    @Nullable
    String loss;

    @Option(names = "--burst", paramLabel = "N", description = "Lose them in runs of this mean length.")
    @Nullable
    Double burst;

    @Option(
            names = "--trace",
            paramLabel = "FILE",
            description = "Lose packets as a text says: 1 for each lost packet, 0 for each other.")
    @Nullable
    Path trace;

    @Option(names = "--whole-pictures", description = "Lose whole pictures instead of packets.")
    boolean wholePictures;

    @Option(names = "--bit-errors", paramLabel = "RATE", description = "The share of bits to flip, such as 1e-5.")
    @Nullable
    String bitErrors;

    @Option(names = "--spare-nothing", description = "Also damage the headers and the first picture.")
    boolean spareNothing;

    @Option(names = "--seed", paramLabel = "N", description = "The same seed does the same damage. The default is 1.")
    long seed = 1;

    boolean asksForDamage() {
        return loss != null || trace != null || bitErrors != null;
    }

    /** The video and any file that the flags read, which no output may replace. */
    List<Input> inputsWith(Input video) {
        if (video.isStandardInput() && trace != null && new Input(trace).isStandardInput()) {
            throw new UsageException("the video and --trace cannot both come from standard input");
        }
        return trace == null ? List.of(video) : List.of(video, new Input(trace));
    }

    LossyChannel channel(Console console) throws IOException {
        if (loss != null && trace != null) {
            throw new UsageException("give --loss or --trace, not both");
        }
        if (loss == null && (burst != null || (wholePictures && trace == null))) {
            throw new UsageException(
                    burst != null ? "--burst needs --loss" : "--whole-pictures needs --loss or --trace");
        }
        try {
            LossyChannel channel = LossyChannel.perfect()
                    .withLoss(rate("--loss", loss), burst == null ? 1 : burst)
                    .withBitErrors(rate("--bit-errors", bitErrors))
                    .withWholePictures(wholePictures)
                    .withNothingSpared(spareNothing)
                    .withSeed(seed);
            return trace == null ? channel : withTrace(channel, new Input(trace), console);
        } catch (IllegalArgumentException e) {
            throw new UsageException(String.valueOf(e.getMessage()));
        }
    }

    private static LossyChannel withTrace(LossyChannel channel, Input text, Console console) throws IOException {
        try (InputStream in = text.stream(console)) {
            return channel.withTrace(in);
        } catch (IOException e) {
            throw new Input.Failure(text, e);
        }
    }

    static double rate(String flag, @Nullable String given) {
        String text = given == null ? "0" : given.strip();
        boolean percent = text.endsWith("%");
        String number = percent ? text.substring(0, text.length() - 1).strip() : text;
        if (!number.matches("(\\d+\\.?\\d*|\\.\\d+)([eE][-+]?\\d+)?")) {
            throw new UsageException(flag + " takes a share such as 5% or 0.05, not '" + given + "'");
        }
        double rate = Double.parseDouble(number) / (percent ? 100 : 1);
        if (rate > 1) {
            throw new UsageException(flag + " cannot pass 100%"
                    + (percent || rate > 100 ? "" : "; for a percentage, write " + text + "%"));
        }
        return rate;
    }
}
