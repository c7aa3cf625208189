package quadfield.transport;

/**
 * What a container says about a video track. The stream's own headers may say more.
 *
 * @param index the track's place among the video tracks, from 0
 * @param codecName the codec's name for people, such as "H.264" or "VP9"
 * @param width luma columns, or 0 if unknown
 * @param height luma rows, or 0 if unknown
 * @param rotation the clockwise turn before display: 0, 90, 180 or 270 degrees
 * @param aspect a sample's width to its height
 * @param matrix matrix_coefficients (ITU-T H.273), 2 if unspecified
 * @param fullRange whether the container says that samples span 0 to 255
 * @param frameRate frames per second
 * @param timeBase seconds per timestamp unit; unknown for a raw stream, which has no timestamps
 * @param duration in timestamp units, or -1 if unknown
 * @param frameCount the frames shown, or -1 if unknown
 */
public record VideoTrack(
        int index,
        VideoCodec codec,
        String codecName,
        boolean encrypted,
        int width,
        int height,
        int rotation,
        Ratio aspect,
        int matrix,
        boolean fullRange,
        Ratio frameRate,
        Ratio timeBase,
        long duration,
        long frameCount) {}
