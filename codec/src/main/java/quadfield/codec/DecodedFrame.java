package quadfield.codec;

import java.util.Arrays;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import quadfield.kernels.Picture;

/**
 * A pooled frame buffer, with the state that the stages share about it.
 *
 * <p>Whoever may still read the frame holds it; the last {@link #release} recycles it. Its two
 * fields progress separately, because they can be separate pictures. Samples and damage may be read
 * as far as {@link #rows} has advanced, and all of it after {@link #awaitFinished}.
 */
public final class DecodedFrame {
    public final Picture picture;

    private final Consumer<DecodedFrame> recycler;
    private final AtomicInteger holds = new AtomicInteger();
    private final Progress[] rows = {new Progress(), new Progress()};
    private final boolean[] concealed;
    private @Nullable FrameInfo info;
    private @Nullable Object attachment;
    private volatile @Nullable String damage;
    private volatile boolean inheritsDamage;
    private volatile @Nullable Throwable failure;

    /** Creates a frame that goes to {@code recycler}, on any thread, when its last holder lets go. */
    public DecodedFrame(int width, int height, Consumer<DecodedFrame> recycler) {
        picture = new Picture(width, height);
        concealed = new boolean[(width / 16) * (height / 16)];
        this.recycler = recycler;
    }

    /** Readies a new or recycled frame for decoding, and holds it once. */
    public void reset() {
        holds.set(1);
        rows[0].reset();
        rows[1].reset();
        if (damage != null) {
            Arrays.fill(concealed, false);
        }
        info = null;
        damage = null;
        inheritsDamage = false;
        failure = null;
    }

    public void hold() {
        holds.incrementAndGet();
    }

    public void release() {
        if (holds.decrementAndGet() == 0) {
            recycler.accept(this);
        }
    }

    public FrameInfo info() {
        return Objects.requireNonNull(info);
    }

    public void describe(FrameInfo newInfo) {
        info = newInfo;
    }

    /** What the codec keeps with the frame, such as its motion. It survives recycling, so that it is pooled too. */
    public @Nullable Object attachment() {
        return attachment;
    }

    public void attach(Object newAttachment) {
        attachment = newAttachment;
    }

    /** How far down the frame, in luma rows, the top (0) or bottom (1) field's samples are final. */
    public Progress rows(int parity) {
        return rows[parity];
    }

    public boolean isFinished() {
        return rows[0].get() == Progress.DONE && rows[1].get() == Progress.DONE;
    }

    public void awaitFinished() {
        rows[0].await(Progress.DONE);
        rows[1].await(Progress.DONE);
    }

    /** For each macroblock of the coded frame in raster order, whether any of it was concealed. */
    public boolean[] concealed() {
        return concealed;
    }

    /** What was wrong with the frame's own data, or null if nothing was concealed. */
    public @Nullable String damage() {
        return damage;
    }

    public void markDamaged(String cause) {
        damage = cause;
    }

    /** Whether the frame is predicted from one that was concealed, however indirectly. */
    public boolean inheritsDamage() {
        return inheritsDamage;
    }

    public void markInheritsDamage() {
        inheritsDamage = true;
    }

    /** Why a picture of this frame was abandoned, or null. The samples are then meaningless. */
    public @Nullable Throwable failure() {
        return failure;
    }

    public void fail(Throwable cause) {
        failure = cause;
    }
}
