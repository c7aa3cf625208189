package quadfield.kernels.vector;

import quadfield.kernels.Drill;
import quadfield.kernels.Interpolation;
import quadfield.kernels.inter.BlockKernel;

/**
 * Warms up a block kernel. Calls count towards compilation whatever they do, so most are for no rows
 * and cost nothing. Real calls must stay above 1 in 118, below which newer JDKs do not inline helpers.
 */
final class BlockDrill implements Runnable {
    private static final int ROWS = 4;
    private static final int CALLS_TO_COMPILE = 5500;
    private static final int STRIDE = 3 * Interpolation.SPAN;
    private static final int ORIGIN = 2 * STRIDE + 2;

    private final byte[] src = new byte[STRIDE * (ROWS + 6)];
    private final byte[] dst = new byte[STRIDE * ROWS];
    private final BlockKernel kernel;
    private final int[] modes;
    private final int emptyCalls;

    private BlockDrill(BlockKernel kernel, int[] modes, int emptyCalls) {
        this.emptyCalls = emptyCalls;
        this.kernel = kernel;
        this.modes = modes;
    }

    /** The drill of a kernel whose branches depend on its mode alone, never on samples. */
    static Drill of(BlockKernel kernel, int... modes) {
        return spaced(kernel, modes, 64);
    }

    /** For a kernel that calls a helper outside its loop: JDK 17 inlines none that has run under 250 times. */
    static Drill dense(BlockKernel kernel, int... modes) {
        return spaced(kernel, modes, 12);
    }

    private static Drill spaced(BlockKernel kernel, int[] modes, int emptyCalls) {
        return new Drill(CALLS_TO_COMPILE / (emptyCalls * modes.length), new BlockDrill(kernel, modes, emptyCalls));
    }

    @Override
    public void run() {
        for (int mode : modes) {
            for (int call = 0; call <= emptyCalls; call++) {
                BlockKernel.run(kernel, dst, 0, STRIDE, src, ORIGIN, STRIDE, Strips.WIDTH, call == 0 ? ROWS : 0, mode);
            }
        }
    }
}
