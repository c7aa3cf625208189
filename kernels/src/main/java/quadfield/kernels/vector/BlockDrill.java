package quadfield.kernels.vector;

import quadfield.kernels.Drill;
import quadfield.kernels.Interpolation;
import quadfield.kernels.inter.BlockKernel;

/** The {@link Drills} of block kernels, whose idle calls are for no rows. Their branches depend on the mode alone. */
final class BlockDrill {
    private static final int ROWS = 4;
    private static final int STRIDE = 3 * Interpolation.SPAN;
    private static final int ORIGIN = 2 * STRIDE + 2;

    private BlockDrill() {}

    static Drill of(BlockKernel kernel, int... modes) {
        return spaced(Drills.SPARSE, kernel, modes);
    }

    static Drill dense(BlockKernel kernel, int... modes) {
        return spaced(Drills.DENSE, kernel, modes);
    }

    private static Drill spaced(int spacing, BlockKernel kernel, int[] modes) {
        byte[] src = new byte[STRIDE * (ROWS + 6)];
        byte[] dst = new byte[STRIDE * ROWS];
        Drills.Call call = (mode, idle) ->
                BlockKernel.run(kernel, dst, 0, STRIDE, src, ORIGIN, STRIDE, Strips.WIDTH, idle ? 0 : ROWS, mode);
        return Drills.of(spacing, call, modes);
    }
}
