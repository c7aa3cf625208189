package quadfield.codec;

import org.jspecify.annotations.Nullable;
import quadfield.kernels.Polyphase;

/**
 * What a stream's headers say about its frames. A ratio that the stream leaves out is 0:0.
 *
 * @param profile the profile's name in the standard
 * @param level the level as the standard writes it, such as "3.1" or "1b"
 * @param left the first visible luma column
 * @param top the first visible luma row
 * @param width visible luma columns
 * @param height visible luma rows
 * @param chromaFormat 0 for monochrome, then 1 to 3 for 4:2:0, 4:2:2 and 4:4:4
 * @param interlaced whether pictures may be coded as fields
 * @param matrix matrix_coefficients (ITU-T H.273), 2 if unspecified
 * @param chromaLocation chroma_sample_loc_type (H.264 figure E-1)
 * @param reorderDepth the most frames that precede any frame in decoding order and follow it on display
 * @param quadro the name of the quadro-field structure, if each frame is coded as four pictures
 */
public record SequenceFormat(
        String profile,
        String level,
        int left,
        int top,
        int width,
        int height,
        int chromaFormat,
        int bitDepth,
        boolean interlaced,
        int aspectWidth,
        int aspectHeight,
        long rateNumerator,
        long rateDenominator,
        int matrix,
        boolean fullRange,
        int chromaLocation,
        int reorderDepth,
        @Nullable String quadro) {
    /** The format of the frames that four pictures of this format make. */
    public SequenceFormat asQuadro(String structure, int frameWidth, int frameHeight) {
        return new SequenceFormat(
                profile,
                level,
                2 * left,
                2 * top,
                frameWidth,
                frameHeight,
                chromaFormat,
                bitDepth,
                interlaced,
                aspectWidth,
                aspectHeight,
                rateNumerator,
                Polyphase.FIELDS * rateDenominator,
                matrix,
                fullRange,
                chromaLocation,
                reorderDepth,
                structure);
    }

    /** How many of the pictures that a container counts and stamps make a frame. */
    public int picturesPerFrame() {
        return quadro == null ? 1 : Polyphase.FIELDS;
    }

    /** The frames in so many of a container's pictures. A negative, unknown count stays so. */
    public long framesIn(long pictures) {
        return pictures <= 0 ? pictures : (pictures - 1) / picturesPerFrame() + 1;
    }
}
