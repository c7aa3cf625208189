package quadfield;

import java.io.IOException;
import java.util.ArrayDeque;
import org.jspecify.annotations.Nullable;
import quadfield.transport.Demuxer;
import quadfield.transport.Packet;

/**
 * A place among a stream's frames, which can be moved exactly. It jumps by the container's index,
 * checks where it landed, and decodes from the start where nothing else is certain.
 */
final class Cursor {
    /** Times that people and other programs print are rounded to the microsecond. */
    private static final long TOLERANCE_NANOS = 1000;

    /** A frame this near is reached sooner by decoding on than by jumping. */
    private static final int NEAR_FRAMES = 16;

    /** How many entry points a jump tries, each earlier than the last. */
    private static final int ATTEMPTS = 3;

    /** What the first frame told. */
    record Start(VideoFormat format, long nanos) {}

    private final Demuxer demuxer;
    private final Playback playback;
    private final ArrayDeque<Frame> ahead = new ArrayDeque<>();
    private @Nullable Start start;
    private @Nullable FrameIndex index;

    /** The number of the next frame; past the end it may be too high. */
    private long position;

    /** No frame before the cursor is on screen from this time on. */
    private long passedNanos = Long.MIN_VALUE;

    Cursor(Demuxer demuxer, Playback playback) {
        this.demuxer = demuxer;
        this.playback = playback;
    }

    @Nullable
    Frame next() throws IOException {
        Frame frame = peek();
        if (frame != null) {
            ahead.removeFirst();
            position = frame.number() + 1;
            passedNanos = Long.MAX_VALUE;
        }
        return frame;
    }

    private @Nullable Frame peek() throws IOException {
        return ahead.isEmpty() ? decodeAhead() : ahead.getFirst();
    }

    private @Nullable Frame decodeAhead() throws IOException {
        Frame frame = playback.next();
        if (frame != null) {
            ahead.addLast(frame);
            if (start == null) {
                start = new Start(frame.format(), frame.nanos());
            }
        }
        return frame;
    }

    private void skip() throws IOException {
        Frame frame = next();
        if (frame != null) {
            frame.close();
        }
    }

    Start start() throws IOException {
        if (start == null) {
            peek();
        }
        if (start == null) {
            throw new InvalidVideoException("the edit list hides every picture", null);
        }
        return start;
    }

    void toFrame(long number) throws IOException {
        start();
        FrameIndex frames = number >= position && number - position <= NEAR_FRAMES ? null : index();
        long ticks = frames == null || number == 0 ? Packet.NO_TIMESTAMP : frames.ticks(number);
        if (ticks == FrameIndex.PAST_END) {
            toEnd();
        } else if (ticks == Packet.NO_TIMESTAMP || !jump(number, ticks)) {
            if (number < position) {
                rewind();
            }
            while (position < number && peek() != null) {
                skip();
            }
        }
    }

    void toTime(long nanos) throws IOException {
        long target = nanos + TOLERANCE_NANOS;
        VideoFormat format = start().format();
        FrameIndex frames = index();
        if (frames == null) {
            scanTo(target);
            return;
        }
        long number = frames.frameAt(target);
        boolean isLast = frames.ticks(number + 1) == FrameIndex.PAST_END;
        if (isLast && target >= Clock.nanos(frames.ticks(number), demuxer.track()) + Clock.span(1, format)) {
            toEnd();
        } else {
            toFrame(number);
        }
    }

    /** Decodes until the frame after the next one starts too late. */
    private void scanTo(long target) throws IOException {
        Frame frame = peek();
        if (position > 0 && (frame == null || frame.nanos() > target) && !(frame == null && target >= passedNanos)) {
            rewind();
        }
        for (frame = peek(); frame != null; frame = peek()) {
            long end = endOf(frame);
            if (end > target) {
                return;
            }
            skip();
            passedNanos = end;
        }
    }

    /** When the next frame leaves the screen. */
    private long endOf(Frame frame) throws IOException {
        Frame following;
        try {
            following = ahead.size() > 1 ? ahead.getLast() : decodeAhead();
        } catch (VideoException e) {
            following = null; // This frame is good. The decoder throws again when the cursor gets that far.
        }
        return following != null ? following.nanos() : frame.nanos() + Clock.span(1, frame.format());
    }

    /**
     * Jumps to an entry point and decodes up to a frame. An entry point can disappoint: the frame
     * may be a leading picture of an open GOP, or lie within a gradual refresh.
     */
    private boolean jump(long number, long ticks) throws IOException {
        long target = Clock.nanos(ticks, demuxer.track());
        long before = ticks;
        for (int attempt = 1; attempt <= ATTEMPTS && playback.jump(before); attempt++) {
            forget(Long.MAX_VALUE);
            Frame frame = playback.next();
            boolean overshot = frame == null || frame.nanos() > target;
            while (frame != null && frame.nanos() < target) {
                frame.close();
                frame = playback.next();
            }
            if (frame != null && !overshot && (frame.damage().isClean() || attempt == ATTEMPTS)) {
                ahead.addLast(frame.share(number));
                frame.close();
                playback.renumber(number + 1);
                position = number;
                return true;
            }
            if (frame != null) {
                frame.close();
            }
            before =
                    playback.entryTicks() == Packet.NO_TIMESTAMP ? before : Math.min(before, playback.entryTicks()) - 1;
        }
        return false;
    }

    private @Nullable FrameIndex index() throws IOException {
        if (index == null && FrameIndex.exists(demuxer)) {
            index = new FrameIndex(demuxer, start().nanos());
        }
        return index;
    }

    private void rewind() throws IOException {
        if (!playback.rewind()) {
            throw new IOException("cannot seek backwards in a stream or a pipe");
        }
        forget(0);
    }

    private void toEnd() {
        playback.end();
        forget(Long.MAX_VALUE);
    }

    private void forget(long newPosition) {
        while (!ahead.isEmpty()) {
            ahead.removeFirst().close();
        }
        position = newPosition;
        passedNanos = Long.MAX_VALUE;
    }
}
