package quadfield.kernels.vector;

import java.util.ArrayList;
import java.util.List;
import quadfield.kernels.Drill;

/**
 * The drills of the transform and deblocking kernels. They call the vector methods directly, so that
 * the code around those is compiled from what a real stream does.
 */
final class ReconstructionDrills {
    private static final int STRIDE = Transposition.ROW;

    private ReconstructionDrills() {}

    static List<Drill> transform() {
        List<Drill> drills = withTransposition(new Vector8x8().drills());
        drills.add(new VectorTransform.Columns(new long[16]).drill(new byte[4 * STRIDE], 0, STRIDE));
        return drills;
    }

    static List<Drill> deblock() {
        return withTransposition(new EdgeFilters().drills());
    }

    private static List<Drill> withTransposition(List<Drill> others) {
        byte[] rows = new byte[4 * STRIDE];
        List<Drill> drills = new ArrayList<>(others);
        drills.add(Drills.of(Drills.STAGE, (from, idle) -> Transposition.part(rows, idle ? Stage.IDLE : from, 0), 0));
        return drills;
    }
}
