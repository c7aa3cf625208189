package quadfield.bench.experiment;

import static quadfield.QuadroStructure.SPQFC;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import quadfield.DecoderOptions;
import quadfield.Frame;
import quadfield.KernelChoice;
import quadfield.LossyChannel;
import quadfield.QuadroStructure;
import quadfield.VideoReader;
import quadfield.bench.LinePlot;
import quadfield.bench.Table;

/** The {@code quadro} command. */
@Command(
        name = "quadro",
        sortOptions = false,
        description = "Measure what quadro-field coding costs in bits and time, and what it saves under loss.",
        footer = "%n  java -jar benchmarks.jar quadro --frames 60 --write docs a.mp4 b.y4m")
public final class QuadroReport extends Tool {
    private static final List<String> FIELDS = List.of("TL", "TR", "BL", "BR");
    private static final int[] LOSS_PERCENT = {0, 1, 3, 5, 10, 20, 30};
    private static final int PATTERN_FRAME = 10;
    private static final long TIMING_NANOS = 1_000_000_000;

    enum Part {
        BITS,
        PATTERNS,
        LOSS,
        SPEED
    }

    @Mixin
    Footage footage = new Footage();

    @Option(names = "--only", split = ",", paramLabel = "PART", description = "Of bits, patterns, loss and speed.")
    Set<Part> parts = EnumSet.allOf(Part.class);

    @Option(names = "--seeds", paramLabel = "N", description = "Transmissions at each loss rate. The default is 3.")
    int seeds = 3;

    @Option(names = "--write", paramLabel = "DIR", description = "Update quadro-field.md and its plot there.")
    @Nullable
    Path docs;

    private final List<QuadroClip> clips = new ArrayList<>();

    @FunctionalInterface
    private interface Measure {
        double of(QuadroClip clip) throws IOException;
    }

    public static void main(String[] args) {
        System.exit(new QuadroReport().parser().execute(args));
    }

    @Override
    void run(PrintWriter out, PrintWriter err) throws IOException {
        footage.check(docs == null ? List.of() : List.of(docs.resolve("quadro-field.md")));
        require(seeds >= 1, "--seeds must be at least 1");
        for (Path file : footage.files) {
            clips.add(new QuadroClip(footage.read(file)));
            require(
                    clips.get(clips.size() - 1).sequence.frames.size() > PATTERN_FRAME + 1,
                    file + " needs at least " + (PATTERN_FRAME + 2) + " frames");
        }
        KernelChoice.warmUp();
        for (Part part : parts) {
            Table table =
                    switch (part) {
                        case BITS -> bits();
                        case PATTERNS -> patterns();
                        case LOSS -> loss();
                        case SPEED -> speed();
                    };
            out.println(table);
            if (docs != null) {
                table.writeInto(docs.resolve("quadro-field.md"), part.name().toLowerCase(Locale.ROOT));
            }
        }
    }

    private double mean(Measure measure) throws IOException {
        double sum = 0;
        for (QuadroClip clip : clips) {
            sum += measure.of(clip);
        }
        return sum / clips.size();
    }

    private Table bits() throws IOException {
        Table table = new Table("Sequence", "Plain kbit/s", "Plain dB", "SPQFC", "PPQFC", "FSQFC");
        for (QuadroClip clip : clips) {
            Sequence sequence = clip.sequence;
            double plain = clip.psnr(clip.plain());
            List<String> cells = new ArrayList<>(List.of(
                    sequence.name,
                    Table.format("%.0f", clip.plain().length * sequence.rate / sequence.frames.size() / 125),
                    Table.format("%.2f", plain)));
            for (QuadroStructure structure : QuadroStructure.values()) {
                byte[] stream = clip.quadro(structure);
                cells.add(Table.format("%.2fx, ", (double) stream.length / clip.plain().length)
                        + Table.format("%+.1f dB", clip.psnr(stream) - plain));
            }
            table.row(cells);
        }
        return table;
    }

