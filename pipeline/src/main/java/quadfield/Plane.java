package quadfield;

import java.nio.ByteBuffer;
import java.util.Objects;

/**
 * A view of one component of a picture, made without copying. Samples run from 0 to 255. Once its
 * frame is closed, reaching for a sample throws {@link IllegalStateException}.
 */
public final class Plane {
    private final byte[] samples;
    private final int origin;
    private final int rowStride;
    private final int sampleStride;
    private final int width;
    private final int height;
    private final boolean writable;
    private final Lease lease;

    Plane(
            byte[] samples,
            int origin,
            int rowStride,
            int sampleStride,
            int width,
            int height,
            boolean writable,
            Lease lease) {
        this.samples = samples;
        this.origin = origin;
        this.rowStride = rowStride;
        this.sampleStride = sampleStride;
        this.width = width;
        this.height = height;
        this.writable = writable;
        this.lease = lease;
    }

    /** Returns the number of samples in a row. */
    public int width() {
        return width;
    }

    /** Returns the number of rows. */
    public int height() {
        return height;
    }

    /** Returns one sample. */
    public int get(int x, int y) {
        return samples[index(x, y)] & 0xff;
    }

    /**
     * Changes one sample of a {@link LossyPicture}, clipping the value to its range.
     *
     * @throws UnsupportedOperationException for any other plane, as later frames are predicted from it
     */
    public void set(int x, int y, int value) {
        if (!writable) {
            throw new UnsupportedOperationException("the plane is read-only");
        }
        samples[index(x, y)] = (byte) Math.max(0, Math.min(255, value));
    }

    /**
     * Returns the decoder's own memory, read-only. A sample lies at {@code y * rowStride() + x *
     * sampleStride()}. The buffer cannot notice that its frame was closed: it then shows other frames.
     */
    public ByteBuffer buffer() {
        int length = index(width - 1, height - 1) + 1 - origin;
        return ByteBuffer.wrap(samples, origin, length).slice().asReadOnlyBuffer();
    }

    /** Returns the bytes from one row of {@link #buffer} to the next. */
    public int rowStride() {
        return rowStride;
    }

    /** Returns the bytes from one sample of {@link #buffer} to the next in its row. */
    public int sampleStride() {
        return sampleStride;
    }

    private int index(int x, int y) {
        lease.check();
        return origin + Objects.checkIndex(y, height) * rowStride + Objects.checkIndex(x, width) * sampleStride;
    }
}
