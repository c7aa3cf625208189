package quadfield.pipeline;

import com.lmax.disruptor.AlertException;
import com.lmax.disruptor.Sequence;
import com.lmax.disruptor.SequenceBarrier;
import com.lmax.disruptor.TimeoutException;
import com.lmax.disruptor.WaitStrategy;
import java.lang.invoke.VarHandle;
import java.util.Iterator;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.locks.LockSupport;

/**
 * Parks a thread until the very sequence that it needs is ready, and wakes no other. Disruptor's
 * own blocking strategy wakes every sleeper, and spins on the stage before it.
 *
 * <p>Whoever advances a sequence that a barrier depends on must call {@link #signalAllWhenBlocking}.
 * The waits are for work that is under way, so an interrupt does not end one, but stays set.
 */
final class ParkingWaitStrategy implements WaitStrategy {
    private final Queue<Sleeper> sleepers = new ConcurrentLinkedQueue<>();

    /** Waits for a sequence, and returns false if the barrier was alerted instead. */
    static boolean reach(SequenceBarrier barrier, long sequence) {
        try {
            barrier.waitFor(sequence);
            return true;
        } catch (AlertException e) {
            return false;
        } catch (InterruptedException | TimeoutException e) {
            throw new AssertionError("this strategy neither times out nor heeds interrupts", e);
        }
    }

    @Override
    public long waitFor(long sequence, Sequence cursor, Sequence dependent, SequenceBarrier barrier)
            throws AlertException {
        if (dependent.get() < sequence) {
            sleep(new Sleeper(sequence, dependent, barrier));
            barrier.checkAlert();
        }
        return dependent.get();
    }

    private void sleep(Sleeper sleeper) {
        sleepers.add(sleeper);
        VarHandle.fullFence(); // With the signaller's fence: one of the two sees the other's write.
        boolean interrupted = false;
        while (!sleeper.isDue()) {
            LockSupport.park(this);
            interrupted |= Thread.interrupted();
        }
        sleepers.remove(sleeper);
        if (interrupted) {
            sleeper.thread.interrupt();
        }
    }

    @Override
    public void signalAllWhenBlocking() {
        VarHandle.fullFence();
        for (Iterator<Sleeper> each = sleepers.iterator(); each.hasNext(); ) {
            Sleeper sleeper = each.next();
            if (sleeper.isDue()) {
                each.remove();
                LockSupport.unpark(sleeper.thread);
            }
        }
    }

    private static final class Sleeper {
        final Thread thread = Thread.currentThread();
        private final long needed;
        private final Sequence dependent;
        private final SequenceBarrier barrier;

        Sleeper(long needed, Sequence dependent, SequenceBarrier barrier) {
            this.needed = needed;
            this.dependent = dependent;
            this.barrier = barrier;
        }

        boolean isDue() {
            return dependent.get() >= needed || barrier.isAlerted();
        }
    }
}
