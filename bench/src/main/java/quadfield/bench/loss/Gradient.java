package quadfield.bench.loss;

import static quadfield.conceal.blend.Effort.TILES;
import static quadfield.conceal.blend.Finish.INPAINT;
import static quadfield.conceal.blend.Finish.SEAM;
import static quadfield.conceal.blend.Finish.SHADE;
import static quadfield.conceal.blend.Finish.SOFTEN;

import java.util.Arrays;
import quadfield.conceal.blend.Clues;
import quadfield.conceal.blend.Effort;
import quadfield.conceal.blend.Finish;
import quadfield.conceal.blend.Lesson;
import quadfield.conceal.blend.Network;
import quadfield.conceal.blend.Softening;
import quadfield.conceal.blend.Verdict;
import quadfield.conceal.block.Vectors;

/**
 * Replays the repair of a macroblock without rounding, and traces its squared error back to the
 * network's weights. The result is the gradient up to a constant factor, which Adam ignores.
 */
final class Gradient {
    private static final int SAMPLES = 256;

    /** The blur works on integers, in this many steps to a grey level. */
    private static final float BLUR_STEPS = 64;

    /** The sum over the lessons so far, by weight. */
    final float[] sums;

    private final Network network;
    private final Effort effort;
    private final Verdict verdict;
    private final int clueCount;
    private final float[] tileShares = new float[TILES];
    private final float[] mixed = new float[SAMPLES];
    private final float[] filled = new float[SAMPLES];
    private final float[] blurred = new float[SAMPLES];
    private final float[] errors = new float[SAMPLES];
    private final float[] scratch = new float[SAMPLES];
    private final int[] window = new int[Softening.WINDOW * Softening.WINDOW];

    // How the error changes with each of these.
    private final float[] byAmount = new float[Finish.COUNT * TILES];
    private final float[] byTileShare;
    private final float[] byShare;
    private final float[] byOutput;
    private final float[] byHidden;

    Gradient(Network network) {
        this.network = network;
        effort = network.effort;
        verdict = new Verdict(network);
        clueCount = Clues.count(effort);
        sums = new float[network.weights.length];
        byTileShare = new float[effort.candidates() * TILES];
        byShare = new float[effort.candidates()];
        byOutput = new float[network.outputs];
        byHidden = new float[network.hiddenUnits];
    }

    /** Adds one lesson, and returns its mean squared error. */
    float add(Lesson lesson, byte[] truth, float importance) {
        verdict.reach(lesson.situation(), lesson.clues(), lesson.blocks().length);
        if (lesson.inpainted().length == 0) {
            Arrays.fill(verdict.tileAmounts, INPAINT * TILES, (INPAINT + 1) * TILES, 0);
        }
        float error = replay(lesson, truth);
        // A few hopeless macroblocks would otherwise drown all that can be learnt from the rest.
        float weight = importance / (float) Math.sqrt(1 + importance * error);
        traceFinishes(lesson);
        traceMix(lesson);
        for (int node = 0; node < effort.nodes; node++) {
            traceVerdict(lesson, node, weight);
            traceNetwork(lesson.situation()[node], verdict.hidden[node]);
        }
        return error;
    }

    private float replay(Lesson lesson, byte[] truth) {
        Arrays.fill(mixed, 0);
        for (int candidate = 0; candidate < lesson.blocks().length; candidate++) {
            byte[] block = lesson.blocks()[candidate];
            effort.spread(verdict.shares, candidate * effort.nodes, tileShares, 0);
            for (int i = 0; i < SAMPLES; i += 4) {
                float share = tileShares[Effort.tileOf(i)];
                for (int j = 0; j < 4; j++) {
                    mixed[i + j] += share * (block[i + j] & 0xff);
                }
            }
        }
        for (int i = 0; i < SAMPLES; i++) {
            mixed[i] += amount(SEAM, i) * lesson.seam()[i] + amount(SHADE, i) * lesson.shade()[i];
            filled[i] = mixed[i] + amount(INPAINT, i) * towardInpainting(lesson, i);
        }
        blur(filled, blurred);
        float sum = 0;
        for (int i = 0; i < SAMPLES; i++) {
            errors[i] = filled[i] + amount(SOFTEN, i) * (blurred[i] - filled[i]) - (truth[i] & 0xff);
            sum += errors[i] * errors[i];
        }
        return sum / SAMPLES;
    }

