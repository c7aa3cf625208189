package quadfield.codec.h264.header;

import org.jspecify.annotations.Nullable;
import quadfield.codec.HeaderStage;
import quadfield.codec.PictureSink;
import quadfield.codec.h264.picture.PictureRecord;
import quadfield.codec.h264.reference.FrameStore;
import quadfield.codec.h264.reference.PictureOrder;
import quadfield.codec.h264.reference.ReferenceBuffer;
import quadfield.codec.h264.syntax.Marking;
import quadfield.codec.h264.syntax.PictureId;
import quadfield.codec.h264.syntax.SliceHeader;
import quadfield.codec.h264.syntax.Sps;
import quadfield.codec.h264.syntax.Structure;

/** Takes whole pictures in decoding order, pairs their fields, and runs the slice decoding process of H.264 8.2 for each. */
final class PictureSequencer {
    private final PictureSink<PictureRecord> sink;
    private final boolean allFrames;
    private final Losses losses;
    private final ReferenceBuffer buffer = new ReferenceBuffer();
    private final Timeline timeline = new Timeline();
    private final Recovery recovery = new Recovery();
    private final Submitter submitter;
    private final DisplayQueue display;
    private final GapFiller gaps;

    /** The active sequence; null until the stream has reached an entry point. */
    private @Nullable Sps sps;

    /** A first field that waits for its second. */
    private @Nullable OpenFrame open;

    /** After an entry that was no IDR picture: its order count. Earlier frames may refer to what came before, and are not shown. */
    private int firstShownOrder = Integer.MIN_VALUE;

    /** The field that came first in the last pair, and in how many pairs in a row. */
    private int usualFirstField;

    private int usualPairs;

    private record OpenFrame(FrameStore store, PictureId firstField, Sps sps) {}

    PictureSequencer(PictureSink<PictureRecord> sink, HeaderStage.Options options, Losses losses) {
        this.sink = sink;
        allFrames = options.allFrames();
        this.losses = losses;
        submitter = new Submitter(sink, buffer, recovery);
        display = new DisplayQueue(sink, submitter, losses, options.lowDelay());
        gaps = new GapFiller(buffer, submitter, display, timeline, losses);
    }

    void accept(Gathered picture) {
        SliceHeader header = picture.header();
        submitter.mailbox = picture.preamble.mailbox;
        if (picture.lacksFirstSlice()) {
            losses.note();
        }
        OpenFrame first = open;
        if (first != null && completes(first, header)) {
            open = null;
            secondField(first.store(), picture);
            noteParity(first.firstField().structure());
        } else {
            closeOpenFrame();
            if (sps == null && !allFrames && picture.type() != 'I' && !picture.preamble.sei.recoveryPoint()) {
                skip(header.picture());
            } else {
                newFrame(picture);
            }
        }
        losses.age();
    }

    private void noteParity(int firstField) {
        usualPairs = firstField == usualFirstField ? Math.min(usualPairs + 1, 2) : 1;
        usualFirstField = firstField;
    }

    /** Counts a skipped frame once, even if it comes as two fields. */
    private void skip(PictureId picture) {
        if (picture.structure() != Structure.BOTTOM) {
            sink.skipped();
        }
    }

    /** Displays every frame and lets go of all. The next picture must be an entry point. */
    void flush() {
        closeOpenFrame();
        if (sps != null) {
            display.drain(sps);
        }
        buffer.clear();
        sps = null;
    }

    private static boolean completes(OpenFrame first, SliceHeader header) {
        PictureId picture = header.picture();
        return picture.structure() == Structure.opposite(first.firstField().structure())
                && picture.frameNum() == first.store().frameNum
                && (first.firstField().reference() || !picture.reference())
                && !picture.isIdr()
                && !header.marking().forgetsAll()
                && header.sps().sharesPicturesWith(first.sps());
    }

    private void newFrame(Gathered picture) {
        SliceHeader header = picture.header();
        PictureId id = header.picture();
        PictureOrder order = timeline.order;
        boolean afterLoss = false;
        if (activate(header.sps()) || id.isIdr() || isSpliced(picture)) {
            enter(picture);
        } else {
            afterLoss = gaps.leadUpTo(picture);
        }
        if (picture.preamble.sei.evenlyCounted()) {
            display.vouchEven();
        }
        if (header.marking().forgetsAll()) {
            display.drain(header.sps());
            firstShownOrder = Integer.MIN_VALUE;
        }
        if (buffer.size() == 0 && picture.type() != 'I') {
            gaps.supplyReference(header.sps(), id.frameNum(), Math.min(order.top, order.bottom));
        }
        start(picture, afterLoss);
    }

