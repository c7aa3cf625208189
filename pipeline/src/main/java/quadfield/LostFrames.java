package quadfield;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Holds the frames of an RTP stream to its timestamps. A codec replaces the lost pictures that its
 * own counters show, but misses those that nothing refers to, and may misjudge a long gap. Between
 * two frames that arrived, this gives just as many as the frame rate leaves room for: the codec's,
 * and then repeats of the last. A pause is never filled with more frames than packets were lost near it.
 */
final class LostFrames {
    private static final int INTERVALS = 15;
    private static final int MOST_WAITING = 128;
    private static final int MOST_LOSSES = 4096;
    private static final int MOST_REPEATS = 3000;

    /** With B pictures, a loss lies at most this many frames from the hole that it leaves on display. */
    private static final int REORDER_LIMIT = 17;

    /** A timestamp further back than this shows that the clock has jumped, or that the one before was wrong. */
    private static final long LONGEST_REORDER_NANOS = 1_000_000_000;

    /** For how many frames the timestamps are ignored once they have failed to rise on display. */
    private static final int DISTRUST = 64;

    private record Loss(long nanos, long packets) {}

    /** A stretch of time, without its ends, for which replacements have been given. */
    private record Filled(long from, long to) {}

    private final ArrayDeque<Filled> filled = new ArrayDeque<>();
    private final ArrayDeque<Loss> losses = new ArrayDeque<>();
    private final ArrayDeque<Frame> output = new ArrayDeque<>();

    /** The codec's replacements since {@link #last}, which wait to be given their times. */
    private final List<Frame> waiting = new ArrayList<>();

    private final long[] intervals = new long[INTERVALS];
    private long intervalCount;
    private @Nullable Frame last;
    private long number;
    private long stamp = Long.MIN_VALUE;
    private long latestStamp = Long.MIN_VALUE;
    private boolean reordered;
    private int distrust;

    /** Notes, in decoding order, the time of a picture of which something arrived. */
    void notePicture(long nanos) {
        reordered |= nanos < stamp;
        stamp = nanos;
        latestStamp = nanos + LONGEST_REORDER_NANOS < latestStamp ? nanos : Math.max(latestStamp, nanos);
    }

    /** Notes packets that were lost just before the last picture or within it. */
    void noteLoss(long packets) {
        losses.addLast(new Loss(stamp, packets));
        if (losses.size() > MOST_LOSSES) {
            losses.removeFirst();
        }
    }

    /** Takes over the next frame on display. */
    void add(Frame frame, boolean stamped) {
        if (!stamped && frame.damage().cause().isPresent() && waiting.size() < MOST_WAITING) {
            waiting.add(frame);
            return;
        }
        if (frame.damage().isClean()) {
            // If it falls in one of those stretches, a wrong timestamp made that, and the frame is too good to drop.
            filled.removeIf(span -> span.to() > frame.nanos());
        }
        if (stamped && filled.stream().anyMatch(span -> span.from() < frame.nanos() && frame.nanos() < span.to())) {
            // Damage has upset the codec's order, and this frame's turn is over.
            frame.close();
            dropWaiting();
            return;
        }
        Frame before = last;
        if (before != null && stamped) {
            distrust = frame.nanos() <= before.nanos() ? DISTRUST : Math.max(0, distrust - 1);
            if (distrust == 0) {
                bridge(before, frame.nanos(), false);
            }
        }
        passWaiting();
        remember(stamped ? frame.share(0) : null);
        pass(frame);
    }

    /** Lets out what waits, and stands in for last pictures that arrived too broken to be decoded. */
    void finish() {
        if (last != null && distrust == 0 && latestFrameAfter(last) > last.nanos()) {
            bridge(last, latestFrameAfter(last), true);
        }
        passWaiting();
        remember(null);
    }

    /** The time of the latest picture's frame, which a quadro-field's own stamp can lie behind. */
    private long latestFrameAfter(Frame before) {
        if (before.format().quadro().isEmpty() || latestStamp <= before.nanos()) {
            return latestStamp;
        }
        long span = Math.max(1, Clock.span(1, before.format()));
        return before.nanos() + (latestStamp - before.nanos() + span / 8) / span * span;
    }

    @Nullable
    Frame poll() {
        return output.pollFirst();
    }

    boolean hasFrame() {
        return !output.isEmpty();
    }

    /** Gives the frames after one that arrived, up to a time, and also at that time if {@code inclusive}. */
    private void bridge(Frame before, long until, boolean inclusive) {
        long distance = until - before.nanos();
        int extra = inclusive ? 0 : 1;
        long count = waiting.size();
        if (count > 0 || !losses.isEmpty()) {
            count = countMissing(before, until, extra);
        }
        for (int i = 0; i < count; i++) {
            long nanos = before.nanos() + distance / (count + extra) * (i + 1);
            output.addLast(
                    i < waiting.size()
                            ? waiting.get(i).shareAt(number++, nanos)
                            : (waiting.isEmpty() ? before : waiting.get(waiting.size() - 1)).repeatAt(number++, nanos));
        }
        dropWaiting();
        filled.removeIf(span -> span.to() < until - LONGEST_REORDER_NANOS);
        if (filled.size() > REORDER_LIMIT) {
            filled.removeFirst();
        }
        if (count > 0 && distance <= LONGEST_REORDER_NANOS) {
            filled.addLast(new Filled(before.nanos(), until));
        }
        intervals[(int) (intervalCount++ % INTERVALS)] = distance / Math.max(1, count + extra);
    }

    private long countMissing(Frame before, long until, int extra) {
        long[] recent = Arrays.copyOf(intervals, (int) Math.min(intervalCount, INTERVALS));
        Arrays.sort(recent);
        long stated = before.format().frameRate().isPresent() ? Clock.span(1, before.format()) : 0;
        long step = recent.length > 0 ? recent[(recent.length - 1) / 2] : stated;
        if (step <= 0) {
            return waiting.size();
        }
        long room = Math.max(0, Math.round((double) (until - before.nanos()) / step) - extra);
        long reach = reordered ? REORDER_LIMIT * step : 0;
        losses.removeIf(loss -> loss.nanos() < before.nanos() - reach);
        long lost = losses.stream()
                .filter(loss -> loss.nanos() <= until + reach)
                .mapToLong(Loss::packets)
                .sum();
        boolean steady = recent.length >= 4
                ? recent[recent.length * 3 / 4] - recent[recent.length / 4] <= step / 4
                : Math.abs(step - stated) <= step / 8;
        return room >= waiting.size()
                ? Math.max(waiting.size(), Math.min(room, Math.min(lost, MOST_REPEATS)))
                : steady ? room : waiting.size();
    }

    private void passWaiting() {
        waiting.forEach(this::pass);
        waiting.clear();
    }

    private void dropWaiting() {
        waiting.forEach(Frame::close);
        waiting.clear();
    }

    private void pass(Frame frame) {
        try (frame) {
            output.addLast(frame.share(number++));
        }
    }

    private void remember(@Nullable Frame frame) {
        if (last != null) {
            last.close();
        }
        last = frame;
    }
}
