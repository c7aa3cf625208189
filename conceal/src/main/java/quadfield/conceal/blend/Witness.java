package quadfield.conceal.blend;

import java.util.Arrays;

/** One kind of source for a lost macroblock's motion, and the velocity that it expects at each node. */
final class Witness {
    /** The blocks that arrived around the hole. */
    static final int NEIGHBOURS = 0;

    /** The blocks of the most telling reference, moved on to this picture. */
    static final int RECENT = 1;

    /** The recent motion here, changed as the neighbours' has changed since. */
    static final int ADJUSTED = 2;

    /** As {@link #RECENT}, from the next reference. */
    static final int OLDER = 3;

    /** What the first pass settled on, here and in the holes around. */
    static final int FIRST_PASS = 4;

    static final int COUNT = 5;

    /** A vote from this many samples away, squared, counts a quarter. */
    private static final float REACH_SQUARED = 40;

    /** At each node: the votes' total weight, their mean velocity, and their variance around it. */
    final float[] weight;

    final float[] meanX;
    final float[] meanY;
    final float[] variance;

    /** The weight at each node of the latest vote. */
    final float[] latest;

    private final float[] nodeX;
    private final float[] nodeY;

    Witness(Effort effort) {
        weight = new float[effort.nodes];
        meanX = new float[effort.nodes];
        meanY = new float[effort.nodes];
        variance = new float[effort.nodes];
        latest = new float[effort.nodes];
        nodeX = new float[effort.nodes];
        nodeY = new float[effort.nodes];
        for (int node = 0; node < effort.nodes; node++) {
            nodeX[node] = effort.nodeX(node);
            nodeY[node] = effort.nodeY(node);
        }
    }

    void clear() {
        Arrays.fill(weight, 0);
        Arrays.fill(meanX, 0);
        Arrays.fill(meanY, 0);
        Arrays.fill(variance, 0);
    }

    /** Counts a velocity that was seen at (x, y), measured from the macroblock's corner. */
    void vote(float x, float y, float vx, float vy) {
        float square = vx * vx + vy * vy;
        for (int node = 0; node < weight.length; node++) {
            float dx = x - nodeX[node];
            float dy = y - nodeY[node];
            float nearness = REACH_SQUARED / (REACH_SQUARED + dx * dx + dy * dy);
            float vote = nearness * nearness;
            latest[node] = vote;
            weight[node] += vote;
            meanX[node] += vote * vx;
            meanY[node] += vote * vy;
            variance[node] += vote * square;
        }
    }

    /** Turns the sums into means, after the last vote. */
    void close() {
        for (int node = 0; node < weight.length && isPresent(); node++) {
            float scale = 1 / weight[node];
            float x = meanX[node] * scale;
            float y = meanY[node] * scale;
            meanX[node] = x;
            meanY[node] = y;
            variance[node] = Math.abs(variance[node] * scale - x * x - y * y);
        }
    }

    boolean isPresent() {
        return weight[0] > 0;
    }

    /** The mean over the nodes of {@link #meanX} or {@link #meanY}. */
    static float overall(float[] means) {
        float sum = 0;
        for (float mean : means) {
            sum += mean;
        }
        return sum / means.length;
    }
}
