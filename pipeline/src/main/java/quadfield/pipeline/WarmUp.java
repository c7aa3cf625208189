package quadfield.pipeline;

import java.util.Set;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;
import quadfield.kernels.Family;
import quadfield.kernels.KernelProvider;

/**
 * Decides when a job is long enough to repay compiling the vector kernels, and then does so on a
 * side thread. Work is counted in macroblocks; a 1080p frame has 8,160.
 */
public final class WarmUp implements AutoCloseable {
    /** The work ahead that repays the warm-up, which takes about two seconds from two busy cores. */
    private static final long WORTHWHILE = 5_000_000;

    /** Having done this much, the JVM is likely to do as much again, in this job or in others. */
    private static final long HABIT = 5_000_000;

    /** The work done before it is extrapolated; this also spares a caller who wants a few frames only. */
    private static final long SAMPLE = 80_000;

    private static final AtomicLong DONE_IN_JVM = new AtomicLong();
    private static final AtomicBoolean RUNNING = new AtomicBoolean();

    private final Task task;
    private boolean settled;
    private long done;
    private @Nullable Thread thread;

    /** Creates the policy of one decoder, which does nothing unless it is {@code wanted}. */
    public WarmUp(boolean wanted, Set<Family> families) {
        task = new Task(families);
        settled = !wanted;
    }

    /** Warms the kernels in the caller's thread. */
    public static void now(Set<Family> families) {
        KernelProvider.warmUp(families, new Task(families));
    }

    /**
     * Counts a frame.
     *
     * @param share how much of the input has been read, from 0 to 1, or 1 if its length is unknown
     */
    public void count(int macroblocks, double share) {
        if (settled) {
            return;
        }
        done += macroblocks;
        if (!repays(done, DONE_IN_JVM.addAndGet(macroblocks), share)) {
            return;
        }
        settled = KernelProvider.isWarm(task.families);
        if (!settled && RUNNING.compareAndSet(false, true)) {
            settled = true;
            thread = Threads.start("warm-up", task);
        }
    }

    static boolean repays(long done, long doneInJvm, double share) {
        return doneInJvm >= HABIT || done >= SAMPLE && done * (1 - share) >= WORTHWHILE * share;
    }

    @Override
    public void close() {
        if (thread != null) {
            task.cancelled = true;
            Threads.join(thread);
        }
    }

    private static final class Task implements Runnable, BooleanSupplier {
        final Set<Family> families;
        volatile boolean cancelled;

        Task(Set<Family> families) {
            this.families = families;
        }

        @Override
        public void run() {
            try {
                KernelProvider.warmUp(families, this);
            } catch (OutOfMemoryError e) {
                // Decoding goes on with packed kernels, and itself reports a heap that is too small.
            } finally {
                RUNNING.set(false);
            }
        }

        @Override
        public boolean getAsBoolean() {
            return cancelled;
        }
    }
}
