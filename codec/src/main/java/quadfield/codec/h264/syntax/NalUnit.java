package quadfield.codec.h264.syntax;

import java.util.Arrays;
import quadfield.codec.bits.BitReader;
import quadfield.codec.bits.SyntaxException;
import quadfield.codec.bits.UnitSplitter;

/** The types of NAL unit that we read, and the way into their payload (H.264 7.3.1). */
public final class NalUnit {
    public static final int SLICE = 1;
    public static final int PARTITION_A = 2;
    public static final int PARTITION_B = 3;
    public static final int PARTITION_C = 4;
    public static final int IDR_SLICE = 5;
    public static final int SEI = 6;
    public static final int SPS = 7;
    public static final int PPS = 8;
    public static final int DELIMITER = 9;
    public static final int END_OF_SEQUENCE = 10;
    public static final int END_OF_STREAM = 11;

    private NalUnit() {}

    public static int type(byte[] unit) {
        return unit[0] & 31;
    }

    public static boolean isReference(byte[] unit) {
        return (unit[0] & 0x60) != 0;
    }

    /**
     * Removes the emulation prevention bytes in place, and sets {@code reader} to the payload: from
     * after the header byte to just before rbsp_stop_one_bit.
     */
    public static BitReader open(byte[] unit, int length, BitReader reader) {
        int end = unescape(unit, length);
        while (end > 1 && unit[end - 1] == 0) {
            end--;
        }
        if (end <= 1) {
            throw new SyntaxException("the unit is empty");
        }
        Arrays.fill(unit, end, end + BitReader.PADDING, (byte) 0);
        return reader.reset(unit, 8, 8 * end - 1 - Integer.numberOfTrailingZeros(unit[end - 1]));
    }

    private static int unescape(byte[] unit, int length) {
        int escape = UnitSplitter.find(unit, 0, length, 3);
        int end = escape < 0 ? length : escape;
        while (escape >= 0) {
            int from = escape + 1;
            escape = UnitSplitter.find(unit, from, length, 3);
            int run = (escape < 0 ? length : escape) - from;
            System.arraycopy(unit, from, unit, end, run);
            end += run;
        }
        return end;
    }
}
