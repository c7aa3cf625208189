package quadfield;

import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import quadfield.codec.h264.encode.PictureCoder;
import quadfield.codec.h264.encode.PictureFormat;
import quadfield.codec.h264.encode.PicturePlan;
import quadfield.codec.h264.encode.StreamCoder;

/**
 * How to encode. Options are immutable: start from {@link #defaults}, and each {@code with} method
 * returns a changed copy. A method that takes a number throws {@link IllegalArgumentException} if it is
 * out of range.
 */
public final class EncoderOptions {
    private static final int DEFAULT_QP = 26;
    private static final int DEFAULT_KEY_INTERVAL = 250;
    private static final long MIN_BIT_RATE = 1000;

    /** That of level 6.2. */
    private static final long MAX_BIT_RATE = 800_000_000;

    private static final int MAX_CHROMA_LOCATION = 5;

    /** Reached through a final field and never changed afterwards, so options can be shared freely. */
    private final Values values;

    private EncoderOptions(Values values) {
        this.values = values;
    }

    /** Returns the defaults: QP 26, a key frame in every 250, and one slice in each picture. */
    public static EncoderOptions defaults() {
        return new EncoderOptions(new Values());
    }

    /** Codes at a fixed QP from 0 (finest) to 51, in place of a bit rate. Key frames between others are three steps finer. */
    public EncoderOptions withQp(int qp) {
        check("the QP", qp, 0, PicturePlan.MAX_QP);
        return with(copy -> {
            copy.qp = qp;
            copy.bitRate = 0;
        });
    }

    /** Aims at a mean of 1,000 to 800,000,000 bits a second, in place of a QP. An unstated frame rate counts as 25. */
    public EncoderOptions withBitRate(long bitsPerSecond) {
        check("the bit rate", bitsPerSecond, MIN_BIT_RATE, MAX_BIT_RATE);
        return with(copy -> copy.bitRate = bitsPerSecond);
    }

    /** Sets the frames from one key frame to the next. With 1, every frame is a key frame. */
    public EncoderOptions withKeyInterval(int frames) {
        check("the key-frame interval", frames, 1, Integer.MAX_VALUE);
        return with(copy -> copy.keyInterval = frames);
    }

    /** Cuts pictures into slices whose NAL units take at most this many bytes, 100 or more, without the start code. */
    public EncoderOptions withPacketSize(int bytes) {
        check("the packet size", bytes, PictureCoder.MIN_SLICE_BYTES, Integer.MAX_VALUE);
        return with(copy -> copy.packetSize = bytes);
    }

    /** Prepares the stream for packet loss. The default is {@link Protection#NONE}. */
    public EncoderOptions withProtection(Protection protection) {
        return with(copy -> copy.protection = Objects.requireNonNull(protection));
    }

    /** Sets the share of packets, from 0 to 0.9, that {@link Protection#REFRESH} expects to be lost. The default is 0.1. */
    public EncoderOptions withExpectedLoss(double share) {
        Safeguards.checkShare("the expected loss", share, Safeguards.MAX_LOSS_PERCENT);
        return with(copy -> copy.expectedLoss = share);
    }

    /**
     * Sets the share of each picture's macroblocks, from 0 to 1, that the protections other than {@link
     * Protection#REFRESH} cover. The default is 0.1, or 0.05 for {@link Protection#RANDOM_INTRA}.
     */
    public EncoderOptions withProtectedShare(double share) {
        Safeguards.checkShare("the protected share", share, 100);
        return with(copy -> copy.protectedShare = share);
    }

    /** Sets how {@link Protection#SIGNIFICANT} ranks macroblocks. The default is {@link SignificanceModel#fitted}. */
    public EncoderOptions withSignificanceModel(SignificanceModel model) {
        return with(copy -> copy.model = Objects.requireNonNull(model));
    }

    /** Codes each frame as four quarter-size pictures that can repair each other. Quadfield decodes them to whole frames. */
    public EncoderOptions withQuadro(QuadroStructure structure) {
        return with(copy -> copy.quadro = Objects.requireNonNull(structure));
    }

