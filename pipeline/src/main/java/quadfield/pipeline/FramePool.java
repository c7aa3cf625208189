package quadfield.pipeline;

import java.util.ArrayDeque;
import java.util.Queue;
import java.util.function.Consumer;
import org.jctools.queues.atomic.MpscAtomicArrayQueue;
import quadfield.codec.DecodedFrame;

/**
 * Frame buffers of one size. Any thread gives them back; the header stage's thread takes the one
 * that came back last, which is the likeliest to be in cache. What does not fit is left to the
 * garbage collector.
 */
final class FramePool implements Consumer<DecodedFrame> {
    private final int width;
    private final int height;
    private final int capacity;
    private final Queue<DecodedFrame> returned;
    private final ArrayDeque<DecodedFrame> free = new ArrayDeque<>();
    private volatile boolean dropped;

    FramePool(int width, int height, int capacity) {
        this.width = width;
        this.height = height;
        this.capacity = capacity;
        returned = new MpscAtomicArrayQueue<>(capacity);
    }

    boolean holds(int frameWidth, int frameHeight) {
        return width == frameWidth && height == frameHeight;
    }

    DecodedFrame take() {
        for (DecodedFrame frame = returned.poll(); frame != null; frame = returned.poll()) {
            if (free.size() == capacity) {
                free.removeFirst();
            }
            free.addLast(frame);
        }
        DecodedFrame frame = free.isEmpty() ? new DecodedFrame(width, height, this) : free.removeLast();
        frame.reset();
        return frame;
    }

    @Override
    public void accept(DecodedFrame frame) {
        if (!dropped) {
            returned.offer(frame);
        }
    }

    /** Lets go of the idle buffers, which a frame that the user keeps would otherwise keep alive. */
    void drop() {
        dropped = true;
        returned.clear();
        free.clear();
    }
}
