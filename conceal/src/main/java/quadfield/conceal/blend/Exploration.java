package quadfield.conceal.blend;

import quadfield.conceal.block.Side;
import quadfield.conceal.block.Vectors;

/** The local search of the second pass: adds and measures the vectors around the most promising candidates. */
final class Exploration {
    private Exploration() {}

    static void widen(Scene scene, Effort effort, Candidates candidates, Evidence evidence) {
        int limit = Math.min(candidates.count() + effort.explored, effort.candidates());
        int segments = evidence.sideCount * effort.across;
        surround(scene, candidates, evidence, least(evidence.dissent, candidates, effort.nodes), 2, limit);
        for (int step = 2; step > 0; step--) {
            if (segments > 0) {
                surround(scene, candidates, evidence, least(evidence.boundary, candidates, segments), step, limit);
            }
            surround(scene, candidates, evidence, least(evidence.path, candidates, effort.nodes), step, limit);
        }
        surround(scene, candidates, evidence, least(evidence.dissent, candidates, effort.nodes), 1, limit);
        surround(scene, candidates, evidence, least(evidence.dissent, candidates, effort.nodes), 5, limit);
    }

    private static int least(float[][] errors, Candidates candidates, int length) {
        int best = 0;
        float least = Float.MAX_VALUE;
        for (int candidate = 0; candidate < candidates.count(); candidate++) {
            float sum = 0;
            for (int i = 0; i < length; i++) {
                sum += errors[candidate][i];
            }
            if (sum < least) {
                least = sum;
                best = candidate;
            }
        }
        return best;
    }

    private static void surround(
            Scene scene, Candidates candidates, Evidence evidence, int centre, int step, int limit) {
        for (Side side : Side.ALL) {
            int next = candidates.count();
            int vx = Vectors.round(candidates.x(centre) + side.dx * step);
            int vy = Vectors.round(candidates.y(centre) + side.dy * step);
            if (next < limit && candidates.add(candidates.reference(centre), vx, vy) == next) {
                evidence.measure(scene, candidates, next);
            }
        }
    }
}
