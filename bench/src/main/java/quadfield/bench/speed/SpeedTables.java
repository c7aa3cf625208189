package quadfield.bench.speed;

import static quadfield.bench.speed.Programs.CORES;
import static quadfield.bench.speed.Programs.figure;
import static quadfield.bench.speed.SpeedCommand.name;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import quadfield.KernelChoice;
import quadfield.VideoCodec;
import quadfield.bench.Table;
import quadfield.pipeline.RingSize;

/** The tables that come from whole decoders. */
final class SpeedTables {
    private static final List<String> STAGES =
            List.of("entropy", "motion", "transform", "intra", "deblock", "other", "waiting");
    private static final int[] FOREMAN_QPS = {16, 22, 28, 34, 42};
    private static final int[] MODELLED_CORES = {2, 4, 8, 16, 32};
    private static final int COLD_COPIES = 33;

    private SpeedTables() {}

    static Table peers(List<Path> clips) throws IOException {
        Table table = new Table(
                "Clip", "Cores", "Quadfield", "FFmpeg", "FFmpeg, no assembly", "JCodec", "Quadfield / FFmpeg");
        for (Path clip : clips) {
            for (int cores : CORES == 1 ? List.of(1) : List.of(1, CORES)) {
                String ours = Programs.bench(clip, cores, Map.of());
                double frames = figure(ours, "frames");
                double ffmpeg = Programs.ffmpegFps(clip, frames, cores, true);
                table.row(List.of(
                        name(clip),
                        Integer.toString(cores),
                        fps(figure(ours, "fps")),
                        fps(ffmpeg),
                        fps(Programs.ffmpegFps(clip, frames, cores, false)),
                        cores == 1 ? fps(JCodecPeer.fps(clip)) : "",
                        Table.format("%.2f", figure(ours, "fps") / ffmpeg)));
            }
        }
        return table;
    }

    static Table cores(List<Path> clips) throws IOException {
        Table table = new Table("Clip", "1 thread", CORES + " threads", "Speed-up");
        for (Path clip : clips) {
            Turns turns = Turns.of(clip);
            table.row(List.of(
                    name(clip), fps(turns.one()), fps(turns.all()), Table.format("%.2f", turns.all() / turns.one())));
        }
        return table;
    }

    static Table stages(List<Path> clips) throws IOException {
        List<String> headings = new ArrayList<>(List.of("Clip"));
        headings.addAll(STAGES);
        Table table = new Table(headings.toArray(new String[0]));
        for (Path clip : clips) {
            String profile = Programs.bench(clip, CORES, Map.of(), "--profile", "--seconds", "2");
            List<String> row = new ArrayList<>(List.of(name(clip)));
            for (String stage : STAGES) {
                row.add(Table.format("%.0f%%", 100 * figure(profile, stage)));
            }
            table.row(row);
        }
        return table;
    }

    static Table foreman(Path source) throws IOException {
        Table table = new Table("QP", "Bytes a frame", "1 thread", "Pipeline, " + CORES + " threads");
        Path clip = Files.createTempFile("quadfield", ".264");
        try {
            for (int qp : FOREMAN_QPS) {
                Programs.run(
                        CORES,
                        Map.of(),
                        List.of(
                                "ffmpeg",
                                "-nostdin",
                                "-y",
                                "-i",
                                source,
                                "-s",
                                "176x144",
                                "-c:v",
                                "libx264",
                                "-profile:v",
                                "baseline",
                                "-qp",
                                qp,
                                clip));
                Turns turns = Turns.of(clip);
                table.row(List.of(
                        Integer.toString(qp),
                        fps((double) Files.size(clip) / turns.frames()),
                        fps(turns.one()),
                        fps(turns.all())));
            }
        } finally {
            Files.delete(clip);
        }
        return table;
    }

