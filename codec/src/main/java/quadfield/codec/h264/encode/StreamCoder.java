package quadfield.codec.h264.encode;

import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import quadfield.kernels.Kernels;
import quadfield.kernels.Picture;

/** Plans a plain stream: an IDR picture with the parameter sets at each interval, and between them P pictures that each refer to the last. */
public final class StreamCoder implements FrameCoder {
    /** Enough for a decoder to count the pictures that a burst of loss took. */
    private static final int FRAME_NUM_BITS = 8;

    /**
     * How to code a stream.
     *
     * @param qp used if {@code bitRate} is 0
     * @param bitRate bits a second
     * @param sliceBytes as for {@link PictureCoder}
     */
    public record Settings(int qp, long bitRate, int keyInterval, int sliceBytes, boolean constrainedIntra) {
        public RateControl newRateControl(PictureFormat format) {
            return bitRate > 0 ? RateControl.aiming(bitRate, format, keyInterval) : RateControl.fixed(qp, keyInterval);
        }
    }

    private final PictureCoder coder;
    private final PictureStrategy strategy;
    private final RateControl rate;
    private final int keyInterval;
    private @Nullable EncodedPicture last;
    private int sinceKey;
    private int keys;

    public StreamCoder(PictureFormat format, Settings settings, Supplier<Kernels> kernels) {
        this(format, settings, kernels, PictureStrategy.PLAIN);
    }

    public StreamCoder(PictureFormat format, Settings settings, Supplier<Kernels> kernels, PictureStrategy strategy) {
        this.strategy = strategy;
        SequencePlan sequence =
                new SequencePlan(format, 1, FRAME_NUM_BITS, 0, settings.constrainedIntra(), settings.bitRate());
        coder = new PictureCoder(sequence, settings.sliceBytes(), kernels);
        rate = settings.newRateControl(format);
        keyInterval = settings.keyInterval();
    }

    @Override
    public List<byte[]> code(Picture source) {
        return code(source, MacroblockPolicy.NONE).units();
    }

    @Override
    public Picture reconstruction() {
        return Objects.requireNonNull(last).reconstruction();
    }

    /** Codes the next frame. The result is valid until the next call, and the caller does not release it. */
    public EncodedPicture code(Picture source, MacroblockPolicy policy) {
        EncodedPicture previous = last;
        PicturePlan plan = previous == null || sinceKey == 0
                ? PicturePlan.idr(keys++, rate.qp(true)).withUnitsBefore(coder.parameterSets())
                : PicturePlan.following(sinceKey, 0, true, List.of(previous), rate.qp(false));
        EncodedPicture picture = strategy.code(coder, source, plan.withPolicy(policy));
        rate.spent(picture.isIdr(), 8L * NalUnits.annexBLength(picture.units()));
        sinceKey = (sinceKey + 1) % keyInterval;
        if (previous != null) {
            previous.release();
        }
        last = picture;
        return picture;
    }
}
