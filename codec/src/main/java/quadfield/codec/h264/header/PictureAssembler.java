package quadfield.codec.h264.header;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import quadfield.codec.HeaderStage;
import quadfield.codec.bits.BitReader;
import quadfield.codec.bits.SyntaxException;
import quadfield.codec.h264.picture.Slice;
import quadfield.codec.h264.picture.SliceData;
import quadfield.codec.h264.syntax.PictureId;
import quadfield.codec.h264.syntax.Sei;
import quadfield.codec.h264.syntax.SliceHeader;
import quadfield.codec.h264.syntax.Sps;

/**
 * Groups slices into pictures (H.264 7.4.1.2.4), and drops those that come twice or too late.
 *
 * <p>One flipped bit can make a slice claim to start a picture far away, which would split the true
 * picture and open a false gap. So a slice that starts a picture unexpectedly waits as a suspect,
 * until the next slice either bears it out or shows it to be astray. Sound streams never wait.
 */
final class PictureAssembler {
    /** How many finished pictures are remembered, to recognise their stragglers. */
    private static final int MEMORY = 3;

    private final PictureSequencer sequencer;
    private final Losses losses;
    private final @Nullable PictureId[] finished = new PictureId[MEMORY];
    private Gathered current = new Gathered();
    private Gathered suspect = new Gathered();

    /** What has arrived for the next picture. */
    private Sei sei = Sei.NONE;

    private long timestamp = HeaderStage.NO_TIMESTAMP;
    private boolean afterSps;

    /** The last picture that was believed. */
    private @Nullable SliceHeader latest;

    /** Where partitions B and C go: the holder of the last slice, unless it was dropped. */
    private @Nullable SliceData lastHolder;

    PictureAssembler(PictureSequencer sequencer, Losses losses) {
        this.sequencer = sequencer;
        this.losses = losses;
    }

    void timestamp(long newTimestamp) {
        timestamp = newTimestamp;
    }

    void sei(BitReader in) {
        sei = sei.with(in);
    }

    void sawSps() {
        afterSps = true;
    }

    void slice(SliceHeader header, BitReader in) {
        lastHolder = null;
        if (!suspect.isEmpty()) {
            judgeSuspect(header);
        }
        if (!current.isEmpty() && current.matches(header)) {
            Slice twin = current.sliceAt(header);
            if (twin == null) {
                add(current, header, in);
                return;
            }
            // Two IDR pictures in a row look alike where streams were joined.
            boolean joined = header.picture().isIdr()
                    && (afterSps || (header.firstMb() == 0 && !current.slices.repeats(twin, in)));
            if (!joined) {
                throw new SyntaxException("it repeats another");
            }
        } else if (isStraggler(header)) {
            throw new SyntaxException("its picture is already past");
        }
        if (header.firstMb() == 0 && follows(latest, header)) {
            finishCurrent();
            latest = header;
            open(current, header, in);
        } else {
            open(suspect, header, in);
        }
    }

    /** Adds partition 1 (B) or 2 (C) to the slice that it belongs to (7.3.2.9). */
    void partition(int partition, BitReader in) {
        int sliceId = in.ue("slice_id", Sps.MAX_MBS);
        SliceData holder = lastHolder;
        Slice slice = holder == null || holder.count() == 0 ? null : holder.get(holder.count() - 1);
        if (holder == null
                || slice == null
                || slice.header.sliceId() != sliceId
                || slice.has(2)
                || slice.has(partition)) {
            throw new SyntaxException("its partition A is missing");
        }
        if (slice.header.pps().redundantPicCntPresent() && in.ue() != slice.header.redundantPicCnt()) {
            throw new SyntaxException("its partition A is missing");
        }
        holder.addPartition(slice, partition, in);
    }

    /** Notes that no more slices of the pictures so far will come. */
    void endAccessUnit() {
        if (!suspect.isEmpty() && (follows(latest, suspect.header()) || losses.isFresh())) {
            believeSuspect();
        }
        finishCurrent();
    }

    /** Passes on all that is left, and forgets the pictures so far. */
    void flush() {
        if (!suspect.isEmpty() && (current.isEmpty() || isNear(latest, suspect.header()))) {
            believeSuspect();
        } else if (!suspect.isEmpty()) {
            dropSuspect();
        }
        finishCurrent();
        latest = null;
        Arrays.fill(finished, null);
    }

