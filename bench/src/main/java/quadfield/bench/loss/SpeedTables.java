package quadfield.bench.loss;

import java.io.ByteArrayOutputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import quadfield.bench.Table;
import quadfield.conceal.Concealers;
import quadfield.kernels.Concealer;
import quadfield.kernels.DamagedPicture;
import quadfield.kernels.Kernels;

/** The tables of warm decoding speed on one thread, over some test sequences in a row. */
final class SpeedTables {
    /** A rate is that of the fastest of at most so many passes. */
    private static final int MOST_PASSES = 3;

    /** A slow method gets fewer passes: none starts after this many seconds. */
    private static final double PATIENCE = 0.5;

    private static final Pattern FFMPEG_SECONDS = Pattern.compile("bench: utime=.* rtime=([0-9.]+)s");

    private final Workshop workshop;
    private final List<Clip> clips;
    private final int frames;

    SpeedTables(Workshop workshop, List<String> sequences) {
        this.workshop = workshop;
        clips = Footage.forTests(workshop, sequences);
        frames = clips.stream().mapToInt(clip -> clip.frames).sum();
    }

    /** Every method and FFmpeg, at each rate of random loss. */
    Table methods() {
        Table table = new Table("Method", "1%", "5%", "10%", "µs per lost macroblock");
        List<byte[]> streams = QualityTables.RATES.stream()
                .map(percent -> stream(Scenario.RANDOM, percent))
                .toList();
        warmUp(streams.get(1));
        for (String name : Concealers.names()) {
            Stopwatch method = new Stopwatch(Concealers.create(name));
            seconds(streams.get(0), method);
            method.clear();
            List<String> cells = new ArrayList<>(List.of("`" + name + "`"));
            streams.forEach(stream -> cells.add(rate(seconds(stream, method))));
            cells.add(Table.format("%.1f", method.nanos / 1e3 / method.macroblocks));
            table.row(cells);
        }
        List<String> cells = new ArrayList<>(List.of("FFmpeg"));
        streams.forEach(stream -> cells.add(rate(ffmpegSeconds(stream))));
        cells.add("");
        table.row(cells);
        return table;
    }

    /** {@code auto} at 5% loss of each kind, against the same streams undamaged. */
    Table budget() {
        Table table = new Table("Loss", "No loss", "`auto` at 5%", "Share");
        Concealer auto = Concealers.create("auto");
        for (Scenario scenario : Scenario.values()) {
            byte[] clean = stream(scenario, 0);
            byte[] damaged = stream(scenario, 5);
            warmUp(damaged);
            double cleanSeconds = Double.MAX_VALUE;
            double damagedSeconds = Double.MAX_VALUE;
            for (int pass = 0; pass < MOST_PASSES; pass++) {
                cleanSeconds = Math.min(cleanSeconds, pass(clean, auto));
                damagedSeconds = Math.min(damagedSeconds, pass(damaged, auto));
            }
            String share = Table.format("%.0f%%", 100 * cleanSeconds / damagedSeconds);
            table.row(List.of(scenario.label, rate(cleanSeconds), rate(damagedSeconds), share));
        }
        return table;
    }

    private byte[] stream(Scenario scenario, int percent) {
        ByteArrayOutputStream all = new ByteArrayOutputStream();
        clips.forEach(clip -> all.writeBytes(new Trial(clip, scenario, percent, 0).stream));
        return all.toByteArray();
    }

    private String rate(double seconds) {
        return Table.format("%,.0f", frames / seconds);
    }

    private void warmUp(byte[] stream) {
        seconds(stream, Concealers.create("auto"));
    }

    private double seconds(byte[] stream, Concealer concealer) {
        double least = Double.MAX_VALUE;
        double spent = 0;
        for (int pass = 0; pass < MOST_PASSES && spent < PATIENCE; pass++) {
            double seconds = pass(stream, concealer);
            least = Math.min(least, seconds);
            spent += seconds;
        }
        return least;
    }

    private double pass(byte[] stream, Concealer concealer) {
        long start = System.nanoTime();
        int shown = Playback.play(stream, concealer, (picture, frame) -> {});
        if (shown != frames) {
            throw new IllegalStateException("decoded " + shown + " frames, not " + frames);
        }
        return (System.nanoTime() - start) / 1e9;
    }

    private double ffmpegSeconds(byte[] stream) {
        Path file = workshop.write("timed.264", stream);
        double[] seconds = new double[3];
        for (int pass = 0; pass < seconds.length; pass++) {
            Matcher report = FFMPEG_SECONDS.matcher(Workshop.ffmpeg("-benchmark -threads 1 -i", file, "-f null -"));
            if (!report.find()) {
                throw new IllegalStateException("FFmpeg reported no time");
            }
            seconds[pass] = Double.parseDouble(report.group(1));
        }
        return Arrays.stream(seconds).min().orElseThrow();
    }

    /** Adds up the time that a method takes, and the macroblocks that it repairs. */
    private static final class Stopwatch implements Concealer {
        private final Concealer method;
        private long nanos;
        private long macroblocks;

        Stopwatch(Concealer method) {
            this.method = method;
        }

        void clear() {
            nanos = 0;
            macroblocks = 0;
        }

        @Override
        public void conceal(DamagedPicture damaged, Kernels kernels) {
            for (boolean lost : damaged.lost()) {
                macroblocks += lost ? 1 : 0;
            }
            long start = System.nanoTime();
            method.conceal(damaged, kernels);
            nanos += System.nanoTime() - start;
        }
    }
}
