package quadfield.kernels.vector;

import quadfield.kernels.Drill;

/**
 * One part of a kernel that as a whole would pass C2's inlining cutoff (see {@link Strips}). The parts
 * hand on their values in {@link #lanes}. All are reached through the one virtual call in {@link #run},
 * which sees too many classes for C2 to inline them, and so to join them up again.
 */
abstract class Stage {
    /** The position for which a stage returns at once. See {@link Drills}. */
    static final int IDLE = -1;

    /** Rows of one vector each, which the stages of a kernel share. */
    final short[] lanes;

    Stage(short[] lanes) {
        this.lanes = lanes;
    }

    /** Static, or else C2 would learn the stage's class from each caller's own profile. */
    static void run(Stage stage, byte[] a, int pos, int stride, int first, int second) {
        stage.apply(a, pos, stride, first, second);
    }

    /** The drill of a stage whose branches depend on its stride alone. */
    final Drill drill(byte[] a, int pos, int... strides) {
        return Drills.of(Drills.STAGE, (stride, idle) -> run(this, a, idle ? IDLE : pos, stride, 0, 0), strides);
    }

    /** Each kernel defines its two arguments. */
    abstract void apply(byte[] a, int pos, int stride, int first, int second);
}
