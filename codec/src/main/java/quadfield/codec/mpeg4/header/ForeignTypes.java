package quadfield.codec.mpeg4.header;

import org.jspecify.annotations.Nullable;
import quadfield.codec.StreamException;
import quadfield.codec.bits.BitReader;
import quadfield.codec.bits.SyntaxException;
import quadfield.codec.mpeg4.syntax.Layer;
import quadfield.codec.mpeg4.syntax.VopHeader;

/** Tells a true B-VOP or S-VOP, at which decoding must end, from a header in which a bit has flipped. */
final class ForeignTypes {
    /** More bits than this after a header mean that its picture is coded, whatever it says. */
    private static final int PADDING_BITS = 256;

    private int latest = VopHeader.UNKNOWN;
    private int lastStep;

    /** Throws {@link StreamException} for a type that we lack, and {@link SyntaxException} for a false header. */
    void check(VopHeader header, BitReader in, @Nullable Layer layer) {
        if (layer == null) {
            return;
        }
        int resolution = layer.timing().resolution();
        int step = Math.floorMod(header.increment() - latest, resolution);
        if (header.type() == VopHeader.S && layer.tools().sprites()) {
            refuseIfCoded(header, "MPEG-4 global motion compensation is not supported");
        } else if (header.type() == VopHeader.B && isShownEarlier(layer, step)) {
            refuseIfCoded(header, "MPEG-4 B-VOPs (B-frames) are not supported");
        } else if (header.type() > VopHeader.P) {
            throw new SyntaxException("its layer has no such type of picture");
        } else if (!header.coded() && hasData(in)) {
            throw new SyntaxException("it says that the picture is not coded, but data follows");
        } else {
            lastStep = latest == VopHeader.UNKNOWN ? 0 : step;
            latest = header.increment();
        }
    }

    /** A B-VOP lies before the picture that precedes it. That is proof enough where the layer denies having any. */
    private boolean isShownEarlier(Layer layer, int step) {
        boolean between = step != 0 && layer.timing().resolution() - step < lastStep;
        return between || (layer.tools().mayReorder() && (step != lastStep || step == 0));
    }

    private static boolean hasData(BitReader in) {
        int content = 0;
        for (int i = in.position() / 8; i < in.limit() / 8 && content <= PADDING_BITS; i++) {
            content += in.data()[i] == 0 || (in.data()[i] & 0x7f) == 0x7f ? 0 : 8;
        }
        return content > PADDING_BITS;
    }

    private static void refuseIfCoded(VopHeader header, String message) {
        if (header.coded()) {
            throw new StreamException(StreamException.Reason.UNSUPPORTED, message);
        }
    }
}
