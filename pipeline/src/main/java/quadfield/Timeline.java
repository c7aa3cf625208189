package quadfield;

import org.jspecify.annotations.Nullable;
import quadfield.codec.DecodedFrame;
import quadfield.codec.HeaderStage;
import quadfield.codec.SequenceFormat;
import quadfield.transport.VideoTrack;

/** Gives the frames that leave a decoder their format, their time and their number. */
final class Timeline {
    private final VideoCodec codec;
    private final @Nullable VideoTrack track;
    private final Clock clock = new Clock();
    private @Nullable VideoFormat format;
    private long number;

    Timeline(VideoCodec codec, @Nullable VideoTrack track) {
        this.codec = codec;
        this.track = track;
    }

    /** Wraps a frame, and takes over the hold on it. Its time may be {@link HeaderStage#NO_TIMESTAMP}. */
    @SuppressWarnings("ReferenceEquality") // Only saves an allocation; a record's equals is slow to start.
    Frame next(DecodedFrame frame, long nanos) {
        SequenceFormat sequence = frame.info().format();
        if (format == null || format.sequence() != sequence) {
            format = new VideoFormat(codec, sequence, track);
        }
        if (nanos != HeaderStage.NO_TIMESTAMP) {
            clock.set(nanos);
        }
        return new Frame(frame, format, number++, clock.next(format));
    }

    /** Sets the number of the next frame. */
    void renumber(long next) {
        number = next;
    }

    void restart() {
        number = 0;
        clock.set(0);
    }
}
