package quadfield.codec.h264.header;

import org.jspecify.annotations.Nullable;
import quadfield.codec.DecodedFrame;
import quadfield.codec.FrameInfo;
import quadfield.codec.HeaderStage;
import quadfield.codec.PictureSink;
import quadfield.codec.h264.picture.FrameMotion;
import quadfield.codec.h264.picture.PictureRecord;
import quadfield.codec.h264.picture.References;
import quadfield.codec.h264.picture.SliceData;
import quadfield.codec.h264.reference.FrameStore;
import quadfield.codec.h264.reference.ListBuilder;
import quadfield.codec.h264.reference.ReferenceBuffer;
import quadfield.codec.h264.syntax.Sps;
import quadfield.codec.h264.syntax.Structure;

/** Allocates frames, and hands pictures to the pipeline with their references: those that arrived, and stand-ins for those that did not. */
final class Submitter {
    /** That of the picture in hand, which also serves the stand-ins before it. */
    Mailbox mailbox = new Mailbox();

    private final PictureSink<PictureRecord> sink;
    private final ReferenceBuffer buffer;
    private final ListBuilder lists;
    private final Recovery recovery;
    private int serial;

    Submitter(PictureSink<PictureRecord> sink, ReferenceBuffer buffer, Recovery recovery) {
        this.sink = sink;
        this.buffer = buffer;
        this.recovery = recovery;
        lists = new ListBuilder(buffer);
    }

    /** Returns a new frame, which the caller holds. */
    FrameStore allocate(Sps sps, FrameInfo info, boolean asFields, int frameNum, int topOrder, int bottomOrder) {
        DecodedFrame frame = sink.allocate(16 * sps.widthInMbs(), 16 * sps.heightInMbs());
        FrameMotion.attachTo(frame, asFields);
        frame.describe(info);
        return new FrameStore(frame, ++serial, frameNum, topOrder, bottomOrder);
    }

    /** Returns a frame that shows the samples of another. The caller holds it. */
    FrameStore alias(FrameStore original, int frameNum, int order) {
        original.frame.hold();
        return new FrameStore(original.frame, ++serial, frameNum, order, order);
    }

    /** Submits a picture, whose slices are taken out of {@code slices}. If any is predicted, there must be a reference. */
    void submit(FrameStore store, boolean secondField, SliceData slices) {
        int structure = slices.get(0).header.picture().structure();
        PictureRecord record = begin(slices.get(0).header.sps(), store, structure, secondField);
        record.slices.takeFrom(slices);
        int newest = buffer.size() - 1;
        boolean ownFrame = newest >= 0 && buffer.get(newest) == store;
        int lastResort = References.id(newest, ownFrame ? Structure.opposite(structure) : structure);
        for (int i = 0; i < record.slices.count(); i++) {
            lists.build(record.slices.get(i), record.order(structure), lastResort);
        }
        sink.submit();
    }

    /** Submits the field that a frame lacks: to be concealed if it was lost, or else to repeat the other. */
    void submitAbsentField(Sps sps, FrameStore store, int structure, boolean second, boolean lost) {
        begin(sps, store, structure, second).unpaired = !lost;
        sink.submit();
    }

    /** Submits a frame that is all concealment, from the references and up to two more frames. The caller holds it. */
    FrameStore standIn(
            Sps sps,
            FrameInfo.Scan scan,
            int frameNum,
            int order,
            @Nullable FrameStore before,
            @Nullable FrameStore after) {
        FrameInfo info = new FrameInfo(sps.format(), HeaderStage.NO_TIMESTAMP, after == null ? 'P' : 'B', false, scan);
        FrameStore store = allocate(sps, info, false, frameNum, order, order);
        PictureRecord record = begin(sps, store, Structure.FRAME, false);
        offer(record, before);
        offer(record, after);
        sink.submit();
        return store;
    }

    private PictureRecord begin(Sps sps, FrameStore store, int structure, boolean secondField) {
        PictureRecord record = sink.claim();
        record.begin(sps, store.frame, structure, store.topOrder, store.bottomOrder);
        record.secondField = secondField;
        record.serial = store.serial;
        record.healedBefore = recovery.healedBefore(store.order());
        record.descriptions = mailbox.contentsFor(store.frameNum);
        buffer.addAllTo(record.references);
        offer(record, secondField ? store : null);
        return record;
    }

    private void offer(PictureRecord record, @Nullable FrameStore store) {
        if (store != null && !buffer.contains(store)) {
            store.addTo(record.references);
        }
    }
}
