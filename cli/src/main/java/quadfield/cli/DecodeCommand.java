package quadfield.cli;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code quadfield decode}: its flags, and the loop over its inputs. */
@Command(
        name = "decode",
        description = "Decode video to Y4M, raw YUV or PNG; with no output, only report.",
        footer = {
            "  quadfield decode clip.mp4 -o clip.y4m",
            "  quadfield decode clip.mp4 --start 12.5s --frames 1 -o still.png",
            "  quadfield decode clips/ --md5",
            "  quadfield decode rtsp://user:password@camera/live -o camera.y4m",
            "  cat clip.264 | quadfield decode - -o - | ffplay -"
        })
final class DecodeCommand extends Subcommand {
    @Parameters(
            paramLabel = "IN",
            arity = "1..*",
            description = "Files, folders of them, an rtsp:// or rtp:// URL, or - for standard input.")
    List<String> names = new ArrayList<>();

    @Option(
            names = {"-o", "--output"},
            paramLabel = "OUT",
            description = "A .y4m or .yuv file, images such as %%04d.png, a folder, or - for standard output."
                    + " {name} stands for the input's name.")
    @Nullable
    String output;

    @Option(
            names = "--format",
            paramLabel = "FORMAT",
            description = "y4m, yuv or png, whatever the output's name. A pipe or a folder gets y4m by default.")
    Destination.@Nullable Format format;

    @Option(names = "--force", description = "Replace output files that exist.")
    boolean force;

    @Option(names = "--md5", description = "Print the MD5 of all frames as planar Y, Cb, Cr.")
    boolean md5;

    @Option(
            names = "--start",
            paramLabel = "WHERE",
            description = "Start at a frame number (300) or at a time (12.5s, 1:02:03).")
    @Nullable
    String start;

    @Option(names = "--frames", paramLabel = "N", description = "Stop after N frames.")
    long frames = Long.MAX_VALUE;

    @Option(names = "--threads", paramLabel = "N", description = "The cores to use. The default is all.")
    @Nullable
    Integer threads;

    @Mixin
    DecoderFlags decoder = new DecoderFlags();

    @Option(names = "--strict", description = "Fail at the first damage instead of concealing it.")
    boolean strict;

    @Option(names = "--show-damage", description = "Tint the concealed blocks red in the output.")
    boolean showDamage;

    @Option(names = "--report", paramLabel = "FILE", description = "Write JSON about each frame and its damage.")
    @Nullable
    String report;

    @Mixin
    NetworkFlags network = new NetworkFlags();

    @Override
    int run(Console console) throws IOException {
        boolean batch = names.size() > 1 || Input.named(names.get(0)).isFolder();
        DecodeJob.Plan plan = plan(batch);
        List<Input> inputs = Input.expand(names);
        Outputs outputs = new Outputs(console, force, inputs);
        int status = ExitStatus.DONE;
        int done = 0;
        try (Report json = report == null ? null : new Report(outputs.open(report), batch)) {
            for (Input input : inputs) {
                int outcome = new DecodeJob(plan, input, console, outputs, json).run();
                status = ExitStatus.worst(status, outcome);
                done += outcome == ExitStatus.DONE ? 1 : 0;
            }
        }
        if (batch) {
            console.note("decoded " + done + " of " + Tally.count(inputs.size(), "input"));
        }
        return status;
    }

    private DecodeJob.Plan plan(boolean batch) {
        Destination destination = output == null ? null : Destination.of(output, format);
        if (frames < 1) {
            throw new UsageException("--frames must be at least 1");
        }
        if (destination == null && (format != null || showDamage)) {
            throw new UsageException(
                    (showDamage ? "--show-damage" : "--format") + " needs an output; give one with -o");
        }
        if (destination != null && batch && !Destination.isPerInput(destination.pattern())) {
            throw new UsageException("several inputs need an output each: give -o a folder, or put {name} in it");
        }
        if (destination != null && destination.isSingleImage() && frames > 1) {
            throw new UsageException(
                    "a PNG file holds one frame: give --frames 1, or number the files as in " + PngSink.EXAMPLE);
        }
        if ("-".equals(output) && "-".equals(report)) {
            throw new UsageException("-o and --report cannot both go to standard output");
        }
        boolean outputTaken = "-".equals(output) || "-".equals(report);
        return new DecodeJob.Plan(
                network.applyTo(decoder.options(threads)).withStrict(strict),
                destination,
                start == null ? null : Start.parse(start),
                frames,
                showDamage,
                md5,
                outputTaken,
                batch);
    }
}