    /** Submits the first picture that has arrived of a frame. */
    private void start(Gathered picture, boolean afterLoss) {
        SliceHeader header = picture.header();
        PictureId id = header.picture();
        // A sound stream may change its field order, so it takes other losses to see a second field in this one.
        boolean lostFirstField = losses.seen()
                && usualPairs > 1
                && header.isField()
                && id.structure() != usualFirstField
                && !Succession.restarts(header);
        int top = timeline.order.top - (lostFirstField && usualFirstField == Structure.TOP ? 1 : 0);
        int bottom = timeline.order.bottom - (lostFirstField && usualFirstField == Structure.BOTTOM ? 1 : 0);
        FrameStore store = submitter.allocate(
                header.sps(), picture.describe(top, bottom), header.isField(), id.frameNum(), top, bottom);
        // After a loss, the recovery point may be that of a lost picture.
        recovery.pass(header, afterLoss ? -1 : picture.preamble.sei.refreshFrames(), store.serial, store.order());
        if (lostFirstField) {
            usualPairs = 1;
            replaceField(header.sps(), store, usualFirstField, false, id.reference());
        }
        submitter.submit(store, lostFirstField, picture.slices);
        mark(store, header);
        timeline.pass(store, id.reference());
        timeline.lastWasIdr = id.isIdr();
        if (header.isField() && !lostFirstField) {
            open = new OpenFrame(store, id, header.sps());
        } else {
            show(store, header.sps());
        }
    }

    private void replaceField(Sps active, FrameStore store, int structure, boolean second, boolean reference) {
        submitter.submitAbsentField(active, store, structure, second, true);
        if (reference) {
            buffer.mark(store, structure, Marking.SLIDING_WINDOW, active);
        }
    }

    /** Whether another stream starts here without an IDR picture, after the end of a sequence or with its encoder's signature. */
    private boolean isSpliced(Gathered picture) {
        Preamble preamble = picture.preamble;
        return (preamble.afterEnd || preamble.sei.evenlyCounted())
                && preamble.sei.recoveryPoint()
                && gaps.missingBefore(picture.header()) > 0;
    }

    /** Makes a sequence the active one. Returns whether nothing before it can serve as a reference. */
    private boolean activate(Sps next) {
        Sps old = sps;
        boolean fresh = old == null || !old.sharesPicturesWith(next);
        if (old != null && fresh) {
            flush();
        }
        if (old != null && (fresh || !old.isCodedLike(next))) {
            display.forget();
        }
        sps = next;
        return fresh;
    }

    /** Starts counting anew, at an IDR picture or wherever decoding has to begin. */
    private void enter(Gathered picture) {
        SliceHeader header = picture.header();
        display.drain(header.sps());
        if (!header.picture().isIdr()) {
            buffer.clear();
        }
        recovery.interrupt();
        timeline.noteIdr();
        timeline.order.restart(0);
        timeline.order.derive(header.sps(), header.picture());
        timeline.order.moveCurrentTo(timeline.horizon + display.step());
        int frameNum = header.picture().frameNum();
        timeline.previousRefFrameNum = (frameNum - 1) & (header.sps().maxFrameNum() - 1);
        boolean showsAll = allFrames || header.picture().isIdr();
        firstShownOrder = showsAll ? Integer.MIN_VALUE : Math.min(timeline.order.top, timeline.order.bottom);
    }

    private void secondField(FrameStore store, Gathered picture) {
        SliceHeader header = picture.header();
        timeline.order.derive(header.sps(), header.picture());
        setOrder(store, header.picture().structure(), timeline.order.top);
        if (buffer.size() == 0 && picture.type() != 'I') {
            gaps.supplyReference(header.sps(), store.frameNum, store.order());
        }
        submitter.submit(store, true, picture.slices);
        mark(store, header);
        show(store, header.sps());
    }

    private static void setOrder(FrameStore store, int field, int order) {
        if (field == Structure.TOP) {
            store.topOrder = order;
        } else {
            store.bottomOrder = order;
        }
    }

    /** Finishes a frame whose second field never came. A sound stream may do that, so it counts as lost only among other losses. */
    private void closeOpenFrame() {
        OpenFrame first = open;
        if (first == null) {
            return;
        }
        open = null;
        FrameStore store = first.store();
        int absent = Structure.opposite(first.firstField().structure());
        if (losses.seen()) {
            // Top fields nearly always come first.
            boolean topFirst = usualFirstField != Structure.BOTTOM;
            setOrder(store, absent, store.order() + ((absent == Structure.BOTTOM) == topFirst ? 1 : -1));
            replaceField(first.sps(), store, absent, true, first.firstField().reference());
        } else {
            submitter.submitAbsentField(first.sps(), store, absent, true, false);
        }
        show(store, first.sps());
    }

    private void mark(FrameStore store, SliceHeader header) {
        PictureId id = header.picture();
        if (id.isIdr()) {
            // Only now, so that a damaged IDR picture can be concealed from the frames before it.
            buffer.clear();
        }
        if (id.reference()) {
            buffer.mark(store, id.structure(), header.marking(), header.sps());
            if (header.marking().forgetsAll()) {
                store.frameNum = 0;
                timeline.order.restartAtCurrent();
            }
            timeline.previousRefFrameNum = store.frameNum;
        }
    }

    private void show(FrameStore store, Sps active) {
        if (store.order() < firstShownOrder) {
            sink.skipped();
            store.frame.release();
        } else {
            display.add(store, active);
        }
    }
}
