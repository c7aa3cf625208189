package quadfield.transport;

import java.io.Closeable;
import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Delivers one video track of a file or stream as start-code delimited bytes, with the parameter sets
 * in band. Damage and truncation give warnings, not exceptions. One thread uses it at a time.
 */
public interface Demuxer extends Closeable {
    /** The format: "h264", "m4v" or "h263" for raw streams; "mp4", "mpegts", "matroska", "flv" or "avi". */
    String format();

    /** Every video track, in the file's order, whether or not it can be decoded. */
    List<VideoTrack> tracks();

    /** The track that {@link #read} delivers. Its codec is never {@link VideoCodec#OTHER}. */
    VideoTrack track();

    /**
     * Whether the timestamps rise in decoding order, as in AVI, which stores no presentation times.
     * If so, the n-th frame on display takes the n-th timestamp read, not that of its own packet.
     */
    default boolean stampsInDecodingOrder() {
        return false;
    }

    /** The next packet, valid until the next read or seek; null at the end. */
    @Nullable
    Packet read() throws IOException;

    /** Whether {@link #read} would return without waiting for a pipe. It never waits itself. */
    boolean ready() throws IOException;

    /** The offset reached in the input, in bytes. */
    long position();

    /** The input's size in bytes, or -1 for a pipe. */
    long size();

    /** The warnings since the last call. Each text is given once. */
    List<String> takeWarnings();

    /**
     * Moves to the last entry point shown at or before a timestamp, or else to the start. The caller
     * flushes its decoder, and drops the frames that precede the one it wants.
     *
     * @return false, without moving, for a pipe or a raw stream: decode from the start instead
     */
    default boolean seek(long timestamp) throws IOException {
        return false;
    }

    /**
     * The timestamp of a frame, counted from 0 in display order without the hidden ones. It does not
     * move the demuxer. If there is an answer, {@link #seek} works.
     *
     * @return {@link Long#MAX_VALUE} past the last frame; {@link Packet#NO_TIMESTAMP} if only decoding
     *     from the start can tell
     */
    default long timeOfFrame(long frame) throws IOException {
        return Packet.NO_TIMESTAMP;
    }

    /** Goes back to the first packet; returns false, without moving, for a pipe. */
    boolean rewind() throws IOException;
}
