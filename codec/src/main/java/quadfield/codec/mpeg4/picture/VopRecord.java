package quadfield.codec.mpeg4.picture;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import quadfield.codec.CodedPicture;
import quadfield.codec.DecodedFrame;
import quadfield.codec.Progress;
import quadfield.codec.bits.BitReader;
import quadfield.codec.bits.UnitSplitter;
import quadfield.codec.mpeg4.syntax.Encoder;
import quadfield.codec.mpeg4.syntax.Layer;
import quadfield.codec.mpeg4.syntax.VideoPacket;

/**
 * The reused record of one picture. The header stage fills in the packets and references, the entropy
 * stage the macroblocks and residual. A record without packets stands for a picture that never arrived.
 */
public final class VopRecord implements CodedPicture {
    /** In the order of their macroblocks, each with its header. */
    public final List<VideoPacket> packets = new ArrayList<>();

    /** The pictures before this one, the latest first. It is predicted from that; the others serve concealment. */
    public final List<DecodedFrame> references = new ArrayList<>();

    public final Residual residual = new Residual();
    public byte[] data = new byte[BitReader.PADDING];
    public Encoder encoder = Encoder.UNKNOWN;
    public boolean intra;
    public int rounding;

    /** The most that any vector points down, in half samples. */
    public int reach;

    /** What was wrong with the picture's data, or null. */
    public @Nullable String damage;

    private @Nullable Layer layer;
    private @Nullable DecodedFrame frame;
    private @Nullable DecodedFrame shown;

    /** Starts on a new picture, and holds its frames. They differ if the one shown is to be post-filtered. */
    public void begin(Layer newLayer, DecodedFrame newFrame, DecodedFrame newShown, List<DecodedFrame> newReferences) {
        layer = newLayer;
        frame = newFrame;
        shown = newShown;
        newFrame.hold();
        newShown.hold();
        for (DecodedFrame reference : newReferences) {
            reference.hold();
            references.add(reference);
        }
        packets.clear();
    }

    /** Copies the bytes to which the packets refer. */
    public void setData(byte[] bytes, int length) {
        data = UnitSplitter.withRoom(data, length);
        System.arraycopy(bytes, 0, data, 0, length);
        Arrays.fill(data, length, length + BitReader.PADDING, (byte) 0);
    }

    public Layer layer() {
        return Objects.requireNonNull(layer);
    }

    public DecodedFrame frame() {
        return Objects.requireNonNull(frame);
    }

    public DecodedFrame shown() {
        return Objects.requireNonNull(shown);
    }

    public Macroblocks macroblocks() {
        return Macroblocks.of(frame());
    }

    /** Tells readers how far down a frame, in luma rows, its samples are final. */
    public static void publish(DecodedFrame frame, int rows) {
        frame.rows(1).advance(rows);
        frame.rows(0).advance(rows);
    }

    @Override
    public void abandon(Throwable cause) {
        frame().fail(cause);
        shown().fail(cause);
        publish(frame(), Progress.DONE);
        publish(shown(), Progress.DONE);
    }

    @Override
    public void release() {
        for (DecodedFrame reference : references) {
            reference.release();
        }
        references.clear();
        frame().release();
        shown().release();
        frame = null;
        shown = null;
    }
}
