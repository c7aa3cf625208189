package quadfield.codec.mpeg4.entropy;

import quadfield.codec.bits.SyntaxException;
import quadfield.codec.mpeg4.syntax.Layer;

/** Reads packets in which each macroblock is whole: combined_motion_shape_texture (6.2.5.3), and groups of blocks. */
final class CombinedReader extends PacketReader {
    CombinedReader(Layer layer) {
        super(layer);
    }

    @Override
    int readMacroblocks(int bound, boolean cut) {
        try {
            // Early encoders write no stuffing, and their last macroblocks can look like it.
            readAll(layer.tools().resyncMarkers() || bound < total);
            checkBound(bound);
            skipStuffing();
            checkEnd();
            return reached;
        } catch (SyntaxException e) {
            fault = e.getMessage();
            boolean ranOut = cut && in.position() + Long.SIZE > in.limit();
            return endedBy(ranOut ? in.limit() : in.position() - ERROR_LAG, Math.min(reached, bound));
        }
    }

    private void readAll(boolean mayEndEarly) {
        int columns = macroblocks.columns;
        int column = first % columns;
        while (reached < total && !(mayEndEarly && packetEnd.isReached())) {
            if (readMacroblock(reached, column)) {
                reached++;
                column = column + 1 == columns ? 0 : column + 1;
            }
        }
    }

    /** Returns false for stuffing. */
    private boolean readMacroblock(int macroblock, int column) {
        int mode = readType();
        if (mode == Mode.STUFFING) {
            return false;
        }
        if (mode != Mode.NOT_CODED) {
            mode = readQuant(macroblock, readPattern(mode));
        }
        readMotion(macroblock, column, mode);
        readTexture(macroblock, mode, null);
        return true;
    }

    /** Rate control may put stuffing macroblocks after a picture's last. */
    private void skipStuffing() {
        int length = intraPicture ? 9 : 10;
        while (in.position() + length <= in.limit() && in.window() >>> (Long.SIZE - length) == 1) {
            in.skip(length);
        }
    }
}
