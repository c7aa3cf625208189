package quadfield.kernels;

import java.util.concurrent.TimeUnit;

/**
 * Tells kernels that wait for the compiler from kernels that it has compiled badly, by how long the
 * compiler has had nothing to do. The time spent on a family counts against it, and time that the
 * compiler reports for any method counts in its favour, so a long queue costs no patience.
 *
 * <p>A compilation is reported only when it ends, which on a busy machine may be late. So after the
 * first second the drills run without pauses and only their own CPU time counts, of which the
 * compiler meanwhile gets as much.
 */
final class Patience {
    static final long SUSPICIOUS = TimeUnit.SECONDS.toNanos(1);
    static final long EXHAUSTED = TimeUnit.SECONDS.toNanos(3);

    private long compilerTime;
    private long idle;

    /**
     * @param spent nanoseconds of CPU time or of a pause
     * @param compilerTime the nanoseconds that all compilations have taken so far
     */
    void spend(long spent, long compilerTime) {
        idle = Math.max(0, idle + spent - (compilerTime - this.compilerTime));
        this.compilerTime = compilerTime;
    }

    /** Whether the compiler seems to need the core. */
    boolean allowsPause() {
        return idle < SUSPICIOUS;
    }

    boolean isExhausted() {
        return idle >= EXHAUSTED;
    }
}
