package quadfield.bench.loss;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import quadfield.bench.Table;
import quadfield.conceal.Concealers;
import quadfield.conceal.published.Hybrid;
import quadfield.conceal.published.Hybrid.Step;
import quadfield.kernels.Concealer;

/** The tables of mean luma PSNR. Each cell gives the tuning sequences, then the held-out ones. */
final class QualityTables {
    /** The losses that the tables compare, in percent. */
    static final List<Integer> RATES = List.of(1, 5, 10);

    private static final int SEEDS = 2;

    /** The trials behind one cell. */
    private record Column(List<Trial> tuning, List<Trial> heldOut) {
        String measure(ToDoubleFunction<Trial> quality) {
            return mean(tuning, quality) + " / " + mean(heldOut, quality);
        }

        private static String mean(List<Trial> trials, ToDoubleFunction<Trial> quality) {
            return Table.format(
                    "%.2f", trials.stream().mapToDouble(quality).average().orElseThrow());
        }
    }

    private final Workshop workshop;
    private final List<Clip> tuning;
    private final List<Clip> heldOut;

    QualityTables(Workshop workshop) {
        this.workshop = workshop;
        tuning = Footage.forTests(workshop, Footage.TUNING);
        heldOut = Footage.forTests(workshop, Footage.HELD_OUT);
    }

    /** Every method and FFmpeg, at each rate of random loss. */
    Table rates() {
        return methods(new Table("Method", "1% loss", "5% loss", "10% loss"), Concealers.names(), rateColumns());
    }

    /** The main methods and FFmpeg, under the other kinds of loss. */
    Table kinds() {
        List<Column> columns = Stream.of(Scenario.BURSTS, Scenario.HIGH, Scenario.FRAMES)
                .map(scenario -> column(scenario, scenario.percent))
                .toList();
        List<String> names = List.of("auto", "best", "bma", "extrapolate1", "extrapolate2");
        return methods(new Table("Method", "Bursts, 10%", "High profile, 5%", "Whole pictures, 5%"), names, columns);
    }

    /** Each step of {@code hybrid} on top of those before it. */
    Table ladder() {
        Table table = new Table("Step", "1% loss", "5% loss", "10% loss");
        List<Column> columns = rateColumns();
        Set<Step> steps = EnumSet.noneOf(Step.class);
        addRow(table, "1. copy", columns, new Hybrid(steps));
        for (Step step : Step.values()) {
            steps.add(step);
            addRow(table, label(step), columns, new Hybrid(steps));
        }
        return table;
    }

    private static String label(Step step) {
        return switch (step) {
            case MATCHING -> "2. boundary matching";
            case MISMATCH_TEST -> "3. spatial if the match is bad";
            case MOTION_TEST -> "4. spatial if the vectors are long";
            case INTRA_TEST -> "5. spatial among intra blocks";
            case SMALL_BLOCKS -> "6. 8x8 blocks";
            case SMOOTHING -> "3x3 smoothing";
        };
    }

    private Table methods(Table table, List<String> names, List<Column> columns) {
        addRow(table, "nothing lost", columns, (Column column) -> column.measure(Trial::undamagedQuality));
        for (String name : names) {
            addRow(table, "`" + name + "`", columns, Concealers.create(name));
        }
        addRow(table, "FFmpeg", columns, (Column column) -> column.measure(trial -> trial.ffmpegQuality(workshop)));
        return table;
    }

    private static void addRow(Table table, String label, List<Column> columns, Concealer concealer) {
        addRow(table, label, columns, (Column column) -> column.measure(trial -> trial.quality(concealer)));
    }

    private static void addRow(Table table, String label, List<Column> columns, Function<Column, String> cell) {
        List<String> cells = new ArrayList<>(List.of(label));
        columns.stream().map(cell).forEach(cells::add);
        table.row(cells);
    }

    private List<Column> rateColumns() {
        return RATES.stream().map(percent -> column(Scenario.RANDOM, percent)).toList();
    }

    private Column column(Scenario scenario, int percent) {
        return new Column(trials(tuning, scenario, percent), trials(heldOut, scenario, percent));
    }

    private static List<Trial> trials(List<Clip> clips, Scenario scenario, int percent) {
        return IntStream.range(0, SEEDS)
                .boxed()
                .flatMap(seed -> clips.stream().map(clip -> new Trial(clip, scenario, percent, seed)))
                .toList();
    }
}
