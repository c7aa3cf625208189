package quadfield.kernels;

import java.util.List;
import java.util.function.LongSupplier;

/** The progress of one family's drills. Vector code allocates until C2 has compiled it, and then stops. */
final class Training {
    /** Where allocation cannot be measured, so many pauses are taken to be enough for the compiler. */
    static final int BLIND_WAITS = 100;

    /**
     * While C2's queue is long, the JVM runs a method without counting its calls towards compilation.
     * So a drill may be cold after all its rounds, and must still be heated between the pauses.
     */
    static final int ROUNDS_PER_WAIT = 64;

    private final Drill[] drills;
    private final boolean[] compiled;
    private final LongSupplier allocated;
    private int round;
    private int waits;

    Training(List<Drill> drills, LongSupplier allocated) {
        this.drills = drills.toArray(new Drill[0]);
        this.compiled = new boolean[this.drills.length];
        this.allocated = allocated;
    }

    /** What the last round showed. */
    enum State {
        /** Some kernel needs more calls before the compiler will take it. */
        HEATING,
        /** All are hot, and some not yet compiled. */
        WAITING,
        COMPILED
    }

    /** Runs one round of each drill that is not yet compiled. */
    State step() {
        boolean heating = false;
        boolean pending = false;
        round++;
        for (int i = 0; i < drills.length; i++) {
            compiled[i] = compiled[i] || runsCompiled(drills[i]);
            pending |= !compiled[i];
            heating |= !compiled[i] && round < drills[i].rounds();
        }
        if (heating || (pending && round % ROUNDS_PER_WAIT != 0)) {
            return State.HEATING;
        }
        waits++;
        return pending ? State.WAITING : State.COMPILED;
    }

    /** How often it has waited for the compiler. */
    int waits() {
        return waits;
    }

    private boolean runsCompiled(Drill drill) {
        long before = allocated.getAsLong();
        drill.round().run();
        return before == AllocationMeter.UNKNOWN ? waits >= BLIND_WAITS : allocated.getAsLong() == before;
    }
}
