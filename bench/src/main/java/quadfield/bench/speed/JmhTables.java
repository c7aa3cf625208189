package quadfield.bench.speed;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.openjdk.jmh.infra.BenchmarkParams;
import org.openjdk.jmh.profile.GCProfiler;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.ChainedOptionsBuilder;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;
import org.openjdk.jmh.runner.options.VerboseMode;
import quadfield.bench.Table;

/** The tables that come from JMH. */
final class JmhTables {
    private static final List<String> SETS = List.of("scalar", "packed", "vector");

    private JmhTables() {}

    /** One family's kernels in each set, at the commonest parameters. */
    static Table kernels(String family) throws RunnerException {
        ChainedOptionsBuilder options = new OptionsBuilder()
                .include("kernels\\." + family + "Benchmark")
                .param("size", "16")
                .param("edges", "2020")
                .param("count", "12")
                .param("samples", "4")
                .warmupTime(TimeValue.milliseconds(100))
                .measurementTime(TimeValue.milliseconds(60));
        Map<String, double[]> rows = new LinkedHashMap<>();
        for (RunResult result : run(options)) {
            BenchmarkParams params = result.getParams();
            String name = params.getBenchmark().substring(params.getBenchmark().lastIndexOf('.') + 1);
            String variant = params.getParam("arithmetic");
            rows.computeIfAbsent(variant == null ? name : name + ", " + variant, unused -> new double[SETS.size()])[
                            SETS.indexOf(params.getParam("set"))] =
                    result.getPrimaryResult().getStatistics().getPercentile(50);
        }
        Table table = new Table(family, "scalar", "packed", "vector", "scalar / vector");
        rows.forEach((name, times) -> table.row(List.of(
                name, whole(times[0]), whole(times[1]), whole(times[2]), Table.format("%.1f", times[0] / times[2]))));
        return table;
    }

    static Table allocation(List<Path> clips) throws RunnerException {
        Table table = new Table("Bytes allocated for each frame", "1 thread", "2 threads");
        for (Path clip : clips) {
            List<String> row = new ArrayList<>(List.of(SpeedCommand.name(clip)));
            for (RunResult result : run(new OptionsBuilder()
                    .include("DecodeBenchmark")
                    .param("file", clip.toString())
                    .addProfiler(GCProfiler.class))) {
                row.add(whole(
                        Objects.requireNonNull(result.getSecondaryResults().get("gc.alloc.rate.norm"))
                                .getScore()));
            }
            table.row(row);
        }
        return table;
    }

    private static Collection<RunResult> run(ChainedOptionsBuilder options) throws RunnerException {
        return new Runner(options.verbosity(VerboseMode.SILENT)
                        .shouldFailOnError(true)
                        .build())
                .run();
    }

    private static String whole(double value) {
        return Table.format("%,.0f", value);
    }
}