    private void open(Gathered target, SliceHeader header, BitReader in) {
        target.sei = sei;
        target.timestamp = timestamp;
        target.afterSps = afterSps;
        sei = Sei.NONE;
        timestamp = HeaderStage.NO_TIMESTAMP;
        add(target, header, in);
    }

    private void add(Gathered target, SliceHeader header, BitReader in) {
        target.add(header, in);
        lastHolder = target.slices;
        afterSps = false;
    }

    private void judgeSuspect(SliceHeader next) {
        SliceHeader doubted = suspect.header();
        if (suspect.matches(next)) {
            // Two slices agree. If a lone one came just before them and cannot have, that was the damaged one.
            if (current.slices.count() == 1
                    && current.header().firstMb() < doubted.firstMb()
                    && contradicts(current.header(), doubted)) {
                losses.dropped("a slice", "it disagrees with the rest of its picture");
                suspect.inherit(current);
                current.clear();
            }
            believeSuspect();
        } else if (current.isEmpty()
                ? isBetween(doubted, next)
                : !current.matches(next) && isBetween(doubted, next) && !contradicts(current.header(), doubted)) {
            believeSuspect();
        } else {
            dropSuspect();
        }
    }

    private void believeSuspect() {
        finishCurrent();
        Gathered spare = current;
        current = suspect;
        suspect = spare;
        latest = current.header();
    }

    private void dropSuspect() {
        losses.dropped("a slice", "it does not fit among its neighbours");
        suspect.clear();
    }

    private void finishCurrent() {
        if (current.isEmpty()) {
            return;
        }
        SliceHeader header = current.header();
        boolean restarts = header.picture().isIdr() || header.marking().forgetsAll();
        for (int i = MEMORY - 1; i > 0; i--) {
            PictureId older = finished[i - 1];
            finished[i] = restarts || (older != null && older.isIdr()) ? null : older;
        }
        finished[0] = header.marking().forgetsAll() ? null : header.picture();
        try {
            sequencer.accept(current);
        } finally {
            current.clear();
        }
    }

    private boolean isStraggler(SliceHeader header) {
        // A picture in progress that restarts the numbering makes the finished ones meaningless.
        SliceHeader open = current.isEmpty() ? null : current.header();
        if (open != null && (open.picture().isIdr() || open.marking().forgetsAll())) {
            return false;
        }
        if (header.picture().isIdr() && (header.firstMb() == 0 || afterSps)) {
            return false;
        }
        for (PictureId picture : finished) {
            if (picture != null && picture.matches(header.picture())) {
                return true;
            }
        }
        return false;
    }

    /** How many reference frames are missing between two pictures, by frame_num. */
    private static int distance(SliceHeader before, SliceHeader after) {
        int frameNum = before.marking().forgetsAll() ? 0 : before.picture().frameNum();
        if (after.isField()
                && before.isField()
                && after.picture().frameNum() == frameNum
                && after.picture().structure() != before.picture().structure()) {
            return 0;
        }
        return (after.picture().frameNum() - frameNum - (before.picture().reference() ? 1 : 0))
                & (after.sps().maxFrameNum() - 1);
    }

    private static boolean follows(@Nullable SliceHeader before, SliceHeader after) {
        return before == null
                || after.picture().isIdr()
                || after.sps().gapsInFrameNumAllowed()
                || distance(before, after) == 0;
    }

    /** Whether the second repeats the frame_num of a reference picture, which only its second field may. */
    private static boolean contradicts(SliceHeader before, SliceHeader after) {
        return !follows(before, after)
                && after.picture().frameNum() == before.picture().frameNum()
                && after.firstMb() > 0;
    }

    /** Whether a gap is short enough to believe without a witness. */
    private static boolean isNear(@Nullable SliceHeader before, SliceHeader after) {
        return before == null
                || follows(before, after)
                || distance(before, after) < after.sps().maxFrameNum() / 2;
    }

    /** Whether the suspect lies on the way from the last believed picture to the next slice. */
    private boolean isBetween(SliceHeader doubted, SliceHeader next) {
        SliceHeader before = latest;
        if (before == null || next.picture().isIdr()) {
            return isNear(before, doubted);
        }
        if (follows(doubted, next)) {
            return !follows(before, next) || follows(before, doubted);
        }
        return !doubted.picture().isIdr() ? distance(before, doubted) < distance(before, next) : !follows(before, next);
    }
}
