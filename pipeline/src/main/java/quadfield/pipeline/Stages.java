package quadfield.pipeline;

import java.util.concurrent.CancellationException;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import quadfield.codec.Codec;
import quadfield.codec.CodedPicture;

/**
 * Runs a codec's stage objects so that errors travel with the picture: one that throws is
 * abandoned, and so is every later one, since it may be predicted from meaningless samples.
 */
final class Stages<R extends CodedPicture> {
    private final Codec<R> codec;
    private final PixelTools tools;
    private volatile @Nullable Throwable failure;
    private volatile long failedAt = Long.MAX_VALUE;

    Stages(Codec<R> codec, PixelTools tools) {
        this.codec = codec;
        this.tools = tools;
    }

    R newRecord() {
        return codec.newRecord();
    }

    boolean hasFailed() {
        return failedAt != Long.MAX_VALUE;
    }

    /** Makes every picture fail from now on, or forgets all failures. In the latter case none may be under way. */
    synchronized void discard(boolean discard) {
        if (discard) {
            fail(Long.MIN_VALUE, new CancellationException("the picture is no longer wanted"));
        } else {
            failedAt = Long.MAX_VALUE;
        }
    }

    private synchronized void fail(long sequence, Throwable cause) {
        if (sequence < failedAt) {
            failure = cause;
            failedAt = sequence;
        }
    }

    /** One thread's stage object, made on that thread when its first picture comes. */
    final class Runner {
        private final boolean pixels;
        private @Nullable Consumer<R> stage;

        Runner(boolean pixels) {
            this.pixels = pixels;
        }

        /** Returns false if the picture was abandoned. */
        boolean run(R record, long sequence) {
            if (sequence < failedAt) {
                try {
                    stage().accept(record);
                } catch (Throwable cause) {
                    fail(sequence, cause);
                }
            }
            Throwable cause = sequence < failedAt ? null : failure;
            if (cause != null) {
                record.abandon(cause);
            }
            return cause == null;
        }

        private Consumer<R> stage() {
            if (stage == null) {
                stage = pixels
                        ? codec.newPixelStage(tools.newKernels(), tools.newConcealer())
                        : codec.newEntropyStage();
            }
            return stage;
        }
    }
}
