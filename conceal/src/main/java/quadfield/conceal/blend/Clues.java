package quadfield.conceal.blend;

import static quadfield.conceal.blend.Approximate.log2;

import java.util.Arrays;
import quadfield.conceal.block.Side;

/**
 * What speaks for or against each candidate at each node, as numbers of about unit size.
 *
 * <p>An error becomes its logarithm less that of the best candidate, so that the clues are the same
 * whatever the contrast. A change here needs new weights for the {@link Network}.
 */
public final class Clues {
    static final int NEAR_BOUNDARY = 0;
    static final int WHOLE_BOUNDARY = 1;
    static final int NEAR_PATH = 2;
    static final int WHOLE_PATH = 3;
    private static final int SPEED = 4;
    private static final int FRACTIONS = 5;
    private static final int AGE = 6;
    private static final int OPPOSITE = 7;

    /** From here on, two for each witness: its share of votes, and the distance from its mean. */
    private static final int WITNESSES = 8;

    /** Errors below this many grey levels are noise. */
    private static final float NOISE = 0.5f;

    /** How many clues a candidate has at a node. */
    final int count;

    /** By node, then by candidate and clue. */
    final float[][] values;

    /** By node and clue: the logarithm of the best candidate's error, for the four kinds of error. */
    final float[][] leastErrors;

    /** By node: the logarithm of the {@link Evidence#texture} nearby, and of the distance to the nearest strip. */
    final float[] texture;

    final float[] depth;

    private final Effort effort;
    private final float[][] nearSegments;
    private final float[][] nearNodes;
    private final float[] allSegments;
    private final float[] allNodes;

    Clues(Effort effort) {
        this.effort = effort;
        count = count(effort);
        values = new float[effort.nodes][effort.candidates() * count];
        leastErrors = new float[effort.nodes][WHOLE_PATH + 1];
        texture = new float[effort.nodes];
        depth = new float[effort.nodes];
        nearSegments = new float[effort.nodes][4 * effort.across];
        allSegments = new float[4 * effort.across];
        allNodes = new float[effort.nodes];
        Arrays.fill(allNodes, 1f / effort.nodes);
        nearNodes = new float[effort.nodes][effort.nodes];
        for (int node = 0; node < effort.nodes; node++) {
            for (int other = 0; other < effort.nodes; other++) {
                float dx = effort.nodeX(node) - effort.nodeX(other);
                float dy = effort.nodeY(node) - effort.nodeY(other);
                nearNodes[node][other] = square(1 / (24 + dx * dx + dy * dy));
            }
            normalise(nearNodes[node], effort.nodes);
        }
    }

    /** How many clues a candidate has at a node. The second pass's last is its dissent from the first. */
    public static int count(Effort effort) {
        return WITNESSES + 2 * effort.witnesses() + (effort.isSecondPass() ? 1 : 0);
    }

    /** The clue that holds the root of a witness's share of votes. */
    static int votesOf(int witness) {
        return WITNESSES + 2 * witness;
    }

    void collect(Scene scene, Proposals proposals, Evidence evidence) {
        Candidates candidates = proposals.candidates;
        int segments = evidence.sideCount * effort.across;
        weighSegments(evidence, segments);
        for (int candidate = 0; candidate < candidates.count(); candidate++) {
            describeErrors(evidence, segments, candidate);
            describeVector(scene, proposals, candidate);
        }
        for (int node = 0; node < effort.nodes; node++) {
            texture[node] = logError(evidence.texture, nearSegments[node], segments);
            for (int clue = 0; clue <= WHOLE_PATH; clue++) {
                leastErrors[node][clue] = subtractLeast(values[node], clue, candidates.count());
            }
        }
    }

