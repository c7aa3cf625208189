package quadfield.conceal.blend;

import static quadfield.conceal.blend.Effort.TILES;

import java.util.Arrays;
import quadfield.conceal.block.Patch;
import quadfield.conceal.block.Vectors;
import quadfield.kernels.Picture;
import quadfield.kernels.Samples;

/** Mixes the candidates' predictions by their shares, and records the mixed motion. */
final class Mixer {
    /** The weights in a tile add up to exactly this, so four weighted samples fit a {@code long}. */
    static final int WHOLE = 256;

    private static final long LOW_BYTES = 0x00ff_00ff_00ff_00ffL;
    private static final long FOUR_BYTES = 0xffff_ffffL;
    private static final long HALVES = 0x0080_0080_0080_0080L;

    /** The candidates that have a share worth the work. */
    final int[] chosen;

    int count;

    /** By place in {@link #chosen}, and tile. */
    final int[][] weights;

    private final Effort effort;
    private final float negligible;
    private final float[] totals;
    private final float[] running;
    private final float[] runningInTiles = new float[TILES];
    private final int[] given = new int[TILES];
    private final long[] luma = new long[Patch.SIZE * Patch.SIZE / 4];
    private final long[] chroma = new long[luma.length / 2];

    Mixer(Effort effort) {
        this.effort = effort;
        negligible = 0.4f / effort.candidates();
        chosen = new int[effort.candidates()];
        weights = new int[effort.candidates()][TILES];
        totals = new float[effort.nodes];
        running = new float[effort.nodes];
    }

    /** Mixes the macroblock at (x, y) into {@code result}. */
    void mix(Scene scene, Candidates candidates, Evidence evidence, Verdict verdict, int x, int y, Patch result) {
        choose(verdict, candidates.count());
        weigh(verdict);
        Arrays.fill(luma, HALVES);
        Arrays.fill(chroma, HALVES);
        for (int place = 0; place < count; place++) {
            int candidate = chosen[place];
            Patch block = effort.isSecondPass()
                    ? evidence.blocks[candidate]
                    : evidence.predictLuma(scene, candidates, candidate);
            Picture source = scene.picture(candidates.reference(candidate));
            block.predictChroma(
                    scene.kernels.interpolation(), source, x, y, 16, candidates.x(candidate), candidates.y(candidate));
            accumulate(luma, block.luma, weights[place], 4);
            accumulate(chroma, block.chroma, weights[place], 2);
        }
        narrow(luma, result.luma);
        narrow(chroma, result.chroma);
    }

    /** Gives each 8x8 block the mean velocity of its mix, for the repair of later pictures. */
    void recordMotion(Scene scene, Candidates candidates, int x, int y) {
        for (int block = 0; block < 4; block++) {
            int tile = (block >> 1) * 8 + (block & 1) * 2;
            float vx = 0;
            float vy = 0;
            for (int place = 0; place < count; place++) {
                int[] own = weights[place];
                float share = (own[tile] + own[tile + 1] + own[tile + 4] + own[tile + 5]) / (4f * WHOLE);
                int distance = scene.distance(candidates.reference(chosen[place]));
                vx += share * scene.velocity(candidates.x(chosen[place]), distance);
                vy += share * scene.velocity(candidates.y(chosen[place]), distance);
            }
            int left = x + (block & 1) * 8;
            int top = y + (block >> 1) * 8;
            Vectors.assign(scene.motion, left, top, 8, Vectors.round(vx), Vectors.round(vy), scene.distance(0));
        }
    }

    private void choose(Verdict verdict, int candidates) {
        count = 0;
        Arrays.fill(totals, 0);
        for (int candidate = 0; candidate < candidates; candidate++) {
            if (verdict.largestShare(candidate) > negligible) {
                chosen[count++] = candidate;
                for (int node = 0; node < effort.nodes; node++) {
                    totals[node] += verdict.shares[candidate * effort.nodes + node];
                }
            }
        }
    }

    /** Rounds the running sum of the shares, not each share, so that no rounding error is left over. */
    private void weigh(Verdict verdict) {
        Arrays.fill(running, 0);
        Arrays.fill(given, 0);
        for (int place = 0; place < count; place++) {
            for (int node = 0; node < effort.nodes; node++) {
                running[node] += verdict.shares[chosen[place] * effort.nodes + node] * WHOLE / totals[node];
            }
            effort.spread(running, 0, runningInTiles, 0);
            for (int tile = 0; tile < TILES; tile++) {
                int sum = (int) (runningInTiles[tile] + 0.5f);
                weights[place][tile] = sum - given[tile];
                given[tile] = sum;
            }
        }
    }

    private static void accumulate(long[] sums, byte[] samples, int[] tileWeights, int rowsPerTile) {
        for (int row = 0; row < 4 * rowsPerTile; row++) {
            int tile = rowsPerTile == 4 ? row & -4 : 2 * row & -4;
            long left = Samples.getLong(samples, 16 * row);
            long right = Samples.getLong(samples, 16 * row + 8);
            sums[4 * row] += widen(left & FOUR_BYTES) * tileWeights[tile];
            sums[4 * row + 1] += widen(left >>> 32) * tileWeights[tile + 1];
            sums[4 * row + 2] += widen(right & FOUR_BYTES) * tileWeights[tile + 2];
            sums[4 * row + 3] += widen(right >>> 32) * tileWeights[tile + 3];
        }
    }

    /** Gives each of four samples 16 bits. The middle two change places, and {@link #narrow} changes them back. */
    private static long widen(long four) {
        return (four | four << 24) & LOW_BYTES;
    }

    private static void narrow(long[] sums, byte[] samples) {
        for (int group = 0; group < sums.length; group++) {
            long four = sums[group] >>> 8 & LOW_BYTES;
            Samples.putInt(samples, 4 * group, (int) (four | four >>> 24));
        }
    }
}
