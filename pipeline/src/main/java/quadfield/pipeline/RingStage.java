package quadfield.pipeline;

import com.lmax.disruptor.RingBuffer;
import com.lmax.disruptor.Sequence;
import com.lmax.disruptor.SequenceBarrier;
import java.util.concurrent.atomic.AtomicLongArray;

/** A stage of the ring that many threads serve. They take pictures in order, and finish them in any order. */
final class RingStage {
    /** What {@link #take} returns when no picture waits. */
    static final long NONE = -1;

    /** The last picture that, with all before it, has passed this stage. */
    final Sequence passed = new Sequence();

    private final SequenceBarrier input;
    private final Sequence taken = new Sequence();

    /** For each slot, one more than the last picture to pass. */
    private final AtomicLongArray marks;

    /** Creates a stage that follows others, or with none given, the producer. */
    RingStage(RingBuffer<?> ring, Sequence... before) {
        input = ring.newBarrier(before);
        marks = new AtomicLongArray(ring.getBufferSize());
    }

    boolean hasWork() {
        return taken.get() < input.getCursor();
    }

    /** Returns the sequence of the next picture, which is then the caller's to {@link #pass}. */
    long take() {
        for (long last = taken.get(); last < input.getCursor(); last = taken.get()) {
            if (taken.compareAndSet(last, last + 1)) {
                return last + 1;
            }
        }
        return NONE;
    }

    /** The newest picture that has been taken. */
    long taken() {
        return taken.get();
    }

    /** Finishes a picture, and returns how many pictures that hands to the next stage. */
    int pass(long sequence) {
        int mask = marks.length() - 1;
        int handed = 0;
        marks.set((int) sequence & mask, sequence + 1);
        for (long last = passed.get(); marks.get((int) (last + 1) & mask) == last + 2; last = passed.get()) {
            handed += passed.compareAndSet(last, last + 1) ? 1 : 0;
        }
        return handed;
    }
}
