package quadfield.pipeline;

import com.lmax.disruptor.EventFactory;
import com.lmax.disruptor.RingBuffer;
import com.lmax.disruptor.SequenceBarrier;
import java.util.ArrayDeque;
import java.util.Objects;
import quadfield.codec.CodedPicture;

/**
 * The schedule for several threads: a Disruptor ring, followed by an entropy stage and a pixel
 * stage, either of which can have all the {@link Workers}.
 *
 * <p>Records are not tied to slots. The one that finished last is filled next, while it is still
 * in cache, and no more are made than were ever under way together.
 */
final class RingSchedule<R extends CodedPicture> implements Schedule<R> {
    private final Stages<R> stages;
    private final int threads;
    private final ParkingWaitStrategy waiting = new ParkingWaitStrategy();
    private final RingBuffer<Slot<R>> ring;
    private final Workers<R> workers;
    private final SequenceBarrier finished;
    private final ArrayDeque<R> freeRecords = new ArrayDeque<>();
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
        workers = new Workers<>(stages, ring, waiting, RingSize.lead(threads));
        finished = ring.newBarrier(workers.finished());
        ring.addGatingSequences(workers.finished());
    }

    @Override
    public R claim() {
        // Waiting here, for less than the ring holds, keeps RingBuffer.next from ever spinning.
        retireThrough(submitted + 1 - size.depth());
        workers.growTowards(Math.min(threads, size.depth()));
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
        workers.offer(1);
    }

    @Override
    public void retire() {
        for (long last = workers.finished().get(); retired < last; ) {
            Slot<R> slot = ring.get(++retired);
            R record = Objects.requireNonNull(slot.record);
            slot.record = null;
            record.release();
            freeRecords.addLast(record);
        }
    }

    private void retireThrough(long sequence) {
        ParkingWaitStrategy.reach(finished, sequence);
        retire();
    }

    @Override
    public void resize(int macroblocks) {
        size = RingSize.of(threads, macroblocks, Runtime.getRuntime().maxMemory());
    }

    @Override
    public boolean wantsMore(int waitingFrames) {
        return submitted - workers.finished().get() < size.depth() && waitingFrames <= size.depth();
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
        workers.stop();
        freeRecords.clear();
    }
}
