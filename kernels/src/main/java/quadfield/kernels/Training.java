package quadfield.kernels;

import java.util.List;
import java.util.concurrent.TimeUnit;

/** The progress of one family's drills. Vector code allocates until C2 has compiled it, and then stops. */
final class Training {
    /** Where allocation cannot be measured, so many pauses are taken to be enough for the compiler. */
    static final int BLIND_WAITS = 400;

    /**
     * While C2's queue is long, the JVM runs a method without counting its calls towards compilation.
     * So a drill may be cold after all its rounds, and must still be heated between the pauses.
     * More rounds than these would take from the compiler the core that it needs.
     */
    static final int ROUNDS_PER_WAIT = 4;

    /** The last resort, for a JVM whose compiler is never idle. */
    static final int MAX_PAUSES = 20_000;

    private final Drill[] drills;
    private final boolean[] compiled;
    private final Meters meters;
    private final Patience patience = new Patience();
    private int round;
    private int waits;
    private int pauses;

    Training(List<Drill> drills, Meters meters) {
        this.drills = drills.toArray(new Drill[0]);
        this.compiled = new boolean[this.drills.length];
        this.meters = meters;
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
        if (waits == 0) {
            return runRound();
        }
        long start = meters.cpuTime();
        State state = runRound();
        spend(meters.cpuTime() - start);
        return state;
    }

    /** Books a pause for the compiler's sake, unless it would be in vain. */
    boolean takePause(long millis) {
        if (!patience.allowsPause()) {
            return false;
        }
        pauses++;
        spend(TimeUnit.MILLISECONDS.toNanos(millis));
        return true;
    }

    /** Whether the kernels will not stop allocating. */
    boolean isHopeless() {
        return patience.isExhausted() || pauses >= MAX_PAUSES;
    }

    private void spend(long nanos) {
        long compilerTime = meters.compilerTime();
        if (compilerTime != Meters.UNKNOWN && meters.cpuTime() != Meters.UNKNOWN) {
            patience.spend(nanos, compilerTime);
        }
    }

    private State runRound() {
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
        long before = meters.allocated();
        drill.round().run();
        return before == Meters.UNKNOWN ? waits >= BLIND_WAITS : meters.allocated() == before;
    }
}
