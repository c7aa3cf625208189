package quadfield.conceal.blend;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Locale;
import java.util.Objects;
import java.util.StringTokenizer;

/**
 * Decides from a node's {@link Situation} what each of the {@link Clues} is worth there, and how much
 * of each {@link Finish} to apply. It is a perceptron with one layer of rectified units.
 *
 * <p>Its weights are a table of numbers: for each hidden unit and then for each output, a row of a
 * bias and one weight for each input. The command {@code loss fit} of the benchmarks makes them.
 */
public final class Network {
    public final Effort effort;
    public final int inputs;
    public final int hiddenUnits;

    /** One for each clue, then one for each finish. */
    public final int outputs;

    public final float[] weights;

    /** Creates a network whose weights are all zero. */
    public Network(Effort effort) {
        this.effort = effort;
        inputs = Situation.count(effort);
        hiddenUnits = effort.hiddenUnits;
        outputs = Clues.count(effort) + Finish.COUNT;
        weights = new float[outputRow(outputs)];
    }

    /** The name of the file of weights, beside this class. */
    public static String fileName(Effort effort) {
        return effort.name().toLowerCase(Locale.ROOT) + ".weights";
    }

    /** Reads the weights that come with the library. */
    static Network load(Effort effort) {
        try (InputStream file = Objects.requireNonNull(Network.class.getResourceAsStream(fileName(effort)))) {
            return parse(effort, new String(file.readAllBytes(), US_ASCII));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** The inverse of {@link #format}. */
    public static Network parse(Effort effort, String text) {
        Network network = new Network(effort);
        StringTokenizer numbers = new StringTokenizer(text);
        if (numbers.countTokens() != network.weights.length) {
            throw new IllegalArgumentException(fileName(effort) + " was fitted to other clues");
        }
        for (int i = 0; i < network.weights.length; i++) {
            network.weights[i] = Integer.parseInt(numbers.nextToken()) / 1000f;
        }
        return network;
    }

    /** The weights as their file has them: in thousandths, a row to a line. */
    public String format() {
        StringBuilder text = new StringBuilder();
        for (int row = 0, at = 0; row < hiddenUnits + outputs; row++) {
            for (int left = row < hiddenUnits ? inputs : hiddenUnits; left >= 0; left--) {
                text.append(Math.round(1000 * weights[at++])).append(left == 0 ? '\n' : ' ');
            }
        }
        return text.toString();
    }

    /** Where a hidden unit's row starts in {@link #weights}. */
    public int hiddenRow(int unit) {
        return unit * (1 + inputs);
    }

    public int outputRow(int output) {
        return hiddenRow(hiddenUnits) + output * (1 + hiddenUnits);
    }

    /** Fills in the hidden units and the outputs of every node. */
    public void evaluate(float[][] situation, float[][] hidden, float[][] results) {
        for (int node = 0; node < effort.nodes; node += 4) {
            layer(situation, hidden, node, hiddenRow(0));
            for (int i = node; i < node + 4; i++) {
                float[] units = hidden[i];
                for (int unit = 0; unit < units.length; unit++) {
                    units[unit] = (units[unit] + Math.abs(units[unit])) / 2;
                }
            }
            layer(hidden, results, node, outputRow(0));
        }
    }

    /** Takes four nodes at once, so that four sums hide each other's latency. */
    private void layer(float[][] from, float[][] to, int node, int at) {
        float[] in0 = from[node];
        float[] in1 = from[node + 1];
        float[] in2 = from[node + 2];
        float[] in3 = from[node + 3];
        for (int unit = 0; unit < to[node].length; unit++, at += in0.length) {
            float sum0 = weights[at++];
            float sum1 = sum0;
            float sum2 = sum0;
            float sum3 = sum0;
            for (int i = 0; i < in0.length; i++) {
                float weight = weights[at + i];
                sum0 += weight * in0[i];
                sum1 += weight * in1[i];
                sum2 += weight * in2[i];
                sum3 += weight * in3[i];
            }
            to[node][unit] = sum0;
            to[node + 1][unit] = sum1;
            to[node + 2][unit] = sum2;
            to[node + 3][unit] = sum3;
        }
    }
}
