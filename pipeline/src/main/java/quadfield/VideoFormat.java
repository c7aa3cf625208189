package quadfield;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import quadfield.codec.SequenceFormat;
import quadfield.transport.VideoTrack;

/**
 * What a stream's headers and its container say about frames. It can change in mid-stream. Where
 * both speak, the container decides the frame rate and the aspect ratio, and the stream the colours.
 */
public final class VideoFormat {
    private static final int UNSPECIFIED_MATRIX = 2;

    private final VideoCodec codec;
    private final SequenceFormat sequence;
    private final int rotation;
    private final int matrix;
    private final boolean fullRange;
    private final @Nullable Ratio pixelAspect;
    private final @Nullable Ratio frameRate;

    VideoFormat(VideoCodec codec, SequenceFormat sequence, @Nullable VideoTrack track) {
        this.codec = codec;
        this.sequence = sequence;
        rotation = track == null ? 0 : track.rotation();
        matrix = track == null || sequence.matrix() != UNSPECIFIED_MATRIX ? sequence.matrix() : track.matrix();
        fullRange = sequence.fullRange() || track != null && track.fullRange();
        pixelAspect = track != null && track.aspect().known()
                ? ratio(track.aspect().numerator(), track.aspect().denominator())
                : ratio(sequence.aspectWidth(), sequence.aspectHeight());
        frameRate = track != null && track.frameRate().known()
                ? ratio(
                        track.frameRate().numerator(),
                        track.frameRate().denominator() * (long) sequence.picturesPerFrame())
                : ratio(sequence.rateNumerator(), sequence.rateDenominator());
    }

    private static @Nullable Ratio ratio(long numerator, long denominator) {
        return numerator > 0 && denominator > 0 ? new Ratio(numerator, denominator) : null;
    }

    /** Returns the coding standard. */
    public VideoCodec codec() {
        return codec;
    }

    /** Returns the profile's name in the standard, such as "High". */
    public String profile() {
        return sequence.profile();
    }

    /** Returns the level as the standard writes it, such as "3.1". */
    public String level() {
        return sequence.level();
    }

    /** Returns the width in luma samples, after cropping and before rotation. */
    public int width() {
        return sequence.width();
    }

    /** Returns the height in luma samples, after cropping and before rotation. */
    public int height() {
        return sequence.height();
    }

    /** Returns how much colour the stream carries. */
    public ChromaFormat chromaFormat() {
        return switch (sequence.chromaFormat()) {
            case 0 -> ChromaFormat.MONOCHROME;
            case 1 -> ChromaFormat.YUV420;
            case 2 -> ChromaFormat.YUV422;
            default -> ChromaFormat.YUV444;
        };
    }

    /** Returns the bits in a sample. */
    public int bitDepth() {
        return sequence.bitDepth();
    }

    /** Returns whether pictures may be coded as fields. {@link Frame#fieldOrder} says how to show each. */
    public boolean isInterlaced() {
        return sequence.interlaced();
    }

    /** Returns a pixel's width to its height, before rotation, if the input says. */
    public Optional<Ratio> pixelAspect() {
        return Optional.ofNullable(pixelAspect);
    }

    /** Returns the frames per second, if the input says. */
    public Optional<Ratio> frameRate() {
        return Optional.ofNullable(frameRate);
    }

    /** Returns the clockwise turn before display: 0, 90, 180 or 270 degrees. */
    public int rotation() {
        return rotation;
    }

    /** Returns the colour matrix. */
    public ColorMatrix colorMatrix() {
        return ColorMatrix.of(matrix);
    }

    /** Returns whether samples span 0 to 255, rather than the studio range. */
    public boolean isFullRange() {
        return fullRange;
    }

    /** Returns where chroma is sited, as Chroma420SampleLocType of ITU-T H.273: 0 left, 1 centre, 2 top left. */
    public int chromaLocation() {
        return sequence.chromaLocation();
    }

    /** Returns the structure of a quadro-field stream, whose whole frames the other methods then describe. */
    public Optional<QuadroStructure> quadro() {
        return Optional.ofNullable(sequence.quadro()).map(QuadroStructure::valueOf);
    }

    /** Returns a short description for people. */
    @Override
    public String toString() {
        return codec + " " + profile() + " " + width() + "x" + height();
    }

    SequenceFormat sequence() {
        return sequence;
    }

    int matrixCoefficients() {
        return matrix;
    }
}
