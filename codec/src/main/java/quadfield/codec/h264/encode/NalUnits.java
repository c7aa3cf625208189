package quadfield.codec.h264.encode;

import java.util.Arrays;
import java.util.List;
import quadfield.codec.bits.BitReader;
import quadfield.codec.bits.BitWriter;
import quadfield.codec.h264.syntax.NalUnit;

/** Makes NAL units (H.264 7.3.1), and byte streams of them (annex B). A unit has no start code. */
public final class NalUnits {
    private static final int START_CODE_BYTES = 4;

    private NalUnits() {}

    /** An SEI unit of one message (7.3.2.3). For unregistered user data, type 5, the payload starts with a UUID. */
    public static byte[] sei(int payloadType, byte[] payload) {
        BitWriter out = begin(new BitWriter(), 0, NalUnit.SEI);
        for (int number : new int[] {payloadType, payload.length}) {
            for (int rest = number; rest >= 0; rest -= 255) {
                out.bits(Math.min(rest, 255), 8);
            }
        }
        for (byte each : payload) {
            out.bits(each, 8);
        }
        return finish(out);
    }

    /** Joins units, with a start code before each. */
    public static byte[] annexB(List<byte[]> units) {
        byte[] stream = new byte[annexBLength(units)];
        int at = 0;
        for (byte[] unit : units) {
            at += START_CODE_BYTES;
            stream[at - 1] = 1;
            System.arraycopy(unit, 0, stream, at, unit.length);
            at += unit.length;
        }
        return stream;
    }

    public static int annexBLength(List<byte[]> units) {
        int length = 0;
        for (byte[] unit : units) {
            length += START_CODE_BYTES + unit.length;
        }
        return length;
    }

    /** Empties the writer, and starts a unit in it. */
    static BitWriter begin(BitWriter out, int nalRefIdc, int type) {
        return out.rewind(0).bits(nalRefIdc << 5 | type, 8);
    }

    /** Writes rbsp_trailing_bits, and returns the unit's length before emulation prevention. */
    static int end(BitWriter out) {
        return out.flag(true).align().position() / 8;
    }

    /** Ends the unit, and returns it with its emulation prevention bytes. */
    static byte[] finish(BitWriter out) {
        int length = end(out);
        byte[] data = out.data();
        byte[] unit = new byte[length + escapes(data, 0, length)];
        int at = 0;
        for (int i = 0; i < length; i++) {
            if (at >= 2 && (unit[at - 2] | unit[at - 1] | (data[i] & ~3)) == 0) {
                unit[at++] = 3;
            }
            unit[at++] = data[i];
        }
        return unit;
    }

    /** The emulation prevention bytes that a range needs, if no zero comes just before it. */
    static int escapes(byte[] data, int from, int to) {
        int count = 0;
        int zeros = 0;
        for (int i = from; i < to; i++) {
            if (zeros == 2 && (data[i] & ~3) == 0) {
                count++;
                zeros = 0;
            }
            zeros = data[i] == 0 ? zeros + 1 : 0;
        }
        return count;
    }

    /** A reader of a finished unit's payload. */
    static BitReader open(byte[] unit) {
        return NalUnit.open(Arrays.copyOf(unit, unit.length + BitReader.PADDING), unit.length, new BitReader());
    }
}
