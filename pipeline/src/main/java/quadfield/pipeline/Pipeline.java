package quadfield.pipeline;

import java.util.ArrayDeque;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import quadfield.codec.Codec;
import quadfield.codec.CodedPicture;
import quadfield.codec.DecodedFrame;
import quadfield.codec.HeaderStage;
import quadfield.codec.PictureSink;

/**
 * A running decoder: bytes go into {@link #headers} on the caller's thread, pictures pass the
 * entropy and pixel stages, and frames come out of {@link #take} in display order. One thread at a
 * time may call it.
 *
 * @param <R> the codec's record
 */
public final class Pipeline<R extends CodedPicture> implements AutoCloseable {
    /** The largest decoded picture buffer of any codec, and the frame being decoded. */
    private static final int REFERENCE_FRAMES = 17;

    /** Hears, on the caller's thread, what the header stage finds besides frames. */
    public interface Listener {
        /** A frame of this many macroblocks is about to be decoded. */
        void starting(int macroblocks);

        void damaged(String what);

        void skipped();
    }

    private final Schedule<R> schedule;
    private final HeaderStage headers;
    private final Listener listener;
    private final int poolCapacity;
    private final ArrayDeque<DecodedFrame> display = new ArrayDeque<>();
    private @Nullable FramePool pool;
    private boolean started;

    public Pipeline(Codec<R> codec, int threads, HeaderStage.Options options, PixelTools tools, Listener listener) {
        Stages<R> stages = new Stages<>(codec, tools);
        schedule = threads == 1 ? new InlineSchedule<>(stages) : new RingSchedule<>(stages, threads);
        poolCapacity = REFERENCE_FRAMES + 2 * RingSize.limit(threads);
        this.listener = listener;
        headers = codec.newHeaderStage(new Sink(), options);
    }

    public HeaderStage headers() {
        return headers;
    }

    /** Whether feeding more before taking a frame would keep the workers busier, within the memory bound. */
    public boolean wantsMore() {
        // The JVM is cold for the first frame, which later pictures would only rob of cores.
        return started && schedule.wantsMore(display.size());
    }

    /** Whether a frame will come out without more input. */
    public boolean hasFrame() {
        return !display.isEmpty();
    }

    /** Whether {@link #take} would return at once. */
    public boolean hasFinishedFrame() {
        return hasFrame() && display.getFirst().isFinished();
    }

    /**
     * Waits until there is room for more pictures; returns false if none was under way. It lets
     * several small pictures finish first, to be woken less often.
     */
    public boolean awaitRoom() {
        return schedule.advance(started);
    }

    /**
     * Waits for the next frame, which must exist, and passes one hold on it to the caller, who
     * checks its {@link DecodedFrame#failure}.
     */
    public DecodedFrame take() {
        DecodedFrame frame = display.removeFirst();
        started = true;
        for (boolean underWay = true; underWay && !frame.isFinished(); ) {
            underWay = schedule.advance(false);
        }
        schedule.settleFailure();
        if (!frame.isFinished() && frame.failure() == null) {
            frame.fail(new IllegalStateException("a frame was displayed, but never decoded"));
        }
        return frame;
    }

    /** Throws away all that is under way. Feeding may go on at any entry point. */
    public void reset() {
        schedule.discard(true);
        try {
            headers.flush();
        } finally {
            schedule.discard(false);
            while (hasFrame()) {
                display.removeFirst().release();
            }
        }
    }

    /** Ends every thread. Frames that were taken stay valid. */
    @Override
    public void close() {
        schedule.close();
        display.clear();
        if (pool != null) {
            pool.drop();
        }
    }

    private final class Sink implements PictureSink<R> {
        private @Nullable R claimed;

        @Override
        public R claim() {
            if (claimed == null) {
                claimed = schedule.claim();
            }
            return claimed;
        }

        @Override
        public void submit() {
            R record = Objects.requireNonNull(claimed);
            claimed = null;
            schedule.submit(record);
        }

        @Override
        public DecodedFrame allocate(int width, int height) {
            int macroblocks = (width / 16) * (height / 16);
            if (pool == null || !pool.holds(width, height)) {
                if (pool != null) {
                    pool.drop();
                }
                pool = new FramePool(width, height, poolCapacity);
                schedule.resize(macroblocks);
            }
            listener.starting(macroblocks);
            schedule.retire();
            return pool.take();
        }

        @Override
        public void display(DecodedFrame frame) {
            display.addLast(frame);
        }

        @Override
        public void damaged(String what) {
            listener.damaged(what);
        }

        @Override
        public void skipped() {
            listener.skipped();
        }
    }
}
