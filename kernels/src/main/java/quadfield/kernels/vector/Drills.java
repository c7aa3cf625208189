package quadfield.kernels.vector;

import quadfield.kernels.Drill;

/**
 * Warms kernels up cheaply. A call counts towards compilation whatever it does, while one that does work
 * before then is very slow, and heats hundreds of the Vector API's own methods for C2 to compile in vain. So a kernel
 * has an argument that makes it return at once, and most of a drill's calls are such idle ones.
 */
final class Drills {
    private static final int CALLS_TO_COMPILE = 5500;

    /** The calls for each real one, where every helper is in a loop. Newer JDKs inline none that under 1 in 118 reach. */
    static final int SPARSE = 64;

    /** The same for other block kernels: JDK 17 inlines no helper that has run under 250 times. */
    static final int DENSE = 12;

    /** The same for stages, whose helpers call others: newer JDKs inline those only after 1,000 runs of their caller. */
    static final int STAGE = 4;

    /** One call of a kernel. */
    interface Call {
        void run(int variant, boolean idle);
    }

    private Drills() {}

    /** A drill whose rounds do real work once for each variant. Between them, the variants take every branch. */
    static Drill of(int spacing, Call call, int... variants) {
        int calls = spacing * variants.length;
        return new Drill(CALLS_TO_COMPILE / calls, () -> {
            for (int i = 0; i < calls; i++) {
                call.run(variants[i % variants.length], i >= variants.length);
            }
        });
    }
}
