package quadfield.kernels.vector;

import java.util.List;
import quadfield.kernels.Drill;

/**
 * The drills of the transform and deblocking kernels. They call the vector methods directly, so that
 * the code around those is compiled from what a real stream does.
 */
final class ReconstructionDrills {
    /** A round calls a kernel once for each of its two branches. */
    private static final int ROUNDS = 2_600;

    private static final int STRIDE = Transposition.ROW;
    private static final int POS = 4 * STRIDE;
    private static final int THRESHOLDS = 0x2020_2020;

    private ReconstructionDrills() {}

    static List<Drill> transform() {
        byte[] plane = new byte[16 * STRIDE];
        byte[] values = new byte[Vector8x8.SIZE];
        long[] cells = new long[16];
        return List.of(
                new Drill(2 * ROUNDS, () -> VectorTransform.addStrip(plane, 0, STRIDE, cells, 0)),
                new Drill(2 * ROUNDS, () -> Transposition.part(plane, 0, 0)),
                new Drill(ROUNDS, () -> {
                    Vector8x8.pass(values, 0, 0, true);
                    Vector8x8.pass(values, 0, 0, false);
                }),
                new Drill(ROUNDS / 2, () -> {
                    Vector8x8.add(plane, 0, STRIDE, values, false);
                    Vector8x8.add(plane, 0, STRIDE, values, !Wide.SPLIT);
                }));
    }

    static List<Drill> deblock() {
        byte[] plane = new byte[2 * POS];
        return List.of(
                new Drill(2 * ROUNDS, () -> Transposition.part(plane, 0, 0)),
                new Drill(ROUNDS, () -> {
                    EdgeFilters.normalLuma(plane, POS, STRIDE, 0, THRESHOLDS);
                    EdgeFilters.normalLuma(plane, POS, EdgeFilters.TRANSPOSED, 0, THRESHOLDS);
                }),
                new Drill(ROUNDS, () -> {
                    EdgeFilters.chroma(plane, POS, STRIDE, false, 0, THRESHOLDS);
                    EdgeFilters.chroma(plane, POS, STRIDE, true, 0, THRESHOLDS);
                }),
                new Drill(ROUNDS, () -> {
                    EdgeFilters.strongLuma(plane, POS, STRIDE, THRESHOLDS);
                    EdgeFilters.strongLuma(plane, POS, EdgeFilters.TRANSPOSED, THRESHOLDS);
                }));
    }
}
