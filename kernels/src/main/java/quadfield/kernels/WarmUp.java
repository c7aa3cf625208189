package quadfield.kernels;

import java.util.ArrayDeque;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** Drills the vector kernels family by family, and publishes which of them are compiled. */
final class WarmUp {
    /** After so many waits a family lets the next one go first, so that none can hold up the rest. */
    static final int WAITS_PER_TURN = 100;

    /** The JVM drops a queued compilation if its method is not called for 50 ms. */
    private static final long MAX_PAUSE_MILLIS = 25;

    private final VectorBackend backend;
    private final Meters meters;
    private final long minPauseMillis;

    /** Held by the one thread that drills; it guards the two collections. */
    private final ReentrantLock lock = new ReentrantLock();

    private final Queue<Family> pending = new ArrayDeque<>(List.of(Family.values()));
    private final Map<Family, Training> trainings = new EnumMap<>(Family.class);

    private volatile int ready;
    private volatile int abandoned;
    private volatile int retired;

    /** The families that any caller has asked for. A job's codec needs only some. */
    private final AtomicInteger wanted = new AtomicInteger();

    WarmUp(VectorBackend backend, Meters meters, long minPauseMillis) {
        this.backend = backend;
        this.meters = meters;
        this.minPauseMillis = minPauseMillis;
    }

    static boolean contains(int families, Family family) {
        return (families & bit(family)) != 0;
    }

    VectorBackend backend() {
        return backend;
    }

    /** The families whose vector kernels are compiled, as a set for {@link #contains}. */
    int ready() {
        return ready;
    }

    /** The families whose vector kernels never stopped allocating, or did not link. */
    int abandoned() {
        return abandoned;
    }

    /** Whether every family that has been asked for is dealt with. */
    boolean isFinished() {
        return retired != 0 && (wanted.get() & ~retired) == 0;
    }

    boolean isFinished(Set<Family> families) {
        return (bits(families) & ~retired) == 0;
    }

    /** Drills until finished, cancelled or interrupted. A second caller waits, ready to take over. */
    void run(Set<Family> families, BooleanSupplier cancelled) {
        int asked = bits(families);
        wanted.accumulateAndGet(asked, (a, b) -> a | b);
        try {
            while ((asked & ~retired) != 0 && !cancelled.getAsBoolean()) {
                if (lock.tryLock(MAX_PAUSE_MILLIS, TimeUnit.MILLISECONDS)) {
                    try {
                        advance(asked);
                    } finally {
                        lock.unlock();
                    }
                }
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private void advance(int asked) throws InterruptedException {
        Family family = firstPending(asked);
        if (family == null) {
            return;
        }
        try {
            Training training = trainings.get(family);
            if (training == null) {
                begin(family);
            } else {
                train(family, training);
            }
        } catch (LinkageError e) {
            abandon(family);
        }
    }

    private @Nullable Family firstPending(int asked) {
        for (Family family : pending) {
            if (contains(asked, family)) {
                return family;
            }
        }
        return null;
    }

    private void begin(Family family) {
        List<Drill> drills = backend.drills(family);
        if (drills.isEmpty()) {
            retire(family);
        } else {
            trainings.put(family, new Training(drills, meters));
        }
    }

    private void train(Family family, Training training) throws InterruptedException {
        long start = System.nanoTime();
        Training.State state = training.step();
        if (state == Training.State.COMPILED) {
            ready = with(ready, family);
            retire(family);
        } else if (training.isHopeless()) {
            abandon(family);
        } else if (state == Training.State.WAITING) {
            if (training.waits() % WAITS_PER_TURN == 0) {
                pending.remove(family);
                pending.add(family);
            }
            pause(training, TimeUnit.NANOSECONDS.toMillis(8 * (System.nanoTime() - start)));
        }
    }

    /** Leaves the core to the compiler. */
    private void pause(Training training, long asked) throws InterruptedException {
        long millis = minPauseMillis == 0 ? 0 : Math.min(Math.max(asked, minPauseMillis), MAX_PAUSE_MILLIS);
        if (training.takePause(millis) && millis > 0) {
            Thread.sleep(millis);
        }
    }

    private void abandon(Family family) {
        abandoned = with(abandoned, family);
        retire(family);
    }

    private void retire(Family family) {
        pending.remove(family);
        trainings.remove(family);
        retired = with(retired, family);
    }

    private static int bits(Set<Family> families) {
        int bits = 0;
        for (Family family : families) {
            bits = with(bits, family);
        }
        return bits;
    }

    private static int with(int families, Family family) {
        return families | bit(family);
    }

    @SuppressWarnings("EnumOrdinal") // The set never leaves this JVM, and workers read it without allocating.
    private static int bit(Family family) {
        return 1 << family.ordinal();
    }
}
