package quadfield.codec.h264.encode;

import quadfield.codec.bits.BitWriter;
import quadfield.codec.h264.encode.Macroblock.Mode;
import quadfield.codec.h264.syntax.SliceHeader;

/** Writes one slice after another (H.264 7.3.4), and refuses a macroblock that would make a slice too long. */
final class SliceWriter {
    private final HeaderWriter headers;
    private final MacroblockWriter macroblocks;
    private final int maxBytes;
    private final BitWriter out = new BitWriter();
    private boolean predicted;
    private int skipRun;

    /** The bytes whose emulation prevention has been counted, and that count. They end with one that is not zero. */
    private int counted;

    private int escapes;

    /** @param maxBytes the longest NAL unit, or 0 for no limit */
    SliceWriter(HeaderWriter headers, MacroblockWriter macroblocks, int maxBytes) {
        this.headers = headers;
        this.macroblocks = macroblocks;
        this.maxBytes = maxBytes;
    }

    SliceHeader begin(PicturePlan plan, int firstMb, int qp) {
        predicted = !plan.references().isEmpty();
        skipRun = 0;
        counted = 0;
        escapes = 0;
        return headers.slice(out, plan, firstMb, qp);
    }

    /** Adds a macroblock and returns true, unless it does not fit and is not {@code forced} in. */
    boolean add(Macroblock mb, boolean forced) {
        int oldPosition = out.position();
        int oldRun = skipRun;
        if (mb.mode == Mode.SKIP) {
            skipRun++;
        } else {
            if (predicted) {
                out.ue(skipRun);
            }
            skipRun = 0;
            macroblocks.write(out, mb);
        }
        if (maxBytes == 0 || forced || length() <= maxBytes) {
            return true;
        }
        out.rewind(oldPosition);
        skipRun = oldRun;
        return false;
    }

    /** The unit's exact length if it ended here. */
    private int length() {
        int position = out.position();
        int settled = position / 8;
        while (settled > counted && out.data()[settled - 1] == 0) {
            settled--;
        }
        escapes += NalUnits.escapes(out.data(), counted, settled);
        counted = settled;
        endRun();
        int bytes = NalUnits.end(out);
        out.rewind(position);
        return bytes + escapes + NalUnits.escapes(out.data(), counted, bytes);
    }

    private void endRun() {
        if (skipRun > 0) {
            out.ue(skipRun);
        }
    }

    byte[] finish() {
        endRun();
        return NalUnits.finish(out);
    }
}
