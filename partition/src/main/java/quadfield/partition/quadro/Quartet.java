package quadfield.partition.quadro;

import static quadfield.kernels.Polyphase.FIELDS;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import quadfield.codec.DecodedFrame;
import quadfield.codec.Progress;
import quadfield.codec.h264.picture.PictureRecord;

/** The reused records of one frame's four fields, and the frame that they make. */
final class Quartet {
    static final int LAST = FIELDS - 1;

    final PictureRecord[] fields = new PictureRecord[FIELDS];

    /** The fields of up to two earlier frames, in coding order, which the quartet holds for a repair. */
    final List<DecodedFrame> past = new ArrayList<>();

    private final Consumer<Quartet> recycler;
    private @Nullable DecodedFrame frame;

    Quartet(Consumer<Quartet> recycler) {
        this.recycler = recycler;
        for (int field = 0; field < FIELDS; field++) {
            fields[field] = new PictureRecord();
        }
    }

    /** Starts on a frame, and holds it and the earlier fields. */
    void begin(DecodedFrame newFrame, List<DecodedFrame> earlier) {
        frame = newFrame;
        newFrame.hold();
        for (DecodedFrame field : earlier) {
            field.hold();
            past.add(field);
        }
    }

    DecodedFrame frame() {
        return Objects.requireNonNull(frame);
    }

    /** A bit for each field of this frame that a parsed field is predicted from. */
    int sourcesOf(int field) {
        PictureRecord record = fields[field];
        int sources = 0;
        for (int slots = record.usedSlots; slots != 0; slots &= slots - 1) {
            DecodedFrame reference = record.references.frame(Integer.numberOfTrailingZeros(slots));
            for (int other = 0; other < field; other++) {
                sources |= reference == fields[other].frame() ? 1 << other : 0;
            }
        }
        return sources;
    }

    /** A bit for each field up to this one that needs no repair, and no field that does. */
    int soundThrough(int last) {
        int sound = 0;
        for (int field = 0; field <= last; field++) {
            PictureRecord record = fields[field];
            record.motion().parsed.await(Progress.DONE);
            if (record.damage == null && (sourcesOf(field) & ~sound) == 0) {
                sound |= 1 << field;
            }
        }
        return sound;
    }

    void publish() {
        frame().rows(0).advance(Progress.DONE);
        frame().rows(1).advance(Progress.DONE);
    }

    void abandon(Throwable cause) {
        for (PictureRecord record : fields) {
            record.abandon(cause);
        }
        frame().fail(cause);
        publish();
    }

    void release() {
        for (PictureRecord record : fields) {
            record.release();
        }
        for (DecodedFrame field : past) {
            field.release();
        }
        past.clear();
        frame().release();
        frame = null;
        recycler.accept(this);
    }
}
