package quadfield.cli;

import java.io.IOException;
import org.jspecify.annotations.Nullable;
import quadfield.DecoderOptions;
import quadfield.Frame;
import quadfield.VideoReader;

/** Decodes one input, and says how that went in one line. */
final class DecodeJob {
    /**
     * What is done with every input.
     *
     * @param outputTaken whether standard output carries other data than the MD5
     */
    record Plan(
            DecoderOptions options,
            @Nullable Destination destination,
            @Nullable Start start,
            long frames,
            boolean showDamage,
            boolean md5,
            boolean outputTaken,
            boolean batch) {}

    private final Plan plan;
    private final Input input;
    private final Console console;
    private final Outputs outputs;
    private final @Nullable Report report;
    private final @Nullable Md5 md5;
    private final Tally tally;

    DecodeJob(Plan plan, Input input, Console console, Outputs outputs, @Nullable Report report) {
        this.plan = plan;
        this.input = input;
        this.console = console;
        this.outputs = outputs;
        this.report = report;
        md5 = plan.md5() ? new Md5() : null;
        tally = new Tally(console, input);
    }

    /** Returns the exit status. It throws only what would spoil every other input too. */
    int run() throws IOException {
        try {
            decode();
        } catch (Console.ClosedOutputException e) {
            throw e;
        } catch (IOException e) {
            String after = tally.frames() == 0 ? "" : " (after " + Tally.count(tally.frames(), "frame") + ")";
            console.error(ExitStatus.explain(input, e) + after);
            endReport(null, ExitStatus.explain(e));
            return ExitStatus.of(e);
        }
        String sum = md5 == null ? null : md5.finish();
        if (sum != null && plan.outputTaken()) {
            console.note("MD5 " + sum);
        } else if (sum != null) {
            console.println(plan.batch() ? sum + "  " + Console.printable(input.name()) : sum);
        }
        console.note(tally.summary());
        endReport(sum, null);
        return ExitStatus.DONE;
    }

    private void endReport(@Nullable String sum, @Nullable String error) throws IOException {
        if (report != null) {
            report.end(input, tally, sum, error);
        }
    }

    private void decode() throws IOException {
        Destination destination = plan.destination();
        try (FrameSink sink = destination == null ? null : destination.open(outputs, input, tally);
                VideoReader video = input.open(console, plan.options().withWarningListener(tally))) {
            tally.watch(video);
            if (plan.start() != null) {
                plan.start().seek(video);
            }
            ProgressBar progress = new ProgressBar(console, video::progress, plan.frames());
            while (tally.frames() < plan.frames() && decodeFrame(video, sink)) {
                progress.update(tally.frames());
            }
            if (tally.frames() == 0) {
                throw new IOException(plan.start() == null ? "it shows no frame" : "the video ends before --start");
            }
            if (sink != null) {
                sink.commit();
            }
        }
    }

    private boolean decodeFrame(VideoReader video, @Nullable FrameSink sink) throws IOException {
        try (Frame frame = video.read()) {
            if (frame == null) {
                return false;
            }
            if (sink != null) {
                write(frame, sink);
            }
            if (md5 != null) {
                md5.add(frame);
            }
            if (report != null) {
                report.add(input, frame);
            }
            tally.add(frame);
            return true;
        }
    }

    private void write(Frame frame, FrameSink sink) throws IOException {
        try (Frame tinted = plan.showDamage() ? frame.withDamageShown() : null) {
            sink.accept(tinted != null ? tinted : frame);
        }
    }
}
