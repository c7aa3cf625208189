package quadfield;

import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import quadfield.codec.Codec;
import quadfield.codec.CodedPicture;
import quadfield.codec.DecodedFrame;
import quadfield.codec.HeaderStage;
import quadfield.codec.PictureSink;
import quadfield.codec.StreamException;
import quadfield.transport.Bytes;
import quadfield.transport.VideoTrack;

/**
 * Finds where each frame starts and when it is shown, in a stream that stores no presentation times.
 * It runs the codec's header stage alone, and decodes nothing.
 */
final class DisplayOrder<R extends CodedPicture> implements PictureSink<R> {
    /** A frame comes out within so many of its place in decoding order. */
    private static final int REORDER_LIMIT = 33;

    private final Throwable notDecoded = new IllegalStateException("only the headers are read");
    private final VideoTrack track;
    private final R record;
    private final HeaderStage headers;
    private final Clock clock = new Clock();
    private final ArrayDeque<DecodedFrame> pool = new ArrayDeque<>();

    /** The time of each frame, by the number of its first unit. */
    private final TreeMap<Long, Long> starts = new TreeMap<>();

    private int lookahead;

    DisplayOrder(Codec<R> codec, VideoTrack track) {
        this.track = track;
        record = codec.newRecord();
        headers = codec.newHeaderStage(this, new HeaderStage.Options(true));
    }

    /** Takes the next unit. One that may start a frame has a number that is not negative. */
    void feed(Bytes unit, long number) throws IOException {
        try {
            if (number >= 0) {
                headers.timestamp(number);
            }
            for (int fed = 0; fed < unit.length; ) {
                fed += headers.feed(unit.array, unit.offset + fed, unit.length - fed);
            }
        } catch (StreamException e) {
            throw Failures.ofDecoder(e);
        }
    }

    void finish() throws IOException {
        try {
            headers.flush();
        } catch (StreamException e) {
            throw Failures.ofDecoder(e);
        } finally {
            lookahead = 0;
        }
    }

    /** The first unit and the time in nanoseconds of the next frame in decoding order, once no other can come before it. */
    Map.@Nullable Entry<Long, Long> poll() {
        return starts.size() > lookahead ? starts.pollFirstEntry() : null;
    }

    @Override
    public R claim() {
        return record;
    }

    @Override
    public void submit() {
        record.abandon(notDecoded);
        record.release();
    }

    @Override
    public DecodedFrame allocate(int width, int height) {
        pool.removeIf(frame -> frame.picture.width != width || frame.picture.height != height);
        DecodedFrame frame = pool.isEmpty() ? new DecodedFrame(width, height, pool::addLast) : pool.removeLast();
        frame.reset();
        return frame;
    }

    @Override
    public void display(DecodedFrame frame) {
        long nanos = clock.next(
                new VideoFormat(Codecs.of(track.codec()), frame.info().format(), track));
        if (frame.info().timestamp() != HeaderStage.NO_TIMESTAMP) {
            starts.put(frame.info().timestamp(), nanos);
        }
        lookahead = frame.info().format().reorderDepth() > 0 ? REORDER_LIMIT : lookahead;
        frame.release();
    }

    @Override
    public void damaged(String what) {}

    @Override
    public void skipped() {}
}