    private Table patterns() throws IOException {
        Table table = new Table("Lost", "`auto`", "`quadro-basic`");
        for (int pattern = 0; pattern < 16; pattern++) {
            int lost = pattern;
            String name = IntStream.range(0, 4)
                    .filter(field -> (lost >> field & 1) != 0)
                    .mapToObj(FIELDS::get)
                    .collect(Collectors.joining("+"));
            table.row(List.of(
                    lost == 0 ? "nothing" : name,
                    Table.format("%.2f", mean(clip -> clip.withoutFields(PATTERN_FRAME, lost, "auto"))),
                    Table.format("%.2f", mean(clip -> clip.withoutFields(PATTERN_FRAME, lost, "quadro-basic")))));
        }
        return table;
    }

    private Table loss() throws IOException {
        Table table = new Table("Packet loss", "SPQFC", "Plain", "SPQFC's lead");
        LinePlot plot = new LinePlot("At the same bit rate and packet size", "Packet loss, %", "Luma PSNR, dB");
        for (int percent : LOSS_PERCENT) {
            double quadro = mean(clip -> underLoss(clip, clip.quadro(SPQFC), percent));
            double plain = mean(clip -> underLoss(clip, clip.rival(), percent));
            plot.add("SPQFC", percent, quadro).add("plain, auto", percent, plain);
            table.row(List.of(
                    percent + "%",
                    Table.format("%.2f", quadro),
                    Table.format("%.2f", plain),
                    Table.format("%+.2f", quadro - plain)));
        }
        double share = mean(clip -> (double) clip.rival().length / clip.quadro(SPQFC).length);
        table.row(List.of("bits", "1.00", Table.format("%.2f", share), ""));
        if (docs != null) {
            Files.writeString(docs.resolve("quadro-loss.svg"), plot.toSvg());
        }
        return table;
    }

    private double underLoss(QuadroClip clip, byte[] stream, int percent) throws IOException {
        int runs = percent == 0 ? 1 : seeds;
        double sum = 0;
        for (int run = 0; run < runs; run++) {
            LossyChannel channel = LossyChannel.perfect().withLoss(percent / 100.0, 1);
            sum += clip.psnr(QuadroClip.transmit(stream, channel.withSeed(1000L * clips.indexOf(clip) + run)));
        }
        return sum / runs;
    }

    private Table speed() throws IOException {
        QuadroClip clip = clips.get(0);
        int cores = Runtime.getRuntime().availableProcessors();
        byte[] lossy =
                QuadroClip.transmit(clip.quadro(SPQFC), LossyChannel.perfect().withLoss(0.05, 1));
        List<String> names = List.of("plain, same bit rate", "SPQFC", "SPQFC, 5% loss");
        List<byte[]> streams = List.of(clip.rival(), clip.quadro(SPQFC), lossy);
        for (byte[] stream : streams) {
            framesPerSecond(stream, 1);
            framesPerSecond(stream, cores);
        }
        Table table = new Table(clip.sequence.name, "1 thread", cores + " threads");
        for (int i = 0; i < streams.size(); i++) {
            table.row(List.of(
                    names.get(i),
                    Table.format("%.0f", framesPerSecond(streams.get(i), 1)),
                    Table.format("%.0f", framesPerSecond(streams.get(i), cores))));
        }
        return table;
    }

    /** The median of a second's passes, each with a new decoder. */
    private static double framesPerSecond(byte[] stream, int threads) throws IOException {
        List<Double> rates = new ArrayList<>();
        for (long begin = System.nanoTime(), start = begin; start - begin < TIMING_NANOS; start = System.nanoTime()) {
            int frames = 0;
            try (VideoReader video = VideoReader.open(
                    new ByteArrayInputStream(stream), DecoderOptions.defaults().withThreads(threads))) {
                for (Frame frame; (frame = video.read()) != null; frame.close()) {
                    frames++;
                }
            }
            rates.add(frames * 1e9 / (double) (System.nanoTime() - start));
        }
        rates.sort(null);
        return rates.get(rates.size() / 2);
    }
}
