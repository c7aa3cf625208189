package quadfield.partition.protect;

import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;

/** The four-factor model: a macroblock's significance is a weighted sum of one table look-up for each {@link Factor}. Immutable. */
public final class Significance {
    private final double[] weights;
    private final double[][] tables;

    /** Takes a weight and a table for each factor, in the order of {@link Factor#values}. */
    public Significance(double[] weights, double[][] tables) {
        this.weights = weights.clone();
        this.tables = Arrays.stream(tables).map(double[]::clone).toArray(double[][]::new);
    }

    public double weight(int factor) {
        return weights[factor];
    }

    public double value(int factor, int bin) {
        return tables[factor][bin];
    }

    /** The significance of each macroblock of a picture. An intra one has none. */
    public double[] of(Choices choices) {
        double[] all = new double[choices.count];
        for (int address = 0; address < all.length; address++) {
            for (int factor = 0; factor < weights.length && !choices.isIntra(address); factor++) {
                all[address] += weights[factor] * tables[factor][choices.bin(address, factor)];
            }
        }
        return all;
    }

    /** The indices of the highest scores above zero, best first; of equal ones, the earlier. */
    public static int[] top(double[] scores, int most) {
        return IntStream.range(0, scores.length)
                .filter(index -> scores[index] > 0)
                .boxed()
                .sorted(Comparator.comparingDouble(index -> -scores[index]))
                .limit(most)
                .mapToInt(Integer::intValue)
                .toArray();
    }
}
