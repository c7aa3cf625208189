package quadfield.transport;

import java.util.Arrays;

/**
 * A view of part of an array, for parsing headers. Everything outside it reads as zero, so a header
 * that is cut short looks like one with empty fields.
 */
public final class Bytes {
    public static final Bytes EMPTY = new Bytes(new byte[0]);

    public final byte[] array;
    public final int offset;
    public final int length;

    public Bytes(byte[] array) {
        this(array, 0, array.length);
    }

    public Bytes(byte[] array, int offset, int length) {
        this.array = array;
        this.offset = offset;
        this.length = length;
    }

    public int u8(int at) {
        return at >= 0 && at < length ? array[offset + at] & 0xFF : 0;
    }

    public int u16(int at) {
        return u8(at) << 8 | u8(at + 1);
    }

    public int s32(int at) {
        return u16(at) << 16 | u16(at + 2);
    }

    public long u32(int at) {
        return s32(at) & 0xFFFFFFFFL;
    }

    public long littleU32(int at) {
        return Integer.reverseBytes(s32(at)) & 0xFFFFFFFFL;
    }

    /** A big-endian number of up to eight bytes. */
    public long number(int at, int bytes) {
        long value = 0;
        for (int i = 0; i < bytes; i++) {
            value = value << 8 | u8(at + i);
        }
        return value;
    }

    /** Characters that are safe to print: any other becomes a question mark. */
    public String text(int at, int count) {
        char[] text = new char[count];
        for (int i = 0; i < count; i++) {
            int c = u8(at + i);
            text[i] = c >= ' ' && c <= '~' ? (char) c : '?';
        }
        return new String(text);
    }

    /** The part of a range that lies in this view. */
    public Bytes slice(long at, long count) {
        int start = at < 0 ? length : (int) Math.min(at, length);
        return new Bytes(array, offset + start, (int) Math.max(0, Math.min(count, length - start)));
    }

    public Bytes from(long at) {
        return slice(at, length);
    }

    public Bytes copy() {
        return new Bytes(Arrays.copyOfRange(array, offset, offset + length));
    }

    /** The index after the next start code, or the length. */
    int afterStartCode(int from) {
        for (int at = offset + from + 2; at < offset + length; at++) {
            if (array[at] == 1 && array[at - 1] == 0 && array[at - 2] == 0) {
                return at + 1 - offset;
            }
        }
        return length;
    }

    /** Whether a start code comes first, with two or three zeros. */
    public boolean startsWithStartCode() {
        return s32(0) == 1 || s32(0) >> 8 == 1;
    }
}
