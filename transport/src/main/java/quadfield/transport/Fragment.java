package quadfield.transport;

import org.jspecify.annotations.Nullable;

/** Walks one track's samples in a movie fragment (ISO/IEC 14496-12 8.8), without expanding its runs. */
final class Fragment {
    private static final int BASE_DATA_OFFSET = 0x1;
    private static final int DESCRIPTION_INDEX = 0x2;
    private static final int DEFAULT_DURATION = 0x8;
    private static final int DEFAULT_SIZE = 0x10;
    private static final int DEFAULT_FLAGS = 0x20;
    private static final int BASE_IS_MOOF = 0x20000;

    private static final int DATA_OFFSET = 0x1;
    private static final int FIRST_FLAGS = 0x4;
    private static final int DURATIONS = 0x100;
    private static final int SIZES = 0x200;
    private static final int FLAGS = 0x400;
    private static final int TIME_OFFSETS = 0x800;

    private static final int NOT_SYNC = 0x10000;

    /** The decoding time of the next sample. */
    long decodingTime;

    /** The most by which a sample so far was composed before it was decoded. */
    long lead;

    private final long moofOffset;
    private final Bytes extensions;
    private final long trackId;
    private @Nullable Box nextTraf;
    private @Nullable Box nextRun;
    private boolean ours;
    private long base;
    private long offset;
    private long description;
    private long duration;
    private long size;
    private long flags;
    private long firstFlags;
    private long leftInRun;

    /** A box whose optional fields are being read in turn: its flags, its bytes, and the next field's offset. */
    private int present;

    private Bytes fields = Bytes.EMPTY;
    private int at;

    /** Starts on a moof box's body. {@code extensions} is that of mvex, which has the tracks' defaults. */
    Fragment(Bytes moof, long moofOffset, Bytes extensions, long trackId, long decodingTime) {
        this.moofOffset = moofOffset;
        this.extensions = extensions;
        this.trackId = trackId;
        this.decodingTime = decodingTime;
        offset = moofOffset;
        nextTraf = Box.first(moof, "traf");
    }

    /** The body of a track's trex box; empty if it has none. */
    static Bytes defaults(Bytes extensions, long trackId) {
        for (Box box = Box.first(extensions, "trex"); box != null; box = box.next()) {
            if (box.body().u32(4) == trackId) {
                return box.body();
            }
        }
        return Bytes.EMPTY;
    }

    /** Describes the track's next sample; false at the end of the fragment. */
    boolean next(Sample sample) {
        while (true) {
            if (leftInRun > 0) {
                readSample(sample);
                if (ours) {
                    return true;
                }
            } else if (nextRun != null) {
                beginRun(nextRun.body());
                nextRun = nextRun.next();
            } else if (nextTraf != null) {
                beginTraf(nextTraf.body());
                nextTraf = nextTraf.next();
            } else {
                return false;
            }
        }
    }

    /** Reads as far as any pattern of reordering takes to show, and returns {@link #lead}; -1 if no sample came. */
    long leadOfFirstSamples() {
        Sample sample = new Sample();
        int count = 0;
        while (count < 1024 && next(sample)) {
            count++;
        }
        return count == 0 ? -1 : lead;
    }

    private void beginTraf(Bytes traf) {
        open(Box.find(traf, "tfhd"));
        ours = fields.u32(4) == trackId;
        Bytes defaults = defaults(extensions, fields.u32(4));
        // With no base given, the data follows that of the previous track fragment.
        base = field(BASE_DATA_OFFSET, 8, (present & BASE_IS_MOOF) != 0 ? moofOffset : offset);
        offset = base;
        description = field(DESCRIPTION_INDEX, 4, defaults.u32(8));
        duration = field(DEFAULT_DURATION, 4, defaults.u32(12));
        size = field(DEFAULT_SIZE, 4, defaults.u32(16));
        flags = field(DEFAULT_FLAGS, 4, defaults.u32(20));
        Bytes time = Box.find(traf, "tfdt");
        if (ours && time.length > 0) {
            decodingTime = time.number(4, Box.timeWidth(time));
        }
        nextRun = Box.first(traf, "trun");
    }

    private void beginRun(Bytes run) {
        open(run);
        offset = (present & DATA_OFFSET) != 0 ? base + (int) field(DATA_OFFSET, 4, 0) : offset;
        firstFlags = field(FIRST_FLAGS, 4, flags);
        leftInRun = run.u32(4);
        int width = 4 * Integer.bitCount(present & (DURATIONS | SIZES | FLAGS | TIME_OFFSETS));
        if (width > 0) {
            leftInRun = Math.min(leftInRun, run.from(at).length / width);
        } else if (!ours || size == 0) {
            offset += leftInRun * size;
            decodingTime += ours ? leftInRun * duration : 0;
            leftInRun = 0;
        }
    }

    private void readSample(Sample sample) {
        sample.duration = field(DURATIONS, 4, duration);
        sample.size = field(SIZES, 4, size);
        sample.sync = (field(FLAGS, 4, firstFlags) & NOT_SYNC) == 0;
        sample.time = decodingTime + (int) field(TIME_OFFSETS, 4, 0);
        lead = Math.max(lead, ours ? decodingTime - sample.time : 0);
        sample.offset = offset;
        sample.description = description;
        offset += sample.size;
        decodingTime += ours ? sample.duration : 0;
        firstFlags = flags;
        leftInRun--;
    }

    private void open(Bytes box) {
        fields = box;
        present = box.s32(0);
        at = 8;
    }

    private long field(int flag, int width, long otherwise) {
        if ((present & flag) == 0) {
            return otherwise;
        }
        at += width;
        return fields.number(at - width, width);
    }
}
