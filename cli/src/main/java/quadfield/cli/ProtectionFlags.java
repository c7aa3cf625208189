package quadfield.cli;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import quadfield.EncoderOptions;
import quadfield.Protection;
import quadfield.SignificanceModel;

/** The flags that prepare a stream for loss. */
final class ProtectionFlags {
    private static final String NAMES = "refresh, significant, random, random-intra or none";
    private static final List<String> BUILT_IN = List.of("fitted", "published");

    @Option(names = "--protect", paramLabel = "NAME", description = "Prepare for packet loss: " + NAMES + ".")
    String name = "none";

    @Option(
            names = "--expect-loss",
            paramLabel = "RATE",
            description = "For refresh: the share of packets that will be lost. The default is 10%%.")
    @Nullable
    String loss;

    @Option(
            names = "--protect-share",
            paramLabel = "SHARE",
            description =
                    "For the others: the share of a picture to protect. The default is 10%%, or 5%% for random-intra.")
    @Nullable
    String share;

    @Option(
            names = "--protect-model",
            paramLabel = "MODEL",
            description = "For significant: fitted (the default), published, or a model file.")
    @Nullable
    String model;

    private @Nullable SignificanceModel chosen;

    /** The files that no output may replace. */
    List<Input> andModel(Input video) {
        return model == null || BUILT_IN.contains(model) ? List.of(video) : List.of(video, new Input(Path.of(model)));
    }

    /** Checks the flags, and reads the model. */
    void settle(Console console) throws IOException {
        Protection protection = protection();
        boolean ranks = protection == Protection.SIGNIFICANT || protection == Protection.RANDOM;
        require(loss == null || protection == Protection.REFRESH, "--expect-loss needs --protect refresh");
        require(
                share == null || ranks || protection == Protection.RANDOM_INTRA,
                "--protect-share needs --protect significant, random or random-intra");
        require(model == null || ranks, "--protect-model needs --protect significant or random");
        require(!"-".equals(model), "--protect-model takes a file, not standard input");
        applyTo(EncoderOptions.defaults());
        chosen = model == null ? null : load(model, console);
    }

    /** Applies the flags, once they are settled. */
    EncoderOptions applyTo(EncoderOptions base) {
        try {
            EncoderOptions options = base.withProtection(protection());
            options = loss == null ? options : options.withExpectedLoss(ChannelFlags.rate("--expect-loss", loss));
            options = share == null ? options : options.withProtectedShare(ChannelFlags.rate("--protect-share", share));
            return chosen == null ? options : options.withSignificanceModel(chosen);
        } catch (IllegalArgumentException e) {
            throw new UsageException(String.valueOf(e.getMessage()));
        }
    }

    Protection protection() {
        for (Protection each : Protection.values()) {
            if (each.name().replace('_', '-').equals(name.toUpperCase(Locale.ROOT))) {
                return each;
            }
        }
        throw new UsageException("--protect takes " + NAMES + ", not '" + name + "'");
    }

    private static void require(boolean condition, String message) {
        if (!condition) {
            throw new UsageException(message);
        }
    }

    private static SignificanceModel load(String given, Console console) throws IOException {
        if (BUILT_IN.contains(given)) {
            return given.equals("fitted") ? SignificanceModel.fitted() : SignificanceModel.published();
        }
        Input file = new Input(Path.of(given));
        try (InputStream in = file.stream(console)) {
            return SignificanceModel.read(in);
        } catch (IOException e) {
            throw new Input.Failure(file, e);
        }
    }
}
