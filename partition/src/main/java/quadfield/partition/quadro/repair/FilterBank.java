package quadfield.partition.quadro.repair;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import quadfield.kernels.Samples;

/**
 * The filters that fill one component of a field from one set of other fields: one for each tile of the
 * picture and kind of place. Each is fitted to what was learned in its tile, less to that of the tiles
 * around, and a little to the whole picture's. With nothing learned, it leaves the stencil's first guess.
 */
final class FilterBank {
    /** A tile is one cell. In larger pictures it is several, sampled more sparsely, which bounds time and memory. */
    private static final int MAX_TILES = 600;

    private static final float NEIGHBOUR_WEIGHT = 0.5f;

    /** How many samples the whole picture counts for. */
    private static final float GLOBAL_SAMPLES = 400;

    private static final float RIDGE = 1500;

    private final int field;
    private final int sources;
    private final int cellColumns;
    private final int shift;
    private final int columns;
    private final int rows;

    /** By tile and kind; the whole picture is the tile after the last. */
    private final @Nullable Evidence[] evidence;

    private final float[] @Nullable [] filters;

    FilterBank(DamagedFrame frame, int field, int sources) {
        this.field = field;
        this.sources = sources;
        cellColumns = frame.columns;
        int coarseness = 0;
        while (frame.columns * frame.rows >> 2 * coarseness > MAX_TILES && coarseness < 3) {
            coarseness++;
        }
        shift = coarseness;
        columns = ((frame.columns - 1) >> shift) + 1;
        rows = ((frame.rows - 1) >> shift) + 1;
        evidence = new Evidence[(columns * rows + 1) * Stencil.KINDS];
        filters = new float[evidence.length][];
    }

    private int tileOf(int cell) {
        return (cell / cellColumns >> shift) * columns + (cell % cellColumns >> shift);
    }

    /** Learns from a whole frame and its prediction, in the cells that the masks do not skip. */
    void learn(Plane frame, Plane prediction, int[] masks) {
        Stencil stencil = new Stencil(frame, prediction, field, sources);
        Plane target = frame.field(field);
        int inputs = stencil.features.length;
        int side = frame.side();
        int[][][] samples = new int[Stencil.KINDS][inputs + 1][side * side];
        int[] counts = new int[Stencil.KINDS];
        for (int tile = 0; tile < columns * rows; tile++) {
            Arrays.fill(counts, 0);
            for (int i = 0; i < side * side; i++) {
                int x = (tile % columns * side + i % side) << shift;
                int y = (tile / columns * side + i / side) << shift;
                if (x < target.width()
                        && y < target.height()
                        && masks[y / side * cellColumns + x / side] != Compensation.SKIP) {
                    stencil.read(target.at(x, y));
                    int[][] table = samples[stencil.kind];
                    int index = counts[stencil.kind]++;
                    for (int input = 0; input < inputs; input++) {
                        table[input][index] = stencil.features[input];
                    }
                    table[inputs][index] = 16 * target.get(x, y) - stencil.guess;
                }
            }
            for (int kind = 0; kind < Stencil.KINDS; kind++) {
                if (counts[kind] > 0) {
                    Evidence local = new Evidence(inputs);
                    local.add(samples[kind], counts[kind]);
                    evidence(tile, kind, inputs).add(local, 1);
                    evidence(columns * rows, kind, inputs).add(local, 1);
                }
            }
        }
    }

    private Evidence evidence(int tile, int kind, int inputs) {
        Evidence known = evidence[tile * Stencil.KINDS + kind];
        if (known == null) {
            known = new Evidence(inputs);
            evidence[tile * Stencil.KINDS + kind] = known;
        }
        return known;
    }

    /** Fills a cell of the field's own plane, from the merged frame that the stencil reads. */
    void apply(Plane target, Plane frame, Stencil stencil, int cell) {
        Plane places = frame.field(field);
        int side = frame.side();
        int left = cell % cellColumns * side;
        int top = cell / cellColumns * side;
        int tile = tileOf(cell);
        for (int y = top; y < top + side; y++) {
            for (int x = left; x < left + side; x++) {
                stencil.read(places.at(x, y));
                float[] weights = filter(tile, stencil.kind, stencil.features.length);
                float value = (float) stencil.guess + 8;
                for (int i = 0; i < weights.length; i++) {
                    value += weights[i] * (float) stencil.features[i];
                }
                target.set(x, y, Samples.clip((int) value >> 4));
            }
        }
    }

    private float[] filter(int tile, int kind, int inputs) {
        float[] known = filters[tile * Stencil.KINDS + kind];
        if (known == null) {
            known = fit(tile % columns, tile / columns, kind, inputs);
            filters[tile * Stencil.KINDS + kind] = known;
        }
        return known;
    }

    private float[] fit(int column, int row, int kind, int inputs) {
        Evidence whole = evidence[columns * rows * Stencil.KINDS + kind];
        if (whole == null) {
            return new float[0];
        }
        Evidence sum = new Evidence(inputs);
        sum.add(whole, Math.min(1, GLOBAL_SAMPLES / whole.samples()));
        for (int y = Math.max(row - 1, 0); y <= Math.min(row + 1, rows - 1); y++) {
            for (int x = Math.max(column - 1, 0); x <= Math.min(column + 1, columns - 1); x++) {
                Evidence near = evidence[(y * columns + x) * Stencil.KINDS + kind];
                if (near != null) {
                    sum.add(near, (x == column ? 1 : NEIGHBOUR_WEIGHT) * (y == row ? 1 : NEIGHBOUR_WEIGHT));
                }
            }
        }
        return sum.solve(RIDGE);
    }
}