    /** Sets which implementation of the pixel arithmetic runs. All give the same stream. */
    public EncoderOptions withKernels(KernelChoice kernels) {
        return with(copy -> copy.kernels = Objects.requireNonNull(kernels));
    }

    /** States the frames per second. */
    public EncoderOptions withFrameRate(Ratio frameRate) {
        return with(copy -> copy.frameRate = Objects.requireNonNull(frameRate));
    }

    /** States a pixel's width to its height. */
    public EncoderOptions withPixelAspect(Ratio pixelAspect) {
        return with(copy -> copy.pixelAspect = Objects.requireNonNull(pixelAspect));
    }

    /** States the colour matrix, and whether samples span 0 to 255. No sample is converted. */
    public EncoderOptions withColor(ColorMatrix matrix, boolean fullRange) {
        return with(copy -> {
            copy.matrix = matrix.matrixCoefficients();
            copy.fullRange = fullRange;
        });
    }

    /** States where chroma is sited, from 0 to 5, as {@link VideoFormat#chromaLocation} gives it. */
    public EncoderOptions withChromaLocation(int location) {
        check("the chroma location", location, 0, MAX_CHROMA_LOCATION);
        return with(copy -> copy.chromaLocation = location);
    }

    /** States the frame rate, pixel aspect, colours and chroma siting of a decoded video. */
    public EncoderOptions withFormatOf(VideoFormat format) {
        return with(copy -> {
            copy.frameRate = format.frameRate().orElse(null);
            copy.pixelAspect = format.pixelAspect().orElse(null);
            copy.matrix = format.matrixCoefficients();
            copy.fullRange = format.isFullRange();
            copy.chromaLocation = format.chromaLocation();
        });
    }

    KernelChoice kernels() {
        return values.kernels;
    }

    @Nullable
    QuadroStructure quadro() {
        return values.quadro;
    }

    StreamCoder.Settings settings() {
        return new StreamCoder.Settings(
                values.qp, values.bitRate, values.keyInterval, values.packetSize, values.protection != Protection.NONE);
    }

    Safeguards safeguards() {
        return new Safeguards(values.protection, values.expectedLoss, values.protectedShare, values.model);
    }

    PictureFormat format(int width, int height) {
        Ratio rate = values.frameRate;
        Ratio aspect = values.pixelAspect;
        return new PictureFormat(
                width,
                height,
                rate == null ? 0 : rate.numerator(),
                rate == null ? 0 : rate.denominator(),
                aspect == null ? 0 : aspect.numerator(),
                aspect == null ? 0 : aspect.denominator(),
                values.matrix,
                values.fullRange,
                values.chromaLocation);
    }

    private static void check(String name, long value, long min, long max) {
        if (value < min || value > max) {
            String range = max == Integer.MAX_VALUE ? "at least " + min : "from " + min + " to " + max;
            throw new IllegalArgumentException(name + " must be " + range + ", not " + value);
        }
    }

    private EncoderOptions with(Consumer<Values> change) {
        try {
            Values copy = values.clone();
            change.accept(copy);
            return new EncoderOptions(copy);
        } catch (CloneNotSupportedException e) {
            throw new AssertionError(e);
        }
    }

    private static final class Values implements Cloneable {
        int qp = DEFAULT_QP;
        long bitRate;
        int keyInterval = DEFAULT_KEY_INTERVAL;
        int packetSize;
        KernelChoice kernels = KernelChoice.AUTO;
        Protection protection = Protection.NONE;

        @Nullable
        Double expectedLoss;

        @Nullable
        Double protectedShare;

        @Nullable
        SignificanceModel model;

        @Nullable
        QuadroStructure quadro;

        @Nullable
        Ratio frameRate;

        @Nullable
        Ratio pixelAspect;

        int matrix = PictureFormat.UNSPECIFIED_MATRIX;
        boolean fullRange;
        int chromaLocation;

        @Override
        protected Values clone() throws CloneNotSupportedException {
            return (Values) super.clone();
        }
    }
}
