package quadfield.bench.experiment;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import quadfield.bench.experiment.Survey.Sample;
import quadfield.partition.protect.Factor;
import quadfield.partition.protect.Significance;

/** Fits the four-factor model to what losses cost (Shao, 2006), and scores a model by its hits. */
final class Fitting {
    private static final Factor[] FACTORS = Factor.values();

    /** The mean of fewer macroblocks is mostly noise. */
    private static final int LEAST_IN_BIN = 20;

    private static final int ROUNDS = 2000;

    /** An inter macroblock: its bin in each factor's table, and the PSNR that its loss costs. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    record Case(int[] bins, double drop) {}

    private Fitting() {}

    static List<Case> cases(List<Sample> samples) {
        List<Case> cases = new ArrayList<>();
        for (Sample sample : samples) {
            for (int i = 0; i < sample.drops().length; i++) {
                int address = i;
                if (!sample.choices().isIntra(address)) {
                    int[] bins = new int[FACTORS.length];
                    Arrays.setAll(bins, factor -> sample.choices().bin(address, factor));
                    cases.add(new Case(bins, sample.drops()[address]));
                }
            }
        }
        return cases;
    }

    /** Takes the cases of each sequence. */
    static Significance fit(List<List<Case>> sequences) {
        double[][] tables = new double[FACTORS.length][];
        Arrays.setAll(tables, factor -> table(sequences, factor));
        return new Significance(weights(sequences, tables), tables);
    }

    /** Normalises each sequence's mean drops, averages those, and normalises again. */
    private static double[] table(List<List<Case>> sequences, int factor) {
        List<double[]> each = sequences.stream()
                .map(cases -> normalised(meanDrops(cases, factor)))
                .toList();
        double[] table = new double[FACTORS[factor].bins];
        for (int i = 0; i < table.length; i++) {
            int bin = i;
            double mean = each.stream()
                    .mapToDouble(values -> values[bin])
                    .filter(Double::isFinite)
                    .average()
                    .orElse(0);
            // Quiet sequences reach their 1 early and have no later bins, which must not make those rank lower.
            table[bin] = bin == 0 ? mean : Math.max(mean, table[bin - 1]);
        }
        return Arrays.stream(normalised(table))
                .map(value -> Double.isFinite(value) ? value : 0)
                .toArray();
    }

    /** NaN for a bin with too few cases. */
    private static double[] meanDrops(List<Case> cases, int factor) {
        double[] sums = new double[FACTORS[factor].bins];
        int[] counts = new int[sums.length];
        for (Case each : cases) {
            sums[each.bins()[factor]] += each.drop();
            counts[each.bins()[factor]]++;
        }
        Arrays.setAll(sums, bin -> counts[bin] < LEAST_IN_BIN ? Double.NaN : sums[bin] / counts[bin]);
        return sums;
    }

    /** Stretches values to span 0 to 1; all NaN if they are equal. */
    private static double[] normalised(double[] values) {
        var range = Arrays.stream(values).filter(Double::isFinite).summaryStatistics();
        return Arrays.stream(values)
                .map(value -> (value - range.getMin()) / (range.getMax() - range.getMin()))
                .toArray();
    }

    /** Non-negative least squares by coordinate descent, scaled to a sum of 1. Each sequence counts alike, whatever its drops. */
    private static double[] weights(List<List<Case>> sequences, double[][] tables) {
        int count = tables.length;
        double[][] normal = new double[count][count + 1];
        sequences.forEach(cases -> addEquations(normal, cases, tables));
        double[] weights = new double[count];
        for (int step = 0; step < ROUNDS * count; step++) {
            int i = step % count;
            double rest = normal[i][count];
            for (int j = 0; j < count; j++) {
                rest -= j == i ? 0 : normal[i][j] * weights[j];
            }
            weights[i] = rest > 0 ? rest / normal[i][i] : 0;
        }
        double sum = Arrays.stream(weights).sum();
        Tool.require(sum > 0, "the sequences have too little motion to fit a model to");
        return Arrays.stream(weights).map(weight -> weight / sum).toArray();
    }

    private static void addEquations(double[][] normal, List<Case> cases, double[][] tables) {
        double total = cases.stream().mapToDouble(Case::drop).sum();
        for (Case each : total > 0 ? cases : List.<Case>of()) {
            for (int i = 0; i < tables.length; i++) {
                double value = tables[i][each.bins()[i]];
                for (int j = 0; j < tables.length; j++) {
                    normal[i][j] += value * tables[j][each.bins()[j]] / cases.size();
                }
                normal[i][tables.length] += value * each.drop() / total;
            }
        }
    }

    /** Of the macroblocks in each picture's truly worst share, the percentage that the model puts in its own top share. */
    static double hitRate(Significance model, List<Sample> samples, double share) {
        long hits = 0;
        long worst = 0;
        for (Sample sample : samples) {
            int most = (int) Math.ceil(share * sample.drops().length);
            int[] truth = Significance.top(sample.drops(), most);
            int[] picked = Significance.top(model.of(sample.choices()), most);
            worst += truth.length;
            hits += truth.length
                    + picked.length
                    - IntStream.concat(Arrays.stream(truth), Arrays.stream(picked))
                            .distinct()
                            .count();
        }
        return 100.0 * (double) hits / (double) worst;
    }
}
