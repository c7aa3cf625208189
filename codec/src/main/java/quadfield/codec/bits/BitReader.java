package quadfield.codec.bits;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;

/**
 * Reads bits and Exp-Golomb codes (H.264 7.2 and 9.1), and throws {@link SyntaxException} at the end of the data.
 *
 * <p>Its only state is a position: one unaligned load gives a window of at least 57 bits, which is
 * cheaper than keeping a cache filled.
 */
public final class BitReader {
    /** The bytes that must follow the data in its array, so that a window never needs an edge test. */
    public static final int PADDING = 64;

    private static final VarHandle LONGS = MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.BIG_ENDIAN);

    private byte[] data = new byte[PADDING];
    private int position;
    private int limit;

    /** The bits of {@code data} from {@code position} on, at the top of a long. */
    public static long window(byte[] data, int position) {
        return (long) LONGS.get(data, position >>> 3) << (position & 7);
    }

    /** Starts on the bits {@code from..to} of an array with {@link #PADDING}. */
    public BitReader reset(byte[] newData, int from, int to) {
        data = newData;
        position = from;
        limit = to;
        return this;
    }

    public byte[] data() {
        return data;
    }

    public int position() {
        return position;
    }

    public int limit() {
        return limit;
    }

    public boolean hasMore() {
        return position < limit;
    }

    /** The next bits, at the top of a long, without taking them. */
    public long window() {
        return window(data, position);
    }

    public void seek(int newPosition) {
        position = newPosition;
        if (newPosition > limit) {
            throw new SyntaxException("the data ends early");
        }
    }

    public void skip(int count) {
        seek(position + count);
    }

    public void align() {
        skip(-position & 7);
    }

    public boolean flag() {
        boolean set = window() < 0;
        skip(1);
        return set;
    }

    /** Reads 0 to 32 bits. */
    public int bits(int count) {
        int value = (int) (window() >>> 32 >>> (32 - count));
        skip(count);
        return value;
    }

    /** Reads ue(v). Values from 2^31 on come out negative. */
    public int ue() {
        long window = window();
        int zeros = Long.numberOfLeadingZeros(window);
        if (zeros > 28) {
            return longUe(zeros);
        }
        skip(2 * zeros + 1);
        return (int) (window >>> (63 - 2 * zeros)) - 1;
    }

    private int longUe(int zeros) {
        skip(zeros);
        if (zeros > 31) {
            throw new SyntaxException("an Exp-Golomb code is too long");
        }
        return bits(zeros + 1) - 1;
    }

    public int ue(String name, int max) {
        return SyntaxException.check(name, ue(), 0, max);
    }

    public int se() {
        int code = ue();
        int negate = (code & 1) - 1;
        return (((code + 1) >>> 1) ^ negate) - negate;
    }

    public int se(String name, int min, int max) {
        return SyntaxException.check(name, se(), min, max);
    }
}