    private void weighSegments(Evidence evidence, int segments) {
        for (int node = 0; node < effort.nodes; node++) {
            float nearest = 128 * 128;
            for (int segment = 0; segment < segments; segment++) {
                int place = segment / effort.across;
                Side side = evidence.sides[place];
                float along = (segment % effort.across + 0.5f) * effort.spacing;
                float outward = 8 + 16 * evidence.gaps[place] + Evidence.THICKNESS / 2f;
                float dx = effort.nodeX(node) - (side.isHorizontal() ? along : 8 + side.dx * outward);
                float dy = effort.nodeY(node) - (side.isHorizontal() ? 8 + side.dy * outward : along);
                float squared = dx * dx + dy * dy;
                nearest = squared < nearest ? squared : nearest;
                nearSegments[node][segment] = square(1 / (16 + squared));
                allSegments[segment] = 1 / outward;
            }
            normalise(nearSegments[node], segments);
            depth[node] = log2(nearest) / 2;
        }
        normalise(allSegments, segments);
    }

    private void describeErrors(Evidence evidence, int segments, int candidate) {
        float wholeBoundary = logError(evidence.boundary[candidate], allSegments, segments);
        float wholePath = logError(evidence.path[candidate], allNodes, effort.nodes);
        int at = candidate * count;
        for (int node = 0; node < effort.nodes; node++) {
            float[] clues = values[node];
            clues[at + NEAR_BOUNDARY] = logError(evidence.boundary[candidate], nearSegments[node], segments);
            clues[at + WHOLE_BOUNDARY] = wholeBoundary;
            clues[at + NEAR_PATH] = logError(evidence.path[candidate], nearNodes[node], effort.nodes);
            clues[at + WHOLE_PATH] = wholePath;
            if (effort.isSecondPass()) {
                clues[at + count - 1] = logError(evidence.dissent[candidate], nearNodes[node], effort.nodes) / 2;
            }
        }
    }

    private void describeVector(Scene scene, Proposals proposals, int candidate) {
        Candidates candidates = proposals.candidates;
        int distance = scene.distance(candidates.reference(candidate));
        float vx = scene.velocity(candidates.x(candidate), distance);
        float vy = scene.velocity(candidates.y(candidate), distance);
        float speed = logLength(vx, vy);
        float fractions = Integer.signum(candidates.x(candidate) & 3) + Integer.signum(candidates.y(candidate) & 3);
        float age = log2(Math.abs(distance / (float) scene.distance(0)));
        int at = candidate * count;
        for (int node = 0; node < effort.nodes; node++) {
            float[] clues = values[node];
            clues[at + SPEED] = speed;
            clues[at + FRACTIONS] = fractions / 2;
            clues[at + AGE] = age;
            clues[at + OPPOSITE] = scene.isOpposite(distance) ? 1 : 0;
            for (int kind = 0; kind < proposals.witnesses.length; kind++) {
                Witness witness = proposals.witnesses[kind];
                float share = 0;
                float away = 0;
                if (witness.isPresent()) {
                    share = (float) Math.sqrt(candidates.votes(candidate, kind, node) / witness.weight[node]);
                    away = logLength(vx - witness.meanX[node], vy - witness.meanY[node]);
                }
                clues[at + votesOf(kind)] = share;
                clues[at + votesOf(kind) + 1] = away;
            }
        }
    }

    private float subtractLeast(float[] clues, int clue, int candidates) {
        float least = Float.MAX_VALUE;
        for (int at = clue; at < candidates * count; at += count) {
            least = clues[at] < least ? clues[at] : least;
        }
        for (int at = clue; at < candidates * count; at += count) {
            clues[at] -= least;
        }
        return least;
    }

    /** About half the logarithm of a vector's length, and 0 for no length. */
    static float logLength(float x, float y) {
        return log2(1 + x * x + y * y) / 4;
    }

    private static float logError(float[] errors, float[] weights, int length) {
        float sum = NOISE;
        for (int i = 0; i < length; i++) {
            sum += errors[i] * weights[i];
        }
        return log2(sum);
    }

    private static void normalise(float[] weights, int length) {
        float sum = 0;
        for (int i = 0; i < length; i++) {
            sum += weights[i];
        }
        for (int i = 0; i < length; i++) {
            weights[i] /= sum;
        }
    }

    private static float square(float value) {
        return value * value;
    }
}
