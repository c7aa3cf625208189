package quadfield.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.StringJoiner;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import quadfield.DecoderOptions;
import quadfield.Quality;
import quadfield.transport.raster.YuvFormat;

/** {@code quadfield compare}. It prints as it goes, so that memory does not grow with the videos. */
@Command(
        name = "compare",
        description = "Measure PSNR and SSIM between two videos: coded, Y4M or raw YUV.",
        footer = {
            "  quadfield compare clip.mp4 lossy.264",
            "  quadfield compare source.yuv decoded.yuv --size 352x288 --csv > frames.csv"
        })
final class CompareCommand extends Subcommand {
    /** The parts in order, and the endings of their names, which are those that FFmpeg gives the planes. */
    private static final List<Quality.Part> PARTS = List.of(Quality.Part.values());

    private static final List<String> ENDINGS = List.of("_y", "_u", "_v", "");

    @Parameters(index = "0", paramLabel = "A", description = "A file, or - for standard input.")
    Path first = Path.of("-");

    @Parameters(index = "1", paramLabel = "B", description = "Another. Frames are paired in order, from the first.")
    Path second = Path.of("-");

    @Mixin
    SizeFlag size = new SizeFlag();

    @Option(names = "--json", description = "Print JSON, with each frame and the mean.")
    boolean json;

    @Option(names = "--csv", description = "Print CSV, with a row for each frame.")
    boolean csv;

    @Mixin
    DecoderFlags decoder = new DecoderFlags();

    @Override
    int run(Console console) throws IOException {
        if (json && csv) {
            throw new UsageException("give --json or --csv, not both");
        }
        if (new Input(first).isStandardInput() && new Input(second).isStandardInput()) {
            throw new UsageException("only one video can come from standard input");
        }
        YuvFormat raw = size.format();
        DecoderOptions options = decoder.options(null);
        try (PlanarInput a = new PlanarInput(new Input(first), console, options, raw != null);
                PlanarInput b = new PlanarInput(new Input(second), console, options, raw != null)) {
            // Raw samples take the other video's size unless one is given.
            YuvFormat known = null;
            for (PlanarInput input : a.needsSize() ? List.of(b, a) : List.of(a, b)) {
                if (input.needsSize()) {
                    input.setSize(raw != null ? raw : known);
                }
                if (!input.next()) {
                    throw new IOException(input + ": it holds no whole frame");
                }
                known = input.format();
            }
            Quality total = compareFrame(a, b, console);
            while (a.next() && b.next()) {
                total = total.plus(compareFrame(a, b, console));
            }
            finish(a, b, total, console);
        }
        return ExitStatus.DONE;
    }

    private Quality compareFrame(PlanarInput a, PlanarInput b, Console console) throws IOException {
        long number = a.frames() - 1;
        if (!a.size().equals(b.size())) {
            throw new IOException("the sizes differ" + (number == 0 ? "" : " at frame " + number) + ": " + a + " is "
                    + a.size() + ", and " + b + " is " + b.size());
        }
        Quality quality = Quality.of(
                a.samples(), b.samples(), a.format().width(), a.format().height());
        if (json) {
            console.print((number == 0 ? "{\"per_frame\": [\n" : ",\n")
                    + withFigures(new Json().put("frame", number), quality));
        } else if (csv) {
            String header = "frame,psnr_y,psnr_u,psnr_v,psnr,ssim_y,ssim_u,ssim_v,ssim\n";
            console.println(
                    (number == 0 ? header : "") + number + "," + row(quality, true) + "," + row(quality, false));
        }
        console.status(Tally.count(number + 1, "frame"));
        return quality;
    }

    private void finish(PlanarInput a, PlanarInput b, Quality total, Console console) throws IOException {
        for (PlanarInput input : List.of(a, b)) {
            while (input.next()) {
                console.status(Tally.count(input.frames(), "frame"));
            }
        }
        if (a.frames() != b.frames()) {
            console.warn("the lengths differ: " + a + " has " + Tally.count(a.frames(), "frame") + ", and " + b
                    + " has " + b.frames() + "; only the first " + total.frames() + " were compared");
        }
        if (json) {
            Json counts = new Json()
                    .put("frames", total.frames())
                    .put("frames_a", a.frames())
                    .put("frames_b", b.frames());
            console.println("\n], " + withFigures(counts, total).members() + "}");
            return;
        }
        String frames = " over " + Tally.count(total.frames(), "frame");
        for (String line : List.of("PSNR " + line(total, true) + " dB" + frames, "SSIM " + line(total, false))) {
            if (csv) {
                console.note(line);
            } else {
                console.println(line);
            }
        }
    }

    private static Json withFigures(Json object, Quality quality) {
        for (int i = 0; i < PARTS.size(); i++) {
            object.put("psnr" + ENDINGS.get(i), quality.psnr(PARTS.get(i)), 4);
        }
        for (int i = 0; i < PARTS.size(); i++) {
            object.put("ssim" + ENDINGS.get(i), quality.ssim(PARTS.get(i)), 6);
        }
        return object;
    }

    private static String row(Quality quality, boolean psnr) {
        StringJoiner cells = new StringJoiner(",");
        for (Quality.Part part : PARTS) {
            double value = psnr ? quality.psnr(part) : quality.ssim(part);
            cells.add(
                    Double.isFinite(value)
                            ? String.format(Locale.ROOT, psnr ? "%.4f" : "%.6f", value)
                            : psnr ? "inf" : "nan");
        }
        return cells.toString();
    }

    private static String line(Quality quality, boolean psnr) {
        return String.format(
                "Y %s  U %s  V %s  all %s", (Object[]) row(quality, psnr).split(",", -1));
    }
}