    /** Leaves in {@link #errors} what reaches the mix. */
    private void traceFinishes(Lesson lesson) {
        Arrays.fill(byAmount, 0);
        for (int i = 0; i < SAMPLES; i++) {
            byAmount[SOFTEN * TILES + Effort.tileOf(i)] += errors[i] * (blurred[i] - filled[i]);
            scratch[i] = errors[i] * amount(SOFTEN, i);
        }
        blur(scratch, blurred);
        for (int i = 0; i < SAMPLES; i++) {
            int tile = Effort.tileOf(i);
            errors[i] += blurred[i] - scratch[i];
            byAmount[INPAINT * TILES + tile] += errors[i] * towardInpainting(lesson, i);
            errors[i] *= 1 - amount(INPAINT, i);
            byAmount[SEAM * TILES + tile] += errors[i] * lesson.seam()[i];
            byAmount[SHADE * TILES + tile] += errors[i] * lesson.shade()[i];
        }
    }

    private void traceMix(Lesson lesson) {
        Arrays.fill(byTileShare, 0);
        for (int candidate = 0; candidate < lesson.blocks().length; candidate++) {
            byte[] block = lesson.blocks()[candidate];
            for (int i = 0; i < SAMPLES; i += 4) {
                float sum = 0;
                for (int j = 0; j < 4; j++) {
                    sum += errors[i + j] * (block[i + j] & 0xff);
                }
                byTileShare[candidate * TILES + Effort.tileOf(i)] += sum;
            }
        }
    }

    private void traceVerdict(Lesson lesson, int node, float importance) {
        int candidates = lesson.blocks().length;
        float mean = 0;
        for (int candidate = 0; candidate < candidates; candidate++) {
            byShare[candidate] = gather(byTileShare, candidate, node);
            mean += byShare[candidate] * verdict.shares[candidate * effort.nodes + node];
        }
        Arrays.fill(byOutput, 0);
        for (int candidate = 0; candidate < candidates; candidate++) {
            float byScore = importance * verdict.shares[candidate * effort.nodes + node] * (byShare[candidate] - mean);
            addScaled(byOutput, 0, lesson.clues()[node], candidate * clueCount, clueCount, byScore);
        }
        for (int finish = 0; finish < Finish.COUNT; finish++) {
            float amount = verdict.amounts[finish * effort.nodes + node];
            byOutput[clueCount + finish] = importance * gather(byAmount, finish, node) * amount * (1 - amount);
        }
    }

    private void traceNetwork(float[] situation, float[] hidden) {
        Arrays.fill(byHidden, 0);
        for (int output = 0; output < byOutput.length; output++) {
            int row = network.outputRow(output);
            sums[row] += byOutput[output];
            addScaled(sums, row + 1, hidden, 0, hidden.length, byOutput[output]);
            addScaled(byHidden, 0, network.weights, row + 1, hidden.length, byOutput[output]);
        }
        for (int unit = 0; unit < hidden.length; unit++) {
            if (hidden[unit] > 0) {
                int row = network.hiddenRow(unit);
                sums[row] += byHidden[unit];
                addScaled(sums, row + 1, situation, 0, situation.length, byHidden[unit]);
            }
        }
    }

    /** A node's part of one row of a table by tile. */
    private float gather(float[] table, int row, int node) {
        float sum = 0;
        for (int tile = 0; tile < TILES; tile++) {
            sum += effort.share(tile, node) * table[row * TILES + tile];
        }
        return sum;
    }

    private float amount(int finish, int sample) {
        return verdict.tileAmounts[finish * TILES + Effort.tileOf(sample)];
    }

    private float towardInpainting(Lesson lesson, int sample) {
        return lesson.inpainted().length == 0 ? 0 : (lesson.inpainted()[sample] & 0xff) - mixed[sample];
    }

    /** A lesson has no samples around its macroblock, so the edge is repeated. */
    private void blur(float[] from, float[] to) {
        for (int row = 0; row < Softening.WINDOW; row++) {
            for (int column = 0; column < Softening.WINDOW; column++) {
                int nearest = 16 * Vectors.clamp(row - 2, 0, 15) + Vectors.clamp(column - 2, 0, 15);
                window[row * Softening.WINDOW + column] = (int) (from[nearest] * BLUR_STEPS);
            }
        }
        Softening.blur(window);
        for (int i = 0; i < SAMPLES; i++) {
            to[i] = window[(i >> 4) * Softening.WINDOW + (i & 15)] * (1 / (256 * BLUR_STEPS));
        }
    }

    private static void addScaled(float[] to, int toPos, float[] from, int fromPos, int length, float scale) {
        for (int i = 0; i < length; i++) {
            to[toPos + i] += scale * from[fromPos + i];
        }
    }
}
