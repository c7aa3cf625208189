package quadfield.codec;

/**
 * A count that one thread raises and others wait for. What the writer did before {@link #advance}
 * happens before a reader's return from {@link #await} for that count.
 */
public final class Progress {
    /** The count of finished work, which satisfies every waiter. */
    public static final int DONE = Integer.MAX_VALUE;

    private static final int NOBODY = -1;

    private volatile int count;

    /** The least count that a sleeper needs, so that the writer takes the lock only to wake one. */
    private volatile int wanted = NOBODY;

    /** A thread that may have something better to do than to sleep. */
    public interface Busy {
        /** Does one piece of other work, which must not depend on the waiter's, or returns false. */
        boolean workMeanwhile();
    }

    /** Starts again from zero. Nobody may be waiting. */
    public void reset() {
        count = 0;
    }

    public int get() {
        return count;
    }

    public void advance(int newCount) {
        count = newCount;
        int least = wanted;
        if (least != NOBODY && newCount >= least) {
            synchronized (this) {
                wanted = NOBODY;
                notifyAll();
            }
        }
    }

    /**
     * Blocks until the count is at least {@code needed}, and returns it. The wait is for work
     * already under way, so an interrupt does not end it, but stays set.
     */
    public int await(int needed) {
        int now = count;
        while (now < needed && Thread.currentThread() instanceof Busy busy && busy.workMeanwhile()) {
            now = count;
        }
        return now >= needed ? now : sleep(needed);
    }

    private synchronized int sleep(int needed) {
        boolean interrupted = false;
        while (true) {
            wanted = wanted == NOBODY ? needed : Math.min(wanted, needed);
            int now = count;
            if (now >= needed) {
                if (interrupted) {
                    Thread.currentThread().interrupt();
                }
                return now;
            }
            try {
                wait();
            } catch (InterruptedException e) {
                interrupted = true;
            }
        }
    }
}
