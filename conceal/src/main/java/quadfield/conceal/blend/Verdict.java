package quadfield.conceal.blend;

import static quadfield.conceal.blend.Effort.TILES;

/** How a {@link Network} weighs the candidates of one macroblock, and what it does to finish it. */
public final class Verdict {
    /** By node and unit. */
    public final float[][] hidden;

    /** By candidate and node: its share in the mix. The shares at a node add up to 1. */
    public final float[] shares;

    /** By finish and node. */
    public final float[] amounts;

    /** By finish and tile. */
    public final float[] tileAmounts = new float[Finish.COUNT * TILES];

    private final Network network;
    private final float[][] outputs;
    private final int nodes;
    private final int clueCount;

    public Verdict(Network network) {
        this.network = network;
        nodes = network.effort.nodes;
        clueCount = Clues.count(network.effort);
        hidden = new float[nodes][network.hiddenUnits];
        outputs = new float[nodes][network.outputs];
        shares = new float[network.effort.candidates() * nodes];
        amounts = new float[Finish.COUNT * nodes];
    }

    /** Scores each candidate by the sum of its weighted clues; a point more doubles its share. */
    public void reach(float[][] situation, float[][] clues, int candidates) {
        network.evaluate(situation, hidden, outputs);
        for (int node = 0; node < nodes; node++) {
            share(node, score(node, clues[node], candidates), candidates);
            for (int finish = 0; finish < Finish.COUNT; finish++) {
                amounts[finish * nodes + node] = Approximate.logistic(outputs[node][clueCount + finish]);
            }
        }
        for (int finish = 0; finish < Finish.COUNT; finish++) {
            network.effort.spread(amounts, finish * nodes, tileAmounts, finish * TILES);
        }
    }

    /** The largest amount of a finish at any node. */
    float most(int finish) {
        return largest(amounts, finish);
    }

    /** The largest share of a candidate at any node. */
    float largestShare(int candidate) {
        return largest(shares, candidate);
    }

    private float largest(float[] table, int row) {
        float most = 0;
        for (int at = row * nodes; at < (row + 1) * nodes; at++) {
            most = table[at] > most ? table[at] : most;
        }
        return most;
    }

    /** Leaves the scores in {@link #shares}, and returns the highest. */
    private float score(int node, float[] clues, int candidates) {
        float[] worth = outputs[node];
        float highest = -Float.MAX_VALUE;
        for (int candidate = 0; candidate < candidates; candidate++) {
            float score = 0;
            for (int clue = 0; clue < clueCount; clue++) {
                score += worth[clue] * clues[candidate * clueCount + clue];
            }
            shares[candidate * nodes + node] = score;
            highest = score > highest ? score : highest;
        }
        return highest;
    }

    private void share(int node, float highest, int candidates) {
        float sum = 0;
        for (int at = node; at < candidates * nodes; at += nodes) {
            shares[at] = Approximate.exp2(shares[at] - highest);
            sum += shares[at];
        }
        float scale = 1 / sum;
        for (int at = node; at < candidates * nodes; at += nodes) {
            shares[at] *= scale;
        }
    }
}