    /** One core on this JDK and on another, and with the narrower vectors of other processors. */
    static Table jvms(List<Path> clips, String otherJdk) throws IOException {
        String otherVersion = Files.readAllLines(Path.of(otherJdk, "release")).stream()
                .filter(line -> line.startsWith("JAVA_VERSION="))
                .findFirst()
                .orElseThrow()
                .replaceAll("\\D*(\\d+).*", "$1");
        String here = System.getProperty("java.home");
        List<Map<String, String>> environments = List.of(
                Map.of("JAVA_HOME", here),
                Map.of("JAVA_HOME", otherJdk),
                Map.of("JAVA_HOME", here, "JAVA_OPTS", "-XX:UseAVX=2"),
                Map.of("JAVA_HOME", here, "JAVA_OPTS", "-XX:MaxVectorSize=16"));
        Table table = new Table(
                "Clip",
                "JDK " + Runtime.version().feature(),
                "JDK " + otherVersion,
                "AVX2 only",
                "128-bit vectors",
                "packed");
        for (Path clip : clips) {
            List<String> row = new ArrayList<>(List.of(name(clip)));
            List<String> outputs = new ArrayList<>();
            for (Map<String, String> environment : environments) {
                outputs.add(Programs.bench(clip, 1, environment, "--seconds", "3"));
            }
            outputs.add(Programs.bench(clip, 1, environments.get(0), "--seconds", "3", "--kernels", "packed"));
            if (outputs.stream()
                            .map(output -> output.replaceAll("(?s).*\"md5\": ?\"(\\w+).*", "$1"))
                            .distinct()
                            .count()
                    != 1) {
                throw new IOException(clip + " is not decoded alike: " + outputs);
            }
            for (String output : outputs) {
                row.add(fps(figure(output, "fps")));
            }
            table.row(row);
        }
        return table;
    }

    /** Whole processes, on one frame, on the clip, and on a minute of it. */
    static Table cold(Path clip) throws IOException {
        Table table = new Table("Seconds for", "`auto`", "`packed`", "FFmpeg");
        Path repeated = Programs.repeat(clip, COLD_COPIES);
        try {
            Programs.seconds(1, "./quadfield", "--version");
            table.row(coldRow("the first frame", 5, clip, 1));
            table.row(coldRow("the clip", 3, clip, Integer.MAX_VALUE));
            table.row(coldRow("the clip " + COLD_COPIES + " times over", 3, repeated, Integer.MAX_VALUE));
        } finally {
            Files.delete(repeated);
        }
        return table;
    }

    private static List<String> coldRow(String label, int runs, Path clip, int frames) throws IOException {
        List<String> row = new ArrayList<>(List.of(label));
        for (String kernels : List.of("auto", "packed")) {
            row.add(Table.format(
                    "%.2f",
                    Programs.seconds(runs, "./quadfield", "decode", clip, "--kernels", kernels, "--frames", frames)));
        }
        row.add(Table.format(
                "%.2f",
                Programs.seconds(
                        runs,
                        "ffmpeg",
                        "-nostdin",
                        "-threads",
                        CORES,
                        "-i",
                        clip,
                        "-frames:v",
                        frames,
                        "-f",
                        "null",
                        "-")));
        return row;
    }

    static Table scaling(List<Path> clips) throws IOException {
        KernelChoice.warmUp(VideoCodec.H264);
        Table table = new Table("Modelled speed-up", "2 cores", "4", "8", "16", "32");
        for (Path clip : clips) {
            List<ScalingModel.Job> jobs = StageTimes.of(clip);
            List<String> row = new ArrayList<>(List.of(name(clip)));
            for (int cores : MODELLED_CORES) {
                row.add(Table.format("%.1f", ScalingModel.speedUp(jobs, cores, RingSize.busyDepth(cores) + 1)));
            }
            table.row(row);
        }
        return table;
    }

    private static String fps(double value) {
        return Table.format(value < 20 ? "%.1f" : "%,.0f", value);
    }
}
