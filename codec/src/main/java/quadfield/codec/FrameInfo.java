package quadfield.codec;

/**
 * What the header stage knows about a frame.
 *
 * @param timestamp as given to {@link HeaderStage#timestamp}, or {@link HeaderStage#NO_TIMESTAMP}
 * @param type 'I', 'P' or 'B': the most dependent slice of its first picture
 * @param key whether decoding can start here
 */
public record FrameInfo(SequenceFormat format, long timestamp, char type, boolean key, Scan scan) {
    /** How the frame's lines are meant to be shown. */
    public enum Scan {
        PROGRESSIVE,
        TOP_FIELD_FIRST,
        BOTTOM_FIELD_FIRST
    }
}
