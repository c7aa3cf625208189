package quadfield.partition.quadro;

import java.util.List;
import org.jspecify.annotations.Nullable;
import quadfield.codec.SequenceFormat;
import quadfield.codec.StreamException;
import quadfield.codec.h264.syntax.OrderCoding;
import quadfield.codec.h264.syntax.Profile;
import quadfield.codec.h264.syntax.Sps;

/**
 * What marks a sequence parameter set as that of a quadro-field stream. No slice can be decoded without
 * the set, so no loss can hide the mark. It lies in offset_for_top_to_bottom_field (H.264 7.4.2.1.1),
 * which has no effect on a stream of frames in P and I slices.
 *
 * @param narrow whether the frame is two columns narrower than its fields side by side
 * @param low whether it is two rows lower
 */
record Signature(Layout layout, boolean narrow, boolean low) {
    static final int VERSION = 1;

    private static final int MAGIC = 0x2d51;

    /** Returns the signature of a set, or null if it has none. Throws {@link StreamException} for a later version. */
    static @Nullable Signature of(Sps sps) {
        OrderCoding order = sps.order();
        int tag = order.offsetForTopToBottomField();
        int description = tag >> 8 & 0xff;
        if (tag != tag(description)
                || sps.profile().profileIdc() != Profile.BASELINE
                || !order.deltaAlwaysZero()
                || !sps.frameMbsOnly()) {
            return null;
        }
        int version = description >> 4;
        int number = description >> 2 & 3;
        Layout layout = Layout.numbered(number);
        if (version != VERSION || layout == null) {
            throw new StreamException(
                    StreamException.Reason.UNSUPPORTED,
                    version == VERSION
                            ? "quadro-field structure " + number + " is not supported"
                            : "version " + version + " of the quadro-field format is not supported; this release reads"
                                    + " version " + VERSION);
        }
        return new Signature(layout, (description & 2) != 0, (description & 1) != 0);
    }

    private static int tag(int description) {
        return MAGIC << 16 | description << 8 | (~description & 0xff);
    }

    /** Counts pictures in twos, and carries the signature. */
    OrderCoding order() {
        int description = VERSION << 4 | layout.number << 2 | (narrow ? 2 : 0) | (low ? 1 : 0);
        return new OrderCoding(1, 0, true, 2, tag(description), List.of(8 / layout.referencesPerFrame()));
    }

    /** The format of the frames that fields of a format make. */
    SequenceFormat frames(SequenceFormat fields) {
        return fields.asQuadro(
                layout.name(), 2 * fields.width() - (narrow ? 2 : 0), 2 * fields.height() - (low ? 2 : 0));
    }
}
