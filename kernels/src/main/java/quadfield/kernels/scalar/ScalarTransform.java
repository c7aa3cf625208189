package quadfield.kernels.scalar;

import static quadfield.kernels.Samples.clip;

import java.util.Arrays;
import quadfield.kernels.Transform;

/** The inverse transforms, as a pass over a matrix's rows and one over its columns (H.264 8.5.12.2, 8.5.13). */
public final class ScalarTransform implements Transform {
    private static final int ROW = 16;

    /** The coefficients, laid over the macroblock. Storing into shorts wraps every value as the contract asks. */
    private final short[] matrix = new short[16 * ROW];

    @Override
    public void block4x4(byte[] dst, int pos, int stride, int[] coefficients, int from, int to) {
        lay(coefficients, from, to, 0x33);
        block(dst, pos, stride, 0, 4, 1);
    }

    @Override
    public void block8x8(byte[] dst, int pos, int stride, int[] coefficients, int from, int to) {
        lay(coefficients, from, to, 0x77);
        block(dst, pos, stride, 0, 8, 1);
    }

    @Override
    public void luma4x4(byte[] dst, int pos, int stride, int[] coefficients, int from, int to) {
        luma(dst, pos, stride, coefficients, from, to, 4);
    }

    @Override
    public void luma8x8(byte[] dst, int pos, int stride, int[] coefficients, int from, int to) {
        luma(dst, pos, stride, coefficients, from, to, 8);
    }

    @Override
    public void chroma(byte[] dst, int pos, int stride, int[] coefficients, int from, int to) {
        lay(coefficients, from, to, 0x7f);
        for (int y = 0; y < 8; y += 4) {
            for (int x = 0; x < 16; x += 8) {
                for (int component = 0; component < 2; component++) {
                    block(dst, pos + y * stride + x + component, stride, y * ROW + x + component, 4, 2);
                }
            }
        }
    }

    private void luma(byte[] dst, int pos, int stride, int[] coefficients, int from, int to, int size) {
        lay(coefficients, from, to, 0xff);
        for (int y = 0; y < 16; y += size) {
            for (int x = 0; x < 16; x += size) {
                block(dst, pos + y * stride + x, stride, y * ROW + x, size, 1);
            }
        }
    }

    private void lay(int[] coefficients, int from, int to, int placeMask) {
        Arrays.fill(matrix, 0, placeMask + 1, (short) 0);
        for (int i = from; i < to; i++) {
            matrix[coefficients[i] & placeMask] = (short) (coefficients[i] >> 16);
        }
    }

    /** Adds the block whose matrix starts at {@code origin}, and whose columns lie {@code step} apart. */
    private void block(byte[] dst, int pos, int stride, int origin, int size, int step) {
        for (int y = 0; y < size; y++) {
            inverse(origin + y * ROW, step, size);
        }
        for (int x = 0; x < size * step; x += step) {
            inverse(origin + x, ROW, size);
            for (int y = 0; y < size; y++) {
                int residual = (matrix[origin + y * ROW + x] + 32) >> 6;
                int at = pos + y * stride + x;
                dst[at] = (byte) clip((dst[at] & 0xff) + residual);
            }
        }
    }

    private void inverse(int at, int step, int size) {
        if (size == 4) {
            inverse4(matrix, at, step);
        } else {
            inverse8(matrix, at, step);
        }
    }

    private static void inverse4(short[] d, int at, int step) {
        int e0 = d[at] + d[at + 2 * step];
        int e1 = d[at] - d[at + 2 * step];
        int e2 = (d[at + step] >> 1) - d[at + 3 * step];
        int e3 = d[at + step] + (d[at + 3 * step] >> 1);
        butterfly(d, at, 3 * step, e0, e3);
        butterfly(d, at + step, step, e1, e2);
    }

    /** Transforms in place the eight values of {@code d} that start at {@code at} and lie {@code step} apart. */
    public static void inverse8(short[] d, int at, int step) {
        int d0 = d[at];
        int d1 = d[at + step];
        int d2 = d[at + 2 * step];
        int d3 = d[at + 3 * step];
        int d4 = d[at + 4 * step];
        int d5 = d[at + 5 * step];
        int d6 = d[at + 6 * step];
        int d7 = d[at + 7 * step];
        int e0 = d0 + d4;
        int e1 = (short) (-d3 + d5 - d7 - (d7 >> 1));
        int e2 = d0 - d4;
        int e3 = (short) (d1 + d7 - d3 - (d3 >> 1));
        int e4 = (d2 >> 1) - d6;
        int e5 = (short) (-d1 + d7 + d5 + (d5 >> 1));
        int e6 = d2 + (d6 >> 1);
        int e7 = (short) (d3 + d5 + d1 + (d1 >> 1));
        butterfly(d, at, 7 * step, e0 + e6, e7 - (e1 >> 2));
        butterfly(d, at + step, 5 * step, e2 + e4, (e3 >> 2) - e5);
        butterfly(d, at + 2 * step, 3 * step, e2 - e4, e3 + (e5 >> 2));
        butterfly(d, at + 3 * step, step, e0 - e6, e1 + (e7 >> 2));
    }

    private static void butterfly(short[] d, int at, int distance, int even, int odd) {
        d[at] = (short) (even + odd);
        d[at + distance] = (short) (even - odd);
    }
}
