package quadfield.bench.experiment;

import java.io.IOException;
import java.io.InputStream;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.zip.CRC32;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import quadfield.DecoderOptions;
import quadfield.EncoderOptions;
import quadfield.LossyChannel;
import quadfield.SignificanceModel;
import quadfield.bench.experiment.Trial.Match;

/** The flags that say what an experiment varies, and what it keeps fixed. */
final class Sweep {
    static final String COLUMNS = "keyint,packet_size,burst,model";

    private static final int MAX_SEEDS = 1000;

    @Option(
            names = "--schemes",
            split = ",",
            paramLabel = "NAME",
            description = "The default is ${DEFAULT-VALUE}. There is also significant-published."
                    + " refresh:5 expects 5%% loss, and significant:20 protects 20%%.")
    List<String> schemeNames = Scheme.DEFAULTS;

    @Option(names = "--conceal", split = ",", paramLabel = "NAME", description = "The default is auto.")
    List<String> concealments = List.of("auto");

    @Option(names = "--loss", split = ",", paramLabel = "PERCENT", description = "The default is 0,5,10,20.")
    List<String> lossTexts = List.of("0", "5", "10", "20");

    @Option(names = "--seeds", paramLabel = "N", description = "Transmissions at each loss rate. The default is 3.")
    int seeds = 3;

    @Option(names = "--qp", split = ",", paramLabel = "QP", description = "The default is 28,24,32.")
    List<Integer> qps = List.of(28, 24, 32);

    @Option(
            names = "--match",
            split = ",",
            paramLabel = "rate|qp",
            description = "What a scheme shares with plain coding. The default is rate,qp.")
    List<Match> matches = List.of(Match.RATE, Match.QP);

    @Option(names = "--keyint", paramLabel = "N", description = "The key-frame interval. The default is 250.")
    int keyInterval = 250;

    @Option(names = "--packet-size", paramLabel = "BYTES", description = "The longest packet. The default is 500.")
    int packetSize = 500;

    @Option(names = "--burst", paramLabel = "N", description = "The mean run of losses. The default is 1.")
    double burst = 1;

    @Option(
            names = "--protect-model",
            paramLabel = "FILE",
            description = "A significance model in place of the fitted one.")
    @Nullable
    Path modelFile;

    List<Scheme> schemes = List.of();

    /** In percent, in ascending order. */
    List<BigDecimal> losses = List.of();

    private EncoderOptions base = EncoderOptions.defaults();
    private String modelName = "fitted";

    /** Reads the flags' texts, and has the library check every value before any long work. */
    void settle() throws IOException {
        schemes = schemeNames.stream().distinct().map(Scheme::parse).toList();
        losses = lossTexts.stream().map(Scheme::percentage).distinct().sorted().toList();
        concealments = concealments.stream().distinct().toList();
        qps = qps.stream().distinct().toList();
        matches = matches.stream().distinct().toList();
        Tool.require(seeds >= 1 && seeds <= MAX_SEEDS, "--seeds must be from 1 to " + MAX_SEEDS);
        base = base.withKeyInterval(keyInterval).withPacketSize(packetSize);
        if (modelFile != null) {
            readModel(modelFile);
        }
        Tool.require(!trials().isEmpty(), "a list is empty");
        for (Trial trial : trials()) {
            List<Object> unused = List.of(encoding(trial.scheme(), trial.qp()), channel(trial), decoding(trial));
        }
    }

    private void readModel(Path file) throws IOException {
        try (InputStream in = Files.newInputStream(file)) {
            base = base.withSignificanceModel(SignificanceModel.read(in));
        } catch (IOException e) {
            throw new IOException(file + ": " + (Files.exists(file) ? e.getMessage() : "no such file"), e);
        }
        CRC32 crc = new CRC32();
        crc.update(Files.readAllBytes(file));
        modelName = "file-" + Long.toHexString(crc.getValue());
    }

    EncoderOptions encoding(Scheme scheme, int qp) {
        return scheme.change().apply(base.withQp(qp));
    }

    LossyChannel channel(Trial trial) {
        return LossyChannel.perfect()
                .withLoss(trial.loss().doubleValue() / 100, burst)
                .withSeed(trial.seed());
    }

    /** With one thread, since the trials fill the cores. */
    static DecoderOptions decoding(Trial trial) {
        return DecoderOptions.defaults().withThreads(1).withConcealment(trial.concealment());
    }

    String toCsv() {
        return keyInterval + "," + packetSize + "," + burst + "," + modelName;
    }

    /** The trials of one sequence. Neighbours need different streams, so threads seldom wait for the same one. */
    List<Trial> trials() {
        List<Trial> trials = new ArrayList<>();
        for (BigDecimal loss : losses) {
            for (int seed = 1; seed <= (loss.signum() == 0 ? 1 : seeds); seed++) {
                for (String concealment : concealments) {
                    addStreams(trials, concealment, loss, seed);
                }
            }
        }
        return trials;
    }

    private void addStreams(List<Trial> trials, String concealment, BigDecimal loss, int seed) {
        for (Match match : matches) {
            for (int qp : qps) {
                schemes.forEach(scheme -> trials.add(new Trial(scheme, match, qp, concealment, loss, seed)));
            }
        }
    }

    /** The loss rate that the frames and the rate-distortion curves show: the nearest to 10%, and above 0 if one is. */
    BigDecimal shownLoss() {
        return losses.stream()
                .min(Comparator.comparingDouble(loss -> loss.signum() == 0 ? 100 : Math.abs(loss.doubleValue() - 10)))
                .orElseThrow();
    }

    /** The trial whose frames are shown. */
    Trial shown(Scheme scheme, String concealment) {
        return new Trial(scheme, matches.get(0), qps.get(0), concealment, shownLoss(), 1);
    }
}
