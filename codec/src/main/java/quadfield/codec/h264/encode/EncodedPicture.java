package quadfield.codec.h264.encode;

import java.util.List;
import java.util.function.Consumer;
import quadfield.codec.DecodedFrame;
import quadfield.kernels.Picture;

/** A coded picture: its NAL units, and the samples that a decoder makes of them, which later pictures may refer to. */
public final class EncodedPicture {
    final DecodedFrame frame;
    final HalfSamples halfSamples;

    /** For each macroblock, a vector that the search of a later picture may start from. */
    final int[] vectors;

    private List<byte[]> units = List.of();
    private int frameNum;
    private boolean key;

    EncodedPicture(PictureFormat format, Consumer<EncodedPicture> recycler) {
        frame = new DecodedFrame(16 * format.columns(), 16 * format.rows(), unused -> recycler.accept(this));
        halfSamples = new HalfSamples(frame.picture);
        vectors = new int[format.columns() * format.rows()];
    }

    void begin(PicturePlan plan, List<byte[]> newUnits) {
        frame.reset();
        halfSamples.invalidate();
        frameNum = plan.id().frameNum();
        key = plan.id().isIdr();
        units = newUnits;
    }

    /** The plan's units and then the slices, without start codes. The list outlives {@link #release}. */
    public List<byte[]> units() {
        return units;
    }

    /** Puts units that could only be made from the finished picture before all its others. */
    public void prepend(List<byte[]> first) {
        units.addAll(0, first);
    }

    /** The deblocked samples, with their borders filled. */
    public Picture reconstruction() {
        return frame.picture;
    }

    /** As its plan gave it. */
    public int frameNum() {
        return frameNum;
    }

    public boolean isIdr() {
        return key;
    }

    /** Lets the coder reuse this object for another picture. One that is never released is merely garbage. */
    public void release() {
        frame.release();
    }
}
