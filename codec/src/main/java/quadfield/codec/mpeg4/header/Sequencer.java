package quadfield.codec.mpeg4.header;

import java.util.List;
import org.jspecify.annotations.Nullable;
import quadfield.codec.HeaderStage;
import quadfield.codec.mpeg4.entropy.PacketTrial;
import quadfield.codec.mpeg4.syntax.Layer;
import quadfield.codec.mpeg4.syntax.VopHeader;

/**
 * Turns spans into pictures, with a stand-in for each that was lost, so that the frame count holds.
 *
 * <p>A gap in time is either a loss or an encoder that skipped frames, and a stand-in in a sound stream
 * would spoil every picture predicted from it. So one that only the time suggests is shown, but not
 * predicted from; and none is made where a container's own times say that the gap is meant.
 */
final class Sequencer {
    /** The longest gap that is taken for a loss on the evidence of time alone. */
    private static final int MAX_UNCONFIRMED = 4;

    private enum Gap {
        MEANT,
        LIKELY_LOSS,
        LOSS
    }

    private final Submitter submitter;
    private final PacketTrial trial = new PacketTrial();
    private Cadence cadence = new Cadence(new Layer.Timing(1, 1, 0, false));
    private Rounding rounding = new Rounding();
    private int dcThreshold = VopHeader.NEVER;
    private boolean lossSeen;

    /** Whether the last picture had its own header. */
    private boolean unbroken;

    Sequencer(Submitter submitter) {
        this.submitter = submitter;
    }

    /** Whether the time of the picture after a span would help to make sense of it. */
    boolean wantsNext(Span span) {
        VopHeader header = span.header;
        if (header == null || !span.isPlain() || (lossSeen && span.packets.size() > 1)) {
            return true;
        }
        return cadence.isSteady() && cadence.missingBefore(header, span.groupSeconds) != 0;
    }

    /** Submits the pictures of a span, and the stand-ins before them. */
    void resolve(Span span, @Nullable Span next) {
        adopt(span.layer().timing());
        rounding.assume(span.encoder.firstRounding());
        lossSeen |= span.afterGap;
        VopHeader header = span.header;
        boolean consecutive = unbroken;
        if (header != null && isOutlier(span, header, next)) {
            cadence.passUntimed();
        } else if (header != null) {
            consecutive &= !passTime(span, header, span.groupSeconds);
            dcThreshold = header.coded() ? header.dcThreshold() : dcThreshold;
        }
        long timestamp = span.timestamp;
        for (Vop vop : pictures(span, next)) {
            VopHeader best = vop.headerLost() || header == null ? vop.header() : header;
            if (vop.headerLost()) {
                passLostHeader(span, best);
            }
            unbroken = !vop.headerLost();
            int roundingType = span.layer().isShortHeader() ? 0 : rounding.pass(best, consecutive && unbroken);
            submitter.submit(span, vop, roundingType, timestamp, damage(span, vop), true);
            timestamp = HeaderStage.NO_TIMESTAMP;
        }
        unbroken &= header == null || header.coded();
    }

    /** Forgets the place in the stream, and lets go of the references. */
    void restart() {
        submitter.clear();
        forgetTime();
        rounding = new Rounding();
        lossSeen = false;
        unbroken = false;
    }

    void forgetTime() {
        cadence = new Cadence(cadence.timing);
    }

    private void adopt(Layer.Timing timing) {
        if (timing.resolution() != cadence.timing.resolution() || timing.step() != cadence.timing.step()) {
            cadence = new Cadence(timing);
        }
    }

    private List<Vop> pictures(Span span, @Nullable Span next) {
        int room = cadence.hasStep() ? missingBefore(next) : Cadence.UNKNOWN;
        if (span.isPlain() && room <= 0) {
            return span.packets.isEmpty() ? List.of() : List.of(new Vop(span.packets, false));
        }
        // A span without a header has not been counted yet, so its first picture takes up room too.
        room = span.header == null && room > 0 ? room - 1 : room;
        return new Regrouper(span, trial, room, dcThreshold).sort();
    }

    private int missingBefore(@Nullable Span span) {
        return span == null || span.header == null
                ? Cadence.UNKNOWN
                : cadence.missingBefore(span.header, span.groupSeconds);
    }

    /** Whether a picture's time is out of step, though the next one's is where it should be. */
    private boolean isOutlier(Span span, VopHeader header, @Nullable Span next) {
        return cadence.isSteady() && cadence.missingBefore(header, span.groupSeconds) != 0 && missingBefore(next) == 1;
    }

    private void passLostHeader(Span span, VopHeader best) {
        lossSeen = true;
        int groupSeconds = span.header == null && best.type() == VopHeader.I ? span.groupSeconds : Span.NO_GROUP;
        if (best.isTimed()) {
            passTime(span, best, groupSeconds);
        } else {
            cadence.passUntimed();
        }
    }

    /** Moves on to a picture's time, and returns whether it made stand-ins on the way. */
    private boolean passTime(Span span, VopHeader header, int groupSeconds) {
        int missing = cadence.missingBefore(header, groupSeconds);
        Gap gap = missing > 0 ? judge(span, header, missing) : Gap.MEANT;
        lossSeen |= gap == Gap.LOSS;
        for (int i = 0; gap != Gap.MEANT && i < missing; i++) {
            cadence.passUntimed();
            rounding.pass(Vop.LOST.header(), false);
            submitter.submit(span, Vop.LOST, 0, HeaderStage.NO_TIMESTAMP, "the picture is lost", gap == Gap.LOSS);
        }
        cadence.pass(header, groupSeconds);
        return gap != Gap.MEANT;
    }

    private Gap judge(Span span, VopHeader header, int missing) {
        if (span.timestamp != HeaderStage.NO_TIMESTAMP && !lossSeen) {
            return Gap.MEANT;
        }
        boolean counted = rounding.counts(header);
        if (cadence.hasStep() && (span.afterGap || (counted && header.rounding() != rounding.expected()))) {
            return Gap.LOSS;
        }
        if (!cadence.isSteady()) {
            return Gap.MEANT;
        }
        if (span.groupSeconds != Span.NO_GROUP && header.type() == VopHeader.P) {
            return Gap.LOSS; // A group starts with an I-VOP.
        }
        boolean denied = counted && missing % 2 == 1;
        if (lossSeen) {
            return !denied ? Gap.LOSS : cadence.hasVaried() ? Gap.MEANT : Gap.LIKELY_LOSS;
        }
        // H.263 counts time at 29.97 Hz whatever its rate, so uneven steps are its custom.
        return denied || missing > MAX_UNCONFIRMED || span.layer().isShortHeader() ? Gap.MEANT : Gap.LIKELY_LOSS;
    }

    private static @Nullable String damage(Span span, Vop vop) {
        if (!vop.headerLost()) {
            return null;
        }
        return span.headerFault == null ? "the VOP header is lost" : "the VOP header is damaged: " + span.headerFault;
    }
}
