package quadfield.pipeline;

import com.lmax.disruptor.AlertException;
import com.lmax.disruptor.EventFactory;
import com.lmax.disruptor.RingBuffer;
import com.lmax.disruptor.Sequence;
import com.lmax.disruptor.SequenceBarrier;
import com.lmax.disruptor.TimeoutException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicLongArray;
import org.jspecify.annotations.Nullable;
import quadfield.codec.CodedPicture;

/**
 * The schedule for several threads: a Disruptor ring, followed by an entropy stage and a pixel
 * stage with {@code threads} workers each, so that whichever stage has work can use every core.
 *
 * <p>Records are not tied to slots. The one that finished last is filled next, while it is still
 * in cache, and no more are made than were ever under way together.
 */
final class RingSchedule<R extends CodedPicture> implements Schedule<R> {
    private final Stages<R> stages;
    private final int threads;
    private final ParkingWaitStrategy waiting = new ParkingWaitStrategy();
    private final RingBuffer<Slot<R>> ring;
    private final Stage entropy;
    private final Stage pixels;
    private final SequenceBarrier finished;
    private final ArrayDeque<R> freeRecords = new ArrayDeque<>();
    private final List<Thread> workers = new ArrayList<>();
    private RingSize size = new RingSize(2, 1);
    private long submitted = -1;
    private long retired = -1;

    RingSchedule(Stages<R> stages, int threads) {
        this.stages = stages;
        this.threads = threads;
        EventFactory<Slot<R>> slots = new EventFactory<>() {
            @Override
            public Slot<R> newInstance() {
                return new Slot<>();
            }
        };
        ring = RingBuffer.createSingleProducer(slots, 2 * Integer.highestOneBit(RingSize.limit(threads)), waiting);
        entropy = new Stage(false, ring.newBarrier());
        pixels = new Stage(true, ring.newBarrier(entropy.passed));
        finished = ring.newBarrier(pixels.passed);
        ring.addGatingSequences(pixels.passed);
    }

    @Override
    public R claim() {
        // Waiting here, for less than the ring holds, keeps RingBuffer.next from ever spinning.
        retireThrough(submitted + 1 - size.depth());
        if (workers.size() < 2 * Math.min(Math.min(threads, size.depth()), submitted + 2)) {
            entropy.addWorker();
            pixels.addWorker();
        }
        R record = freeRecords.pollLast();
        return record != null ? record : stages.newRecord();
    }

    @Override
    public void submit(R record) {
        submitted = ring.next();
        Slot<R> slot = ring.get(submitted);
        slot.record = record;
        slot.alive = true;
        ring.publish(submitted);
    }

    @Override
    public void retire() {
        for (long last = pixels.passed.get(); retired < last; ) {
            Slot<R> slot = ring.get(++retired);
            R record = Objects.requireNonNull(slot.record);
            slot.record = null;
            record.release();
            freeRecords.addLast(record);
        }
    }

    private void retireThrough(long sequence) {
        reach(finished, sequence);
        retire();
    }

    @Override
    public void resize(int macroblocks) {
        size = RingSize.of(threads, macroblocks, Runtime.getRuntime().maxMemory());
    }

    @Override
    public boolean wantsMore(int waitingFrames) {
        return submitted - pixels.passed.get() < size.depth() && waitingFrames <= size.depth();
    }

    @Override
    public boolean advance(boolean patient) {
        boolean underWay = retired < submitted;
        retireThrough(Math.min(submitted, retired + (patient ? size.batch() : 1)));
        return underWay;
    }

    @Override
    public void settleFailure() {
        if (stages.hasFailed()) {
            retireThrough(submitted);
        }
    }

    @Override
    public void discard(boolean discard) {
        if (!discard) {
            retireThrough(submitted);
        }
        stages.discard(discard);
    }

    @Override
    public void close() {
        // A worker may be waiting for rows of an earlier picture, so every picture must pass first.
        stages.discard(true);
        retireThrough(submitted);
        entropy.input.alert();
        pixels.input.alert();
        for (Thread worker : workers) {
            Threads.join(worker);
        }
        freeRecords.clear();
    }

    /** Waits for a sequence, and returns false if the barrier was alerted instead. */
    private static boolean reach(SequenceBarrier barrier, long sequence) {
        try {
            barrier.waitFor(sequence);
            return true;
        } catch (AlertException e) {
            return false;
        } catch (InterruptedException | TimeoutException e) {
            throw new AssertionError("the wait strategy neither times out nor heeds interrupts", e);
        }
    }

    private static final class Slot<R> {
        @Nullable
        R record;

        boolean alive;
    }

    /** A pool of workers, of which the first free one takes the next picture. */
    private final class Stage {
        final SequenceBarrier input;

        /** The last picture that, with all before it, has passed this stage. */
        final Sequence passed = new Sequence();

        private final boolean isPixels;
        private final Sequence taken = new Sequence();

        /** For each slot, one more than the last picture to pass: they finish in any order. */
        private final AtomicLongArray marks = new AtomicLongArray(ring.getBufferSize());

        Stage(boolean isPixels, SequenceBarrier input) {
            this.isPixels = isPixels;
            this.input = input;
        }

        void addWorker() {
            String name = (isPixels ? "pixels-" : "entropy-") + workers.size() / 2;
            workers.add(Threads.start(name, new Runnable() {
                @Override
                public void run() {
                    work();
                }
            }));
        }

        private void work() {
            Stages<R>.Runner runner = stages.new Runner(isPixels);
            for (long next = taken.incrementAndGet(); reach(input, next); next = taken.incrementAndGet()) {
                Slot<R> slot = ring.get(next);
                slot.alive = slot.alive && runner.run(Objects.requireNonNull(slot.record), next);
                pass(next);
            }
        }

        private void pass(long sequence) {
            int mask = marks.length() - 1;
            marks.set((int) sequence & mask, sequence + 1);
            for (long last = passed.get(); marks.get((int) (last + 1) & mask) == last + 2; last = passed.get()) {
                passed.compareAndSet(last, last + 1);
            }
            waiting.signalAllWhenBlocking();
        }
    }
}
