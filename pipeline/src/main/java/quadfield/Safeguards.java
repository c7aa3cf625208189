package quadfield;

import java.util.Objects;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import quadfield.codec.h264.encode.PictureFormat;
import quadfield.codec.h264.encode.PictureStrategy;
import quadfield.kernels.Kernels;
import quadfield.partition.protect.LossAwareRefresh;
import quadfield.partition.protect.RandomRefresh;
import quadfield.partition.protect.SignificantBlocks;

/** What the {@link EncoderOptions} say about protection. Null stands for a default. */
record Safeguards(
        Protection protection,
        @Nullable Double loss,
        @Nullable Double share,
        @Nullable SignificanceModel model) {
    static final int MAX_LOSS_PERCENT = 90;

    private static final double DEFAULT_LOSS = 0.1;
    private static final double DEFAULT_SHARE = 0.1;
    private static final double DEFAULT_INTRA_SHARE = 0.05;

    static void checkShare(String name, double share, int maxPercent) {
        if (!(share >= 0 && share <= maxPercent / 100.0)) {
            throw new IllegalArgumentException(
                    name + " must be from 0 to " + maxPercent + "%, not " + (float) (100 * share) + "%");
        }
    }

    PictureStrategy strategy(PictureFormat format, int packetBytes, Supplier<Kernels> kernels) {
        return switch (protection) {
            case NONE -> PictureStrategy.PLAIN;
            case REFRESH -> new LossAwareRefresh(format, Objects.requireNonNullElse(loss, DEFAULT_LOSS), kernels);
            case RANDOM_INTRA -> new RandomRefresh(format, Objects.requireNonNullElse(share, DEFAULT_INTRA_SHARE));
            case SIGNIFICANT, RANDOM ->
                new SignificantBlocks(
                        format,
                        new SignificantBlocks.Settings(
                                Objects.requireNonNullElseGet(model, SignificanceModel::fitted).tables,
                                Objects.requireNonNullElse(share, DEFAULT_SHARE),
                                protection == Protection.RANDOM,
                                packetBytes),
                        kernels);
        };
    }
}
