package quadfield.conceal.blend;

import static quadfield.conceal.blend.Approximate.log2;
import static quadfield.conceal.blend.Witness.ADJUSTED;
import static quadfield.conceal.blend.Witness.NEIGHBOURS;
import static quadfield.conceal.blend.Witness.OLDER;
import static quadfield.conceal.blend.Witness.RECENT;

/**
 * The facts at each node that decide which {@link Clues} to believe: how deep it lies in its hole,
 * how well the best candidates fit, and how far the witnesses agree. They are the {@link Network}'s
 * inputs, scaled to about unit size, so a change here needs new weights.
 */
final class Situation {
    private static final int GENERAL_FACTS = 22;
    private static final int FACTS_PER_WITNESS = 3;

    /** By node and fact. */
    final float[][] values;

    private float[] facts;
    private int next;

    Situation(Effort effort) {
        values = new float[effort.nodes][count(effort)];
        facts = values[0];
    }

    static int count(Effort effort) {
        return GENERAL_FACTS + FACTS_PER_WITNESS * effort.witnesses();
    }

    void collect(Scene scene, Proposals proposals, Evidence evidence, Clues clues) {
        for (int node = 0; node < values.length; node++) {
            facts = values[node];
            next = 0;
            describePicture(scene);
            describeHole(proposals, evidence, clues, node);
            describeFit(clues, proposals.candidates.count(), node);
            describeWitnesses(proposals.witnesses, node);
        }
    }

    private void describePicture(Scene scene) {
        put(scene.intra ? 1 : 0);
        put(scene.opposite == Scene.NONE ? 0 : 1);
        put(scene.older == Scene.NONE ? 1 : 0);
        float span = scene.older == Scene.NONE ? 2 : scene.distance(scene.partner(0)) / (float) scene.distance(0);
        put(log2(Math.min(Math.abs(span), 4)) - 1);
    }

    private void describeHole(Proposals proposals, Evidence evidence, Clues clues, int node) {
        int touching = 0;
        for (int place = 0; place < evidence.sideCount; place++) {
            touching += evidence.gaps[place] == 0 ? 1 : 0;
        }
        put(touching / 2f);
        put(evidence.sideCount == 0 ? 1 : 0);
        put(clues.depth[node] / 2 - 2);
        put(clues.texture[node] / 2 - 1);
        put(proposals.intraShare);
        put(log2(proposals.candidates.count()) / 2 - 1);
    }

    private void describeFit(Clues clues, int candidates, int node) {
        for (float least : clues.leastErrors[node]) {
            put(least / 2);
        }
        float[] all = clues.values[node];
        float boundary = 0;
        float path = 0;
        int bestAtBoundary = 0;
        int carried = 0;
        int recentVotes = Clues.votesOf(RECENT);
        for (int at = 0; at < candidates * clues.count; at += clues.count) {
            boundary += all[at + Clues.NEAR_BOUNDARY];
            path += all[at + Clues.NEAR_PATH];
            bestAtBoundary = all[at + Clues.NEAR_BOUNDARY] < all[bestAtBoundary] ? at : bestAtBoundary;
            carried = all[at + recentVotes] > all[carried + recentVotes] ? at : carried;
        }
        put(boundary / candidates);
        put(path / candidates);
        put(all[bestAtBoundary + Clues.NEAR_PATH]);
        put(all[carried + Clues.WHOLE_BOUNDARY]);
    }

    private void describeWitnesses(Witness[] witnesses, int node) {
        for (Witness witness : witnesses) {
            put(log2(witness.weight[node] + 1f / 4096) / 6 + 1);
            put(log2(1 + witness.variance[node]) / 4);
            put(Clues.logLength(witness.meanX[node], witness.meanY[node]));
        }
        put(disagreement(witnesses[NEIGHBOURS], witnesses[RECENT], node));
        put(disagreement(witnesses[NEIGHBOURS], witnesses[ADJUSTED], node));
        put(disagreement(witnesses[RECENT], witnesses[ADJUSTED], node));
        put(disagreement(witnesses[RECENT], witnesses[OLDER], node));
    }

    private static float disagreement(Witness one, Witness other, int node) {
        return one.isPresent() && other.isPresent()
                ? Clues.logLength(one.meanX[node] - other.meanX[node], one.meanY[node] - other.meanY[node])
                : 0;
    }

    private void put(float fact) {
        facts[next++] = fact;
    }
}
