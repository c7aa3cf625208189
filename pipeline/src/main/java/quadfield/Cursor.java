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

    /** The position past the end of the index, or after a jump that failed. */
    private static final long NOWHERE = Long.MAX_VALUE;

    /** What the first frame told. */
    record Start(VideoFormat format, long nanos) {}

    private final Demuxer demuxer;
    private final Playback playback;
    private final ArrayDeque<Frame> ahead = new ArrayDeque<>();
    private @Nullable Start start;
    private @Nullable FrameIndex index;

    /** The number of the next frame, or {@link #NOWHERE}. */
    private long position;

    /** The time of the frame before the cursor, if it was decoded. */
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
            passedNanos = frame.nanos();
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
        if (approach(number) && (number < position || position == NOWHERE)) {
            rewind();
        }
        while (position < number && peek() != null) {
            skip();
        }
    }

    void toTime(long nanos) throws IOException {
        long target = nanos + TOLERANCE_NANOS;
        long number = index().frameAt(target);
        if (number != FrameIndex.UNKNOWN) {
            approach(number);
        }
        if (hasPassed(target)) {
            rewind();
        }
        for (Frame frame = peek(); frame != null && endOf(frame) <= target; frame = peek()) {
            skip();
        }
    }

    /** Jumps to a frame if the index allows and that is the quickest way; returns false if there is no such frame. */
    private boolean approach(long number) throws IOException {
        boolean near = number == 0 || position != NOWHERE && number >= position && number - position <= NEAR_FRAMES;
        long ticks = near ? FrameIndex.UNKNOWN : index().ticks(number);
        if (ticks == FrameIndex.PAST_END) {
            playback.end();
            forget(NOWHERE);
        } else if (ticks != FrameIndex.UNKNOWN) {
            jump(number, ticks);
        }
        return ticks != FrameIndex.PAST_END;
    }

    /** Whether a frame before the cursor may be the one on screen at a time. */
    private boolean hasPassed(long target) throws IOException {
        if (position == 0 || position == NOWHERE) {
            return position != 0;
        }
        if (target < passedNanos) {
            return true;
        }
        Frame frame = peek();
        return frame != null ? frame.nanos() > target : target < passedNanos + Clock.span(1, start().format());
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
    private void jump(long number, long ticks) throws IOException {
        long target = Clock.nanos(ticks, demuxer.track());
        long before = ticks;
        for (int attempt = 1; attempt <= ATTEMPTS && playback.jump(before); attempt++) {
            forget(NOWHERE);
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
                return;
            }
            if (frame != null) {
                frame.close();
            }
            before =
                    playback.entryTicks() == Packet.NO_TIMESTAMP ? before : Math.min(before, playback.entryTicks()) - 1;
        }
    }

    private FrameIndex index() throws IOException {
        if (index == null) {
            index = new FrameIndex(
                    demuxer, start().nanos(), start().format().sequence().picturesPerFrame());
        }
        return index;
    }

    private void rewind() throws IOException {
        if (!playback.rewind()) {
            throw new IOException("cannot seek backwards in a stream or a pipe");
        }
        forget(0);
    }

    private void forget(long newPosition) {
        while (!ahead.isEmpty()) {
            ahead.removeFirst().close();
        }
        position = newPosition;
        passedNanos = Long.MIN_VALUE;
    }
}
