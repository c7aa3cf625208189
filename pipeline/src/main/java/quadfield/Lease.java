package quadfield;

import java.util.concurrent.atomic.AtomicBoolean;

/** The right to use samples that the decoder will use again. */
final class Lease {
    private final AtomicBoolean ended = new AtomicBoolean();

    /** Ends the lease, and returns whether this call was the one to end it. */
    boolean end() {
        return !ended.getAndSet(true);
    }

    void check() {
        if (ended.get()) {
            throw new IllegalStateException("the frame is closed, and its samples have gone back to the decoder");
        }
    }
}
