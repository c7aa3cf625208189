package quadfield.codec.bits;

import java.util.Arrays;
import quadfield.codec.StreamException;

/** Cuts a byte stream at its start codes, 00 00 01, wherever the chunks that it arrives in end (H.264 B.2). */
public final class UnitSplitter {
    /** The most bytes in a unit or a coded picture: bit positions in them must fit an int. */
    public static final int MAX_BYTES = (256 << 20) - 4 * BitReader.PADDING;

    /** Receives the units. */
    public interface Listener {
        /**
         * Takes the bytes between two start codes, with any trailing zeros. It may change them, and
         * the {@link BitReader#PADDING} bytes after them, but not keep the array.
         */
        void unit(byte[] data, int length);

        /** Notes that a start code has just been read. */
        default void unitStarts() {}
    }

    private final Listener listener;
    private final int code;
    private final int mask;
    private byte[] unit = new byte[1 << 16];
    private int length;
    private boolean inUnit;

    /** How many zero bytes, up to two, ended the last chunk. */
    private int zeros;

    public UnitSplitter(Listener listener) {
        this(listener, 1, 0xff);
    }

    /** Cuts where two zeros precede a byte that has {@code code} under {@code mask}. With bits to spare, it begins its unit. */
    public UnitSplitter(Listener listener, int code, int mask) {
        this.listener = listener;
        this.code = code;
        this.mask = mask;
    }

    /** Returns an array with room for {@code needed} bytes and padding, which starts like {@code array}. */
    public static byte[] withRoom(byte[] array, long needed) {
        if (needed > MAX_BYTES) {
            throw new StreamException(
                    StreamException.Reason.LIMIT, "a coded picture is larger than the limit of 256 MiB");
        }
        if (needed + BitReader.PADDING <= array.length) {
            return array;
        }
        return Arrays.copyOf(array, (int) Math.min(needed + needed / 2, MAX_BYTES) + BitReader.PADDING);
    }

    /** Takes bytes up to and including the next start code, and returns how many. */
    public int feed(byte[] data, int offset, int count) {
        int end = offset + count;
        int one = findStartCode(data, offset, end);
        if (one < 0) {
            append(data, offset, count);
            for (int i = Math.max(offset, end - 2); i < end; i++) {
                zeros = data[i] == 0 ? Math.min(zeros + 1, 2) : 0;
            }
            return count;
        }
        append(data, offset, one - offset);
        length -= 2;
        finish();
        inUnit = true;
        append(data, one, mask == 0xff ? 0 : 1);
        listener.unitStarts();
        return one + 1 - offset;
    }

    /** Ends the unit under way. Bytes before the next start code will be dropped. */
    public void finish() {
        int whole = inUnit ? length : 0;
        inUnit = false;
        length = 0;
        zeros = 0;
        if (whole > 0) {
            listener.unit(unit, whole);
        }
    }

    /** Takes the bytes before the next start code for a unit too. */
    public void resume() {
        inUnit = true;
    }

    /** Returns the index of the 01 that ends the first start code, or -1. */
    private int findStartCode(byte[] data, int from, int to) {
        if (from < to && zeros == 2 && (data[from] & mask) == code) {
            return from;
        }
        if (from + 1 < to && zeros >= 1 && data[from] == 0 && (data[from + 1] & mask) == code) {
            return from + 1;
        }
        return find(data, from, to, code, mask);
    }

    /** Returns the index of the first byte {@code last} that follows two zeros in {@code from..to}, or -1. */
    public static int find(byte[] data, int from, int to, int last) {
        return find(data, from, to, last, 0xff);
    }

    private static int find(byte[] data, int from, int to, int last, int mask) {
        int i = from + 2;
        while (i < to) {
            if (data[i] == 0) {
                i++;
            } else if ((data[i] & mask) == last && data[i - 1] == 0 && data[i - 2] == 0) {
                return i;
            } else {
                // This byte can be neither of the zeros, so the next two cannot end the pattern.
                i += 3;
            }
        }
        return -1;
    }

    private void append(byte[] data, int offset, int count) {
        if (inUnit) {
            unit = withRoom(unit, (long) length + count);
            System.arraycopy(data, offset, unit, length, count);
            length += count;
        }
    }
}
