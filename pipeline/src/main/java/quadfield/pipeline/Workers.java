package quadfield.pipeline;

import com.lmax.disruptor.RingBuffer;
import com.lmax.disruptor.Sequence;
import com.lmax.disruptor.SequenceBarrier;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import quadfield.codec.CodedPicture;
import quadfield.codec.Progress;

/**
 * The threads that serve the entropy stage and the pixel stage: one for each core, each taking from
 * whichever stage has work. With a thread for each stage and core, the system would suspend pictures that
 * others are waiting for, and leave cores idle.
 *
 * <p>A task is one stage of one picture. Each is offered once, and a worker draws a ticket for one before
 * it looks at the stages, so a task wakes one worker and none is overlooked.
 */
final class Workers<R extends CodedPicture> {
    private final Stages<R> stages;
    private final RingBuffer<Slot<R>> ring;
    private final ParkingWaitStrategy waiting;
    private final RingStage entropy;
    private final RingStage pixels;
    private final Sequence offered = new Sequence();
    private final Sequence tickets = new Sequence();
    private final SequenceBarrier tasks;
    private final List<Thread> threads = new ArrayList<>();

    /**
     * How many pictures parsing keeps ahead. With none, a slow parse leaves the other workers without pixels to
     * build; with the whole ring, nothing is left to parse during a wait.
     */
    private final int lead;

    Workers(Stages<R> stages, RingBuffer<Slot<R>> ring, ParkingWaitStrategy waiting, int lead) {
        this.lead = lead;
        this.stages = stages;
        this.ring = ring;
        this.waiting = waiting;
        entropy = new RingStage(ring);
        pixels = new RingStage(ring, entropy.passed);
        tasks = ring.newBarrier(offered);
    }

    /** The last picture that, with all before it, has passed both stages. */
    Sequence finished() {
        return pixels.passed;
    }

    /** Starts another thread, unless there are so many. */
    void growTowards(long count) {
        if (threads.size() < count) {
            Thread worker = new Worker("quadfield-worker-" + threads.size());
            worker.setDaemon(true);
            worker.start();
            threads.add(worker);
        }
    }

    /** Announces tasks that a stage has just been given. */
    void offer(int count) {
        if (count > 0) {
            offered.addAndGet(count);
            waiting.signalAllWhenBlocking();
        }
    }

    /** Ends the threads. No picture may be under way. */
    void stop() {
        tasks.alert();
        for (Thread worker : threads) {
            Threads.join(worker);
        }
    }

    private final class Worker extends Thread implements Progress.Busy {
        private final Stages<R>.Runner parser = stages.new Runner(false);
        private final Stages<R>.Runner builder = stages.new Runner(true);

        /** The picture whose pixel stage is on top of this thread's stack, if any. */
        private long building = RingStage.NONE;

        Worker(String name) {
            super(name);
        }

        @Override
        public void run() {
            while (ParkingWaitStrategy.reach(tasks, tickets.incrementAndGet())) {
                useTicket();
            }
        }

        private void useTicket() {
            while (true) {
                boolean parseFirst = entropy.taken() - pixels.taken() < lead && entropy.hasWork();
                long next = parseFirst ? RingStage.NONE : pixels.take();
                if (next != RingStage.NONE) {
                    build(next);
                    return;
                }
                next = entropy.take();
                if (next != RingStage.NONE) {
                    int handed = parse(next);
                    if (handed == 0) {
                        return;
                    }
                    offer(handed - 1); // The ticket serves again.
                }
            }
        }

        private void build(long sequence) {
            building = sequence;
            process(builder, sequence);
            building = RingStage.NONE;
            if (pixels.pass(sequence) > 0) {
                waiting.signalAllWhenBlocking();
            }
        }

        private int parse(long sequence) {
            process(parser, sequence);
            return entropy.pass(sequence);
        }

        private void process(Stages<R>.Runner runner, long sequence) {
            Slot<R> slot = ring.get(sequence);
            slot.alive = slot.alive && runner.run(Objects.requireNonNull(slot.record), sequence);
        }

        /**
         * Parses a later picture while the one in hand waits for reference rows. Only the newest picture's worker
         * does, since nobody waits for that one yet.
         */
        @Override
        public boolean workMeanwhile() {
            long interrupted = building;
            if (interrupted == RingStage.NONE || interrupted != pixels.taken() || !entropy.hasWork() || !tryTicket()) {
                return false;
            }
            building = RingStage.NONE;
            long next = entropy.take();
            offer(next == RingStage.NONE ? 1 : parse(next));
            building = interrupted;
            return true;
        }

        private boolean tryTicket() {
            long last = tickets.get();
            return last < offered.get() && tickets.compareAndSet(last, last + 1);
        }
    }
}
