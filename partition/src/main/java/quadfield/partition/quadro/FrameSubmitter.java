package quadfield.partition.quadro;

import static quadfield.kernels.Polyphase.FIELDS;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import quadfield.codec.DecodedFrame;
import quadfield.codec.FrameInfo;
import quadfield.codec.PictureSink;
import quadfield.codec.SequenceFormat;
import quadfield.codec.StreamException;
import quadfield.codec.h264.picture.FrameMotion;
import quadfield.codec.h264.picture.PictureRecord;
import quadfield.codec.h264.picture.References;
import quadfield.codec.h264.picture.SliceData;
import quadfield.codec.h264.reference.FrameStore;
import quadfield.codec.h264.reference.ListBuilder;
import quadfield.codec.h264.reference.ReferenceBuffer;
import quadfield.codec.h264.syntax.Marking;
import quadfield.codec.h264.syntax.SliceHeader;
import quadfield.codec.h264.syntax.Sps;
import quadfield.codec.h264.syntax.Structure;

/**
 * Hands a frame to the pipeline as four fields with their references (H.264 8.2.4 and 8.2.5.3), whether
 * they arrived or not. Fields never leave the decoder, and are let go of on its own thread alone.
 */
final class FrameSubmitter {
    /** Guesses built on guesses drift, so a longer run of lost frames freezes. That also bounds work and memory. */
    static final int MAX_STAND_INS = 4;

    /** A repair learns from the last frame, and from how that followed the one before. */
    private static final int PAST_FIELDS = 2 * FIELDS;

    private final PictureSink<Task> sink;
    private final Sps sps;
    private final Layout layout;
    private final SequenceFormat format;
    private final int width;
    private final int height;
    private final ReferenceBuffer buffer = new ReferenceBuffer();
    private final ListBuilder lists = new ListBuilder(buffer);
    private final ArrayDeque<Quartet> spareQuartets = new ArrayDeque<>();
    private final ArrayDeque<DecodedFrame> spareFields = new ArrayDeque<>();
    private final List<DecodedFrame> past = new ArrayList<>();
    private @Nullable DecodedFrame shown;

    /** Counts fields, and serves as their time. */
    private int serial;

    FrameSubmitter(PictureSink<Task> sink, Sps sps, Signature signature) {
        this.sink = sink;
        this.sps = sps;
        layout = signature.layout();
        format = signature.frames(sps.format());
        width = (format.left() + format.width() + 15) & ~15;
        height = (format.top() + format.height() + 15) & ~15;
        if (width / 16 * (height / 16) > Sps.MAX_MBS) {
            throw new StreamException(
                    StreamException.Reason.LIMIT,
                    "frames of " + width + "x" + height + " are past the limit of level 6.2 (139,264 macroblocks)");
        }
    }

    /** Submits and displays the frame that comes so many after a refresh. It takes the slices out of the arrivals. */
    void submit(int sinceRefresh, Arrivals arrivals) {
        DecodedFrame frame = sink.allocate(width, height);
        boolean key = sinceRefresh == 0 && !arrivals.isEmpty();
        long timestamp = arrivals.timestamp(shown == null);
        frame.describe(new FrameInfo(format, timestamp, key ? 'I' : 'P', key, FrameInfo.Scan.PROGRESSIVE));
        Quartet quartet = spareQuartets.isEmpty() ? new Quartet(spareQuartets::push) : spareQuartets.pop();
        quartet.begin(frame, past);
        if (sinceRefresh == 0) {
            buffer.clear();
        }
        for (int field = 0; field < FIELDS; field++) {
            int frameNum = layout.frameNum(FIELDS * sinceRefresh + field) & (sps.maxFrameNum() - 1);
            prepare(quartet.fields[field], arrivals.slices[field], frameNum, layout.isReference(field));
        }
        for (int field = 0; field < FIELDS; field++) {
            Task task = sink.claim();
            task.quartet = quartet;
            task.field = field;
            sink.submit();
        }
        display(frame);
    }

    private void prepare(PictureRecord record, SliceData slices, int frameNum, boolean reference) {
        DecodedFrame field = spareFields.isEmpty()
                ? new DecodedFrame(16 * sps.widthInMbs(), 16 * sps.heightInMbs(), spareFields::push)
                : spareFields.pop();
        field.reset();
        FrameMotion.attachTo(field, false);
        serial++;
        record.begin(sps, field, Structure.FRAME, serial, serial);
        record.serial = serial;
        buffer.addAllTo(record.references);
        if (buffer.size() > 0 || isIntra(slices)) {
            record.slices.takeFrom(slices);
        }
        for (int i = 0; i < record.slices.count(); i++) {
            lists.build(record.slices.get(i), serial, References.id(buffer.size() - 1, Structure.FRAME));
        }
        if (buffer.size() == 0 && past.size() >= FIELDS) {
            // No slice can name it, but a concealer can borrow from it.
            int earlier = serial - FIELDS;
            record.references.add(past.get(past.size() - FIELDS), earlier, earlier, earlier, 0);
        }
        if (reference) {
            FrameStore store = new FrameStore(field, serial, frameNum, serial, serial);
            buffer.mark(store, Structure.FRAME, Marking.SLIDING_WINDOW, sps);
        }
        past.add(field);
        if (past.size() > PAST_FIELDS) {
            past.remove(0).release();
        }
    }

    private static boolean isIntra(SliceData slices) {
        for (int i = 0; i < slices.count(); i++) {
            if (slices.get(i).header.type() != SliceHeader.I) {
                return false;
            }
        }
        return true;
    }

    /** Shows the last stand-in again, and lets its fields serve as the next frame's. */
    void repeat() {
        for (int slot = 0; slot < buffer.size(); slot++) {
            FrameStore store = buffer.get(slot);
            store.frameNum = (store.frameNum + layout.referencesPerFrame()) & (sps.maxFrameNum() - 1);
        }
        DecodedFrame frame = Objects.requireNonNull(shown);
        frame.hold();
        sink.display(frame);
    }

    private void display(DecodedFrame frame) {
        if (shown != null) {
            shown.release();
        }
        shown = frame;
        frame.hold();
        sink.display(frame);
    }

    /** Lets go of every frame and field. */
    void forget() {
        buffer.clear();
        past.forEach(DecodedFrame::release);
        past.clear();
        if (shown != null) {
            shown.release();
            shown = null;
        }
    }
}
