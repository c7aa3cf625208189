package quadfield.codec.mpeg4.header;

import java.util.List;
import java.util.Objects;
import quadfield.codec.mpeg4.syntax.VideoPacket;
import quadfield.codec.mpeg4.syntax.VopHeader;

/**
 * The packets of one picture, each with a header, in the order of their macroblocks.
 *
 * @param headerLost whether its own header is missing, so that only an extension or a guess tells of it
 */
record Vop(List<VideoPacket> packets, boolean headerLost) {
    static final Vop LOST = new Vop(List.of(), true);

    boolean isIntra() {
        for (VideoPacket packet : packets) {
            if (Objects.requireNonNull(packet.header()).type() != VopHeader.I) {
                return false;
            }
        }
        return !packets.isEmpty();
    }

    /** The header that tells most: the first with a time, or else a guess. */
    VopHeader header() {
        for (VideoPacket packet : packets) {
            VopHeader header = Objects.requireNonNull(packet.header());
            if (header.isTimed()) {
                return header;
            }
        }
        return VopHeader.guess(isIntra() ? VopHeader.I : VopHeader.P, VopHeader.NEVER, 1);
    }
}
