package quadfield.codec.bits;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.util.Arrays;

/**
 * Writes bits and Exp-Golomb codes (H.264 7.2 and 9.1) into an array that grows.
 *
 * <p>Like {@link BitReader}, its only state is a position, so taking bits back is free.
 */
public final class BitWriter {
    private static final VarHandle LONGS = MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.BIG_ENDIAN);

    private byte[] data = new byte[256];
    private int position;

    /** The bits that ue(v) takes. */
    public static int ueLength(int value) {
        return 63 - 2 * Integer.numberOfLeadingZeros(value + 1);
    }

    /** The bits that se(v) takes. */
    public static int seLength(int value) {
        return 65 - 2 * Integer.numberOfLeadingZeros(Math.abs(value));
    }

    /** The bytes so far, valid until the next write. */
    public byte[] data() {
        return data;
    }

    public int position() {
        return position;
    }

    /** Takes back everything after an earlier position. */
    public BitWriter rewind(int earlier) {
        position = earlier;
        return this;
    }

    /** Writes the lowest 0 to 32 bits of a value. */
    public BitWriter bits(int value, int count) {
        int index = position >>> 3;
        if (index + Long.BYTES > data.length) {
            data = Arrays.copyOf(data, 2 * data.length);
        }
        int used = position & 7;
        long kept = (long) (data[index] & (0xff00 >> used)) << 56;
        LONGS.set(data, index, kept | ((long) value << 32 << (32 - count)) >>> used);
        position += count;
        return this;
    }

    public BitWriter flag(boolean set) {
        return bits(set ? 1 : 0, 1);
    }

    public BitWriter ue(int value) {
        int length = ueLength(value);
        return length <= 32 ? bits(value + 1, length) : bits(0, length / 2).bits(value + 1, length / 2 + 1);
    }

    public BitWriter se(int value) {
        return ue(value > 0 ? 2 * value - 1 : -2 * value);
    }

    /** Writes zeros up to the next byte. */
    public BitWriter align() {
        return bits(0, -position & 7);
    }
}
