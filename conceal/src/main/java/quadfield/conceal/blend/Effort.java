package quadfield.conceal.blend;

import java.util.Arrays;

/**
 * How much work a {@link Blend} spends on a macroblock, and the shapes that follow from that.
 *
 * <p>Candidates are weighed at a square grid of <em>nodes</em>. The samples are mixed in sixteen 4x4
 * <em>tiles</em>, whose weights lie between those of the nodes around them. Both are in raster order.
 */
public enum Effort {
    /** One pass, with a node in each 8x8 block. */
    AUTO(2, 12, 0, 24, new float[] {1, 0, 0.7f, 0.3f, 0.3f, 0.7f, 0, 1}),

    /** A second pass over the result of {@link #AUTO}, with a node in each tile and a local search. */
    BEST(4, 28, 20, 40, new float[] {0.8f, 0.2f, 0, 0, 0.2f, 0.6f, 0.2f, 0, 0, 0.2f, 0.6f, 0.2f, 0, 0, 0.2f, 0.8f});

    public static final int TILES = 16;

    public final int nodes;

    /** Nodes in a row. */
    final int across;

    /** The samples from one node to the next. */
    final int spacing;

    /** How many of the proposed candidates are measured. */
    final int shortlist;

    /** How many more the local search may add. */
    final int explored;

    final int hiddenUnits;

    @SuppressWarnings("ImmutableEnumChecker") // Filled by the constructor, and never handed out.
    private final float[] shares;

    /** Takes a node's share in a tile along one axis, as a matrix of tiles by nodes. */
    Effort(int across, int shortlist, int explored, int hiddenUnits, float[] alongAxis) {
        this.across = across;
        this.shortlist = shortlist;
        this.explored = explored;
        this.hiddenUnits = hiddenUnits;
        nodes = across * across;
        spacing = 16 / across;
        shares = new float[TILES * nodes];
        for (int tile = 0; tile < TILES; tile++) {
            for (int node = 0; node < nodes; node++) {
                shares[node * TILES + tile] =
                        alongAxis[tile % 4 * across + node % across] * alongAxis[tile / 4 * across + node / across];
            }
        }
    }

    /** A node's share in a tile. The shares in a tile add up to 1. */
    public float share(int tile, int node) {
        return shares[node * TILES + tile];
    }

    /** The tile of a luma sample, by its raster index in the macroblock. */
    public static int tileOf(int sample) {
        return (sample >> 6) * 4 + (sample >> 2 & 3);
    }

    /** Turns values at the nodes into values at the tiles. */
    public void spread(float[] atNodes, int from, float[] atTiles, int to) {
        Arrays.fill(atTiles, to, to + TILES, 0);
        for (int node = 0; node < nodes; node++) {
            float value = atNodes[from + node];
            for (int tile = 0; tile < TILES; tile++) {
                atTiles[to + tile] += shares[node * TILES + tile] * value;
            }
        }
    }

    boolean isSecondPass() {
        return explored > 0;
    }

    /** The most candidates that are measured. */
    public int candidates() {
        return shortlist + explored;
    }

    /** How many of the {@link Witness} kinds take part. */
    int witnesses() {
        return isSecondPass() ? Witness.COUNT : Witness.FIRST_PASS;
    }

    /** A node's place in the macroblock, in luma samples. */
    float nodeX(int node) {
        return (node % across + 0.5f) * spacing;
    }

    float nodeY(int node) {
        int row = node / across;
        return (row + 0.5f) * spacing;
    }
}
