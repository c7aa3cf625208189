package quadfield.loss;

import java.io.ByteArrayOutputStream;
import java.io.IOException;

/**
 * Writes streams that no encoder at hand does. A frame is two macroblocks, one above the other. Intra
 * ones are flat, each picture's a little brighter, and predicted ones are skipped.
 */
final class Handmade {
    static final int FRAME = 0;
    static final int TOP = 1;
    static final int BOTTOM = 2;

    private static final int ORDER_BITS = 8;

    private final ByteArrayOutputStream stream = new ByteArrayOutputStream();
    private final StringBuilder bits = new StringBuilder();
    private int frameNumBits = 4;
    private int orderType;
    private boolean gapsAllowed;
    private boolean reversed;
    private boolean delimited;
    private int structure = FRAME;
    private int brightness = 16;

    Handmade frameNumBits(int count) {
        frameNumBits = count;
        return this;
    }

    Handmade orderType(int type) {
        orderType = type;
        return this;
    }

    Handmade allowGaps() {
        gapsAllowed = true;
        return this;
    }

    /** Gives each macroblock of a frame a slice, and sends the last first. */
    Handmade reverseSlices(boolean reverse) {
        reversed = reverse;
        return this;
    }

    Handmade delimit(boolean delimit) {
        delimited = delimit;
        return this;
    }

    Handmade as(int newStructure) {
        structure = newStructure;
        return this;
    }

    /** Both parameter sets, with a fixed frame rate. */
    Handmade sets() {
        u(8, 88).u(8, 0).u(8, 30).ue(0).ue(frameNumBits - 4).ue(orderType);
        if (orderType == 0) {
            ue(ORDER_BITS - 4);
        }
        ue(2).u(1, gapsAllowed ? 1 : 0).ue(0).ue(0).u(4, 0b0010);
        u(6, 0b100001).u(32, 1).u(32, 50).u(5, 0b10000).unit(0x67);
        return pps(0);
    }

    Handmade pps(int qpCode) {
        return ue(0).ue(0)
                .u(2, 0)
                .ue(0)
                .ue(0)
                .ue(0)
                .u(3, 0)
                .ue(qpCode)
                .ue(0)
                .ue(0)
                .u(3, 0)
                .unit(0x68);
    }

    Handmade idr(int id) {
        return picture(0x65, true, 0, id, 0, false);
    }

    Handmade p(int frameNum, int order) {
        return picture(0x41, false, frameNum, -1, order, false);
    }

    Handmade intra(int frameNum, int order, boolean reference) {
        return picture(reference ? 0x41 : 0x01, true, frameNum, -1, order, false);
    }

    /** An intra picture with memory_management_control_operation 5. */
    Handmade reset(int frameNum, int order) {
        return picture(0x41, true, frameNum, -1, order, true);
    }

    Handmade recoveryPoint() {
        return u(8, 6).u(8, 1).u(8, 0b1100_0100).unit(0x06);
    }

    Handmade endOfSequence() {
        stream.writeBytes(new byte[] {0, 0, 1, 10});
        return this;
    }

    private Handmade picture(int header, boolean intra, int frameNum, int idrId, int order, boolean resets) {
        boolean split = reversed && structure == FRAME;
        int macroblocks = structure == FRAME && !split ? 2 : 1;
        brightness += intra ? 1 : 0;
        for (int first = split ? 1 : 0; first >= 0; first--) {
            ue(first).ue(intra ? 2 : 0).ue(0).u(frameNumBits, frameNum);
            u(structure == FRAME ? 1 : 2, structure == FRAME ? 0 : structure + 1);
            if (idrId >= 0) {
                ue(idrId);
            }
            u(orderType == 0 ? ORDER_BITS : 0, order).u(intra ? 0 : 2, 0);
            if (resets) {
                u(1, 1).ue(5).ue(0);
            } else {
                u(idrId >= 0 ? 2 : header > 0x1f ? 1 : 0, 0);
            }
            ue(0).data(intra, macroblocks).unit(header);
        }
        return delimited ? u(3, 7).unit(0x09) : this;
    }

    private Handmade data(boolean intra, int macroblocks) {
        for (int i = 0; intra && i < macroblocks; i++) {
            ue(25).u(-bits.length() & 7, 0);
            for (int sample = 0; sample < 384; sample++) {
                u(8, brightness);
            }
        }
        return intra ? this : ue(macroblocks);
    }

    private Handmade u(int count, int value) {
        for (int bit = count - 1; bit >= 0; bit--) {
            bits.append(value >> bit & 1);
        }
        return this;
    }

    private Handmade ue(int value) {
        return u(63 - 2 * Integer.numberOfLeadingZeros(value + 1), value + 1);
    }

    private Handmade unit(int header) {
        u(1, 1).u(-bits.length() & 7, 0);
        stream.writeBytes(new byte[] {0, 0, 0, 1, (byte) header});
        for (int at = 0, zeros = 0; at < bits.length(); at += 8) {
            int value = Integer.parseInt(bits, at, at + 8, 2);
            if (zeros >= 2 && value <= 3) {
                stream.write(3);
                zeros = 0;
            }
            stream.write(value);
            zeros = value == 0 ? zeros + 1 : 0;
        }
        bits.setLength(0);
        return this;
    }

    byte[] bytes() {
        return stream.toByteArray();
    }

    Played play() throws IOException {
        return Played.of(bytes());
    }
}
