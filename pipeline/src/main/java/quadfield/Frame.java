package quadfield;

import java.awt.image.BufferedImage;
import java.io.IOException;
import java.io.OutputStream;
import java.time.Duration;
import quadfield.codec.DecodedFrame;
import quadfield.codec.FrameInfo;
import quadfield.codec.SequenceFormat;
import quadfield.transport.raster.PngWriter;
import quadfield.transport.raster.RgbConverter;

/**
 * A decoded frame: cropped 8-bit 4:2:0 samples, and what is known about them.
 *
 * <p>The caller owns it. It never changes, may be passed between threads, and outlives its decoder.
 * {@link #close} gives its memory back for reuse, which keeps decoding fast; a frame that is never
 * closed is merely garbage. Once it is closed, the methods that reach its samples throw {@link
 * IllegalStateException}, and those that describe it still work.
 */
public final class Frame implements AutoCloseable {
    private final DecodedFrame buffer;
    private final FrameInfo info;
    private final Damage damage;
    private final VideoFormat format;
    private final long number;
    private final long nanos;
    private final Window window;

    /** Takes over one hold on a finished buffer. */
    Frame(DecodedFrame buffer, VideoFormat format, long number, long nanos) {
        this(buffer, buffer.info(), new Damage(buffer), format, number, nanos);
    }

    private Frame(DecodedFrame buffer, FrameInfo info, Damage damage, VideoFormat format, long number, long nanos) {
        this.buffer = buffer;
        this.info = info;
        this.damage = damage;
        this.format = format;
        this.number = number;
        this.nanos = nanos;
        SequenceFormat crop = info.format();
        window = new Window(buffer.picture, crop.left(), crop.top(), crop.width(), crop.height(), new Lease());
    }

    /** Returns the width in luma samples, before rotation. */
    public int width() {
        return format.width();
    }

    /** Returns the height in luma samples, before rotation. */
    public int height() {
        return format.height();
    }

    /** Returns the frame rate, aspect ratio, rotation, colour matrix, range and more. */
    public VideoFormat format() {
        return format;
    }

    /** Returns the frame's place in display order, from 0. */
    public long number() {
        return number;
    }

    /**
     * Returns when the frame is shown, by the container's clock. Frames of a raw stream are timed
     * from zero by its frame rate, or at 25 a second if it states none.
     */
    public Duration timestamp() {
        return Duration.ofNanos(nanos);
    }

    /** Returns how the frame is predicted. */
    public FrameType type() {
        return info.type() == 'I' ? FrameType.I : info.type() == 'B' ? FrameType.B : FrameType.P;
    }

    /** Returns whether decoding can start at this frame. */
    public boolean isKey() {
        return info.key();
    }

    /** Returns how the frame's lines are meant to be shown. */
    public FieldOrder fieldOrder() {
        return switch (info.scan()) {
            case PROGRESSIVE -> FieldOrder.PROGRESSIVE;
            case TOP_FIELD_FIRST -> FieldOrder.TOP_FIRST;
            case BOTTOM_FIELD_FIRST -> FieldOrder.BOTTOM_FIRST;
        };
    }

    /** Returns which macroblocks were concealed, and whether the frame inherits damage. */
    public Damage damage() {
        return damage;
    }

    /** Returns a read-only view of the luma samples. */
    public Plane luma() {
        return window.luma(false);
    }

    /** Returns a read-only view of the blue-difference samples. */
    public Plane cb() {
        return window.cb(false);
    }

    /** Returns a read-only view of the red-difference samples. */
    public Plane cr() {
        return window.cr(false);
    }

    /** Returns the number of bytes that {@link #toYuv} gives. */
    public int yuvLength() {
        return window.byteCount();
    }

    /** Returns a copy of the unrotated samples as planar Y, Cb, Cr with no padding, a layout also called I420. */
    public byte[] toYuv() {
        byte[] planes = new byte[yuvLength()];
        toYuv(planes, 0);
        return planes;
    }

    /** Copies the samples, laid out as by {@link #toYuv()}, into the caller's array. */
    public void toYuv(byte[] target, int offset) {
        window.copyTo(target, offset);
    }

    /** Returns the width of the RGB image, which is rotated. */
    public int imageWidth() {
        return format.rotation() % 180 == 0 ? width() : height();
    }

    /** Returns the height of the RGB image, which is rotated. */
    public int imageHeight() {
        return format.rotation() % 180 == 0 ? height() : width();
    }

    /**
     * Returns the image as opaque 0xAARRGGBB pixels, row by row. It honours the matrix (BT.601 if
     * none is stated), the range and the rotation, but does not stretch pixels that are not square.
     */
    public int[] toRgb() {
        int[] pixels = new int[width() * height()];
        toRgb(pixels);
        return pixels;
    }

    /** Puts the pixels of {@link #toRgb()} at the start of the caller's array. */
    public void toRgb(int[] target) {
        window.lease().check();
        // Location 0 is what a stream has when it says nothing. FFmpeg then centres chroma, both ways.
        int location = Math.max(format.chromaLocation(), 1);
        new RgbConverter(format.matrixCoefficients(), format.isFullRange(), location)
                .convert(target, buffer.picture, window.left(), window.top(), width(), height(), format.rotation());
    }

    /** Returns the image of {@link #toRgb()}. Only this method needs the module {@code java.desktop}. */
    public BufferedImage toImage() {
        return Images.of(this);
    }

    /** Writes the image of {@link #toRgb()} as a PNG file, and leaves the stream open. */
    public void writePng(OutputStream out) throws IOException {
        PngWriter.write(out, toRgb(), imageWidth(), imageHeight());
    }

    /** Returns another frame, to be closed on its own, in which the concealed macroblocks are tinted red. */
    public Frame withDamageShown() {
        return damage.concealedCount() == 0 ? share(number) : tinted();
    }

    private Frame tinted() {
        window.lease().check();
        return new Frame(Tint.copy(buffer, damage), info, damage, format, number, nanos);
    }

    /** Another frame with the same samples, to be closed on its own. */
    Frame share(long newNumber) {
        return shareAt(newNumber, nanos);
    }

    Frame shareAt(long newNumber, long newNanos) {
        return shareAs(info, damage, newNumber, newNanos);
    }

    /** The same samples in place of a frame that was lost. */
    Frame repeatAt(long newNumber, long newNanos) {
        FrameInfo standIn = new FrameInfo(info.format(), info.timestamp(), 'P', false, info.scan());
        return shareAs(
                standIn,
                new Damage(damage, "the picture was lost, so the one before it is repeated"),
                newNumber,
                newNanos);
    }

    private Frame shareAs(FrameInfo newInfo, Damage newDamage, long newNumber, long newNanos) {
        window.lease().check();
        buffer.hold();
        return new Frame(buffer, newInfo, newDamage, format, newNumber, newNanos);
    }

    DecodedFrame buffer() {
        return buffer;
    }

    long nanos() {
        return nanos;
    }

    /** Gives the samples back to the decoder. Closing again does nothing. */
    @Override
    public void close() {
        if (window.lease().end()) {
            buffer.release();
        }
    }

    /** Returns a short description for people. */
    @Override
    public String toString() {
        return "frame " + number + " (" + type() + ", " + width() + "x" + height() + ") at " + timestamp();
    }
}
