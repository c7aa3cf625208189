package quadfield.partition.quadro;

import static quadfield.kernels.Polyphase.FIELDS;

import java.util.BitSet;
import org.jspecify.annotations.Nullable;
import quadfield.codec.HeaderStage;
import quadfield.codec.bits.BitReader;
import quadfield.codec.h264.picture.Slice;
import quadfield.codec.h264.picture.SliceData;
import quadfield.codec.h264.syntax.SliceHeader;

/** The slices that have come for one frame, by field. */
final class Arrivals {
    private static final int NONE = -1;

    final SliceData[] slices = new SliceData[FIELDS];

    /** A bit for each slice's first macroblock and field. */
    private final BitSet starts = new BitSet();

    private long timestamp = HeaderStage.NO_TIMESTAMP;
    private int stampedField = FIELDS;
    private int latestField = NONE;

    Arrivals() {
        for (int field = 0; field < FIELDS; field++) {
            slices[field] = new SliceData();
        }
    }

    boolean isEmpty() {
        return latestField == NONE;
    }

    boolean endsWithLastField() {
        return latestField == Quartet.LAST;
    }

    void add(int field, SliceHeader header, BitReader in, long stamp) {
        slices[field].add(header, in);
        starts.set(FIELDS * header.firstMb() + field);
        latestField = field;
        if (stamp != HeaderStage.NO_TIMESTAMP && field < stampedField) {
            timestamp = stamp;
            stampedField = field;
        }
    }

    /** The slice of a field that starts where this one does. */
    @Nullable
    Slice twin(int field, SliceHeader header) {
        if (starts.get(FIELDS * header.firstMb() + field)) {
            for (int i = slices[field].count() - 1; i >= 0; i--) {
                if (slices[field].get(i).header.firstMb() == header.firstMb()) {
                    return slices[field].get(i);
                }
            }
        }
        return null;
    }

    boolean repeats(int field, Slice twin, BitReader in) {
        return slices[field].repeats(twin, in);
    }

    /** The frame's time is its first field's. A later field's is up to three quarters of a frame late. */
    long timestamp(boolean evenIfLate) {
        return stampedField == 0 || evenIfLate ? timestamp : HeaderStage.NO_TIMESTAMP;
    }

    void clear() {
        for (SliceData each : slices) {
            each.clear();
        }
        starts.clear();
        timestamp = HeaderStage.NO_TIMESTAMP;
        stampedField = FIELDS;
        latestField = NONE;
    }
}
