package quadfield.kernels;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;

/** Access to several samples at once, at any alignment. The first sample is the lowest byte. */
public final class Samples {
    private static final VarHandle LONG = MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);
    private static final VarHandle INT = MethodHandles.byteArrayViewVarHandle(int[].class, ByteOrder.LITTLE_ENDIAN);
    private static final VarHandle SHORT = MethodHandles.byteArrayViewVarHandle(short[].class, ByteOrder.LITTLE_ENDIAN);

    private Samples() {}

    public static long getLong(byte[] plane, int pos) {
        return (long) LONG.get(plane, pos);
    }

    public static void putLong(byte[] plane, int pos, long samples) {
        LONG.set(plane, pos, samples);
    }

    public static int getInt(byte[] plane, int pos) {
        return (int) INT.get(plane, pos);
    }

    public static void putInt(byte[] plane, int pos, int samples) {
        INT.set(plane, pos, samples);
    }

    /** Two samples, as 0 to 65535. */
    public static int getShort(byte[] plane, int pos) {
        return (short) SHORT.get(plane, pos) & 0xffff;
    }

    /** Stores the lowest two bytes of {@code samples}. */
    public static void putShort(byte[] plane, int pos, int samples) {
        SHORT.set(plane, pos, (short) samples);
    }

    /** Clip1 of H.264 5.7: the nearest value from 0 to 255. */
    public static int clip(int value) {
        return Math.min(Math.max(value, 0), 255);
    }
}
