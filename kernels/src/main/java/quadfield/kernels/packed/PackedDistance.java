package quadfield.kernels.packed;

import static quadfield.kernels.Samples.getInt;
import static quadfield.kernels.Samples.getLong;

import quadfield.kernels.Distance;

/** Block distances, eight samples at a time. The largest sum, 256 times 255, fits a 16-bit lane. */
public final class PackedDistance implements Distance {
    private static final long TOP_BITS = 0x8080_8080_8080_8080L;
    private static final long EVEN_BYTES = 0x00ff_00ff_00ff_00ffL;
    private static final long EACH_LANE = 0x0001_0001_0001_0001L;

    @Override
    public int sad(byte[] a, int aPos, int aStride, byte[] b, int bPos, int bStride, int width, int height) {
        long sums = 0;
        if (width == 4) {
            for (int y = 0; y < height; y += 2, aPos += 2 * aStride, bPos += 2 * bStride) {
                sums += differences(twoRows(a, aPos, aStride), twoRows(b, bPos, bStride));
            }
        } else {
            for (int y = 0; y < height; y++, aPos += aStride, bPos += bStride) {
                sums += differences(getLong(a, aPos), getLong(b, bPos));
                if (width == 16) {
                    sums += differences(getLong(a, aPos + 8), getLong(b, bPos + 8));
                }
            }
        }
        return (int) (sums * EACH_LANE >>> 48);
    }

    private static long twoRows(byte[] plane, int pos, int stride) {
        return getInt(plane, pos) & 0xffff_ffffL | (long) getInt(plane, pos + stride) << 32;
    }

    /** The absolute differences of eight bytes, added in pairs. */
    private static long differences(long a, long b) {
        // The mean of a and not b, rounded down, has its top bit set exactly where a is the larger.
        long unlike = a ^ b;
        long larger = ((a & ~b) + (~unlike >>> 1 & ~TOP_BITS)) & TOP_BITS;
        long swap = unlike & ((larger << 1) - (larger >>> 7));
        long bytes = (b ^ swap) - (a ^ swap);
        return (bytes & EVEN_BYTES) + (bytes >>> 8 & EVEN_BYTES);
    }

    @Override
    public int satd(byte[] a, int aPos, int aStride, byte[] b, int bPos, int bStride, int width, int height) {
        return width == 4
                ? Hadamard.narrow(a, aPos, aStride, b, bPos, bStride, height)
                : Hadamard.wide(a, aPos, aStride, b, bPos, bStride, height)
                        + (width == 16 ? Hadamard.wide(a, aPos + 8, aStride, b, bPos + 8, bStride, height) : 0);
    }

    @Override
    public int ssd(byte[] a, int aPos, int aStride, byte[] b, int bPos, int bStride, int width, int height) {
        int sums = 0;
        for (int y = 0; y < height; y++, aPos += aStride, bPos += bStride) {
            sums += squares(getInt(a, aPos), getInt(b, bPos));
            if (width >= 8) {
                sums += squares(getInt(a, aPos + 4), getInt(b, bPos + 4));
            }
            if (width == 16) {
                sums += squares(getInt(a, aPos + 8), getInt(b, bPos + 8))
                        + squares(getInt(a, aPos + 12), getInt(b, bPos + 12));
            }
        }
        return sums;
    }

    private static int squares(int a, int b) {
        int first = (a & 0xff) - (b & 0xff);
        int second = (a >> 8 & 0xff) - (b >> 8 & 0xff);
        int third = (a >> 16 & 0xff) - (b >> 16 & 0xff);
        int fourth = (a >>> 24) - (b >>> 24);
        return first * first + second * second + third * third + fourth * fourth;
    }
}
