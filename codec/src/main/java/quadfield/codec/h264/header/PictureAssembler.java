package quadfield.codec.h264.header;

import static quadfield.codec.h264.header.Succession.follows;
import static quadfield.codec.h264.header.Succession.restarts;

import org.jspecify.annotations.Nullable;
import quadfield.codec.bits.BitReader;
import quadfield.codec.bits.SyntaxException;
import quadfield.codec.h264.picture.Slice;
import quadfield.codec.h264.picture.SliceData;
import quadfield.codec.h264.syntax.SliceHeader;
import quadfield.codec.h264.syntax.Sps;

/** Groups slices into pictures (H.264 7.4.1.2.4), and drops those that come twice or too late. */
final class PictureAssembler {
    private final PictureQueue queue;

    /** What has arrived for the next picture. */
    private Preamble preamble = new Preamble();

    /** Where partitions B and C go: the holder of the last slice, unless it was dropped. */
    private @Nullable SliceData lastHolder;

    PictureAssembler(PictureSequencer sequencer, Losses losses) {
        queue = new PictureQueue(sequencer, losses);
    }

    Preamble preamble() {
        return preamble;
    }

    void slice(SliceHeader header, BitReader in) {
        lastHolder = null;
        Gathered picture = ownerOf(header, in);
        if (picture == null) {
            picture = queue.open();
            Preamble spare = picture.preamble;
            picture.preamble = preamble;
            preamble = spare;
            preamble.clear();
        }
        preamble.afterSps = false;
        picture.add(header, in);
        lastHolder = picture.slices;
        queue.passOn(false);
    }

    /** The waiting picture that a slice belongs to, or null if it starts another. */
    private @Nullable Gathered ownerOf(SliceHeader header, BitReader in) {
        boolean idr = header.picture().isIdr();
        int newest = queue.size() - 1;
        boolean continues = follows(queue.last(), header);
        for (int i = newest; i >= 0; i--) {
            Gathered picture = queue.get(i);
            // A sound stream can use the numbers again this soon only after a restart or a gap.
            boolean reusable = restarts(picture.header()) || header.sps().gapsInFrameNumAllowed();
            boolean mayBelong = i == newest || !(idr ? mayStartIdr(header) : continues && reusable);
            if (mayBelong && picture.matches(header)) {
                Slice twin = picture.sliceAt(header);
                if (twin == null) {
                    queue.dropStrayAfter(i, header);
                    return picture;
                }
                if (isNamesake(header, picture.slices.repeats(twin, in), i == newest)) {
                    return null;
                }
                throw new SyntaxException("it repeats another");
            }
            if (continues && !idr && restarts(picture.header())) {
                return null;
            }
        }
        boolean mayRecur = preamble.afterSps || header.sps().gapsInFrameNumAllowed() || (idr && mayRecurAsIdr(header));
        if (!mayRecur && queue.remembers(header)) {
            throw new SyntaxException("its picture is already past");
        }
        return null;
    }

    private boolean mayStartIdr(SliceHeader header) {
        return preamble.afterSps
                || header.firstMb() == 0
                || header.sps().profile().allowsAnySliceOrder();
    }

    /** Only IDR pictures that are next to each other have to differ. */
    private boolean mayRecurAsIdr(SliceHeader header) {
        SliceHeader last = queue.last();
        return header.firstMb() == 0 || last == null || !last.picture().matches(header.picture());
    }

    /** Where streams were joined, or an IDR picture was lost, a new picture can have the numbers of an earlier one. */
    private boolean isNamesake(SliceHeader header, boolean sameData, boolean adjacent) {
        if (header.picture().isIdr()) {
            return preamble.afterSps || !adjacent || (header.firstMb() == 0 && !sameData);
        }
        return preamble.afterSps && !sameData;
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
                || slice.has(partition)
                || (slice.header.pps().redundantPicCntPresent() && in.ue() != slice.header.redundantPicCnt())) {
            throw new SyntaxException("its partition A is missing");
        }
        holder.addPartition(slice, partition, in);
    }

    /** Notes that no more slices of the pictures so far will come. */
    void endAccessUnit() {
        lastHolder = null;
        queue.passOn(true);
    }

    /** Passes on all that is left, and forgets the pictures so far. */
    void flush() {
        lastHolder = null;
        queue.flush();
    }
}
