package quadfield.partition.quadro;

import static quadfield.kernels.Polyphase.FIELDS;

import quadfield.codec.PictureSink;
import quadfield.codec.bits.BitReader;
import quadfield.codec.bits.SyntaxException;
import quadfield.codec.h264.picture.Slice;
import quadfield.codec.h264.picture.SliceData;
import quadfield.codec.h264.syntax.SliceHeader;
import quadfield.codec.h264.syntax.Sps;

/**
 * Puts each slice of one sequence in the frame and field that its order count names, and finds the frames
 * that were lost whole. One flipped bit can name a frame far away, so a slice that neither belongs to the
 * present frame nor begins the next waits until another bears it out. Sound streams never wait.
 */
final class FrameAssembler {
    static final int UNKNOWN = -1;

    /** A longer gap is taken for a cut in the stream, and not filled. */
    private static final int MAX_LOST_FRAMES = 120;

    private final PictureSink<Task> sink;
    private final Layout layout;
    private final boolean allFrames;
    private final FrameSubmitter submitter;
    private final Arrivals arrivals = new Arrivals();
    private final SliceData suspect = new SliceData();

    /** Frames are counted from the last refresh; frame_num gives the bits of that count under this mask. */
    private final int mask;

    private long suspectTimestamp;
    private boolean started;

    /** The frame that is being gathered, or else the last one that was submitted or skipped. */
    private int frame = UNKNOWN;

    /** The number of the last refresh's frame, if it was told. */
    private int origin = UNKNOWN;

    FrameAssembler(PictureSink<Task> sink, Sps sps, Signature signature, boolean allFrames) {
        this.sink = sink;
        this.allFrames = allFrames;
        layout = signature.layout();
        mask = sps.maxFrameNum() / layout.referencesPerFrame() - 1;
        submitter = new FrameSubmitter(sink, sps, signature);
    }

    /** Takes a slice, with the frame number of an {@link Announcement} that came just before it. */
    void slice(SliceHeader header, BitReader in, long timestamp, int announced) {
        int next = frameOf(header);
        boolean idr = header.picture().isIdr();
        if (idr ? position(header) != 0 : header.picture().reference() != layout.isReference(fieldOf(header))) {
            throw new SyntaxException("it fits no field");
        }
        int number = announced == UNKNOWN && idr ? header.picture().idrPicId() : announced;
        if (suspect.count() > 0) {
            int doubted = frameOf(suspect.get(0).header);
            judgeSuspect(number != UNKNOWN ? isPlausible(doubted) : ahead(doubted, next) < ahead(frame, next));
        }
        boolean present = next == (frame & mask) && !arrivals.isEmpty();
        Slice twin = present ? arrivals.twin(fieldOf(header), header) : null;
        if (twin != null && announced == UNKNOWN && (frame > 0 || arrivals.repeats(fieldOf(header), twin, in))) {
            throw new SyntaxException("it repeats another");
        }
        if (twin != null || (number != UNKNOWN && !(present && frame == 0 && number == origin))) {
            refresh(number, next);
        } else if (!started) {
            if (!enter(next)) {
                return;
            }
        } else if (ahead(frame, next) == 1) {
            advance(1);
        } else if (!present) {
            suspect.add(header, in);
            suspectTimestamp = timestamp;
            return;
        }
        arrivals.add(fieldOf(header), header, in, timestamp);
    }

    /** A frame need not wait for the next once its last field has ended. */
    void endPicture() {
        if (arrivals.endsWithLastField()) {
            close();
        }
    }

    /** Submits what is left, and lets go of all. Decoding starts again at a refresh. */
    void flush() {
        try {
            if (suspect.count() > 0) {
                judgeSuspect(isPlausible(frameOf(suspect.get(0).header)));
            }
            close();
        } finally {
            submitter.forget();
            started = false;
            frame = UNKNOWN;
            origin = UNKNOWN;
        }
    }

    private int position(SliceHeader header) {
        return layout.position(header.picture().frameNum(), header.picture().reference());
    }

    private int frameOf(SliceHeader header) {
        return position(header) >> 2 & mask;
    }

    private int fieldOf(SliceHeader header) {
        return position(header) & (FIELDS - 1);
    }

    private int ahead(int from, int to) {
        return (to - from) & mask;
    }

    /** Whether a slice that nothing follows may be believed. */
    private boolean isPlausible(int doubted) {
        return doubted == 0 || (ahead(frame, doubted) > 0 && ahead(frame, doubted) <= FrameSubmitter.MAX_STAND_INS);
    }

    /** Starts at a frame that nothing announced; returns false if it is skipped. */
    private boolean enter(int next) {
        started = next == 0 || allFrames;
        if (!started && next != frame) {
            sink.skipped();
        }
        frame = next;
        return started;
    }

    private void judgeSuspect(boolean believed) {
        Slice slice = suspect.get(0);
        int doubted = frameOf(slice.header);
        int gap = ahead(frame, doubted);
        // Only a refresh can repeat a frame's count, or take it back by a little.
        if (doubted == 0 ? believed || frame == 0 : believed && gap > 0) {
            if (gap > 0 && gap <= MAX_LOST_FRAMES) {
                advance(gap);
            } else {
                refresh(UNKNOWN, doubted);
            }
            BitReader in = new BitReader().reset(suspect.bytes(), slice.start(0), slice.end(0));
            arrivals.add(fieldOf(slice.header), slice.header, in, suspectTimestamp);
        } else {
            sink.damaged("a slice was dropped: it does not fit among its neighbours");
        }
        suspect.clear();
    }

    /** Moves to a frame after a new refresh, whose number tells how many frames were lost just before it. */
    private void refresh(int number, int next) {
        close();
        if (started && origin != UNKNOWN && number > 0) {
            int lost = (number - origin - frame - 1) & (Announcement.FRAMES - 1);
            advance(lost <= MAX_LOST_FRAMES ? lost + 1 : 1);
        }
        started = true;
        origin = number;
        frame = UNKNOWN;
        if (next > MAX_LOST_FRAMES) {
            sink.damaged("a gap of " + next + " frames was dropped: it is too long to be a loss");
            frame = next - 1;
        }
        advance(next - frame);
    }

    /** Moves on by so many frames, of which all but the last are lost. */
    private void advance(int frames) {
        close();
        for (int lost = 0; lost < frames - 1; lost++) {
            if (lost < FrameSubmitter.MAX_STAND_INS) {
                submitter.submit(frame + 1 + lost, arrivals);
            } else {
                submitter.repeat();
            }
        }
        frame += frames;
    }

    private void close() {
        if (!arrivals.isEmpty()) {
            try {
                submitter.submit(frame, arrivals);
            } finally {
                arrivals.clear();
            }
        }
    }
}
