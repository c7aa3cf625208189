package quadfield.kernels.scalar;

import static quadfield.kernels.Samples.clip;

import quadfield.kernels.Weighting;

/** Weighted sample prediction, one sample at a time (H.264 8.4.2.3). */
public final class ScalarWeighting implements Weighting {
    @Override
    public void average(
            byte[] dst, int dstPos, int dstStride, byte[] src, int srcPos, int srcStride, int width, int height) {
        for (int y = 0; y < height; y++) {
            for (int x = 0; x < width; x++) {
                int pos = dstPos + y * dstStride + x;
                dst[pos] = (byte) (((dst[pos] & 0xff) + (src[srcPos + y * srcStride + x] & 0xff) + 1) >> 1);
            }
        }
    }

    @Override
    public void weight(
            byte[] dst, int dstPos, int dstStride, int width, int height, int logWd, int weights, int offsets) {
        int rounding = (1 << logWd) >> 1;
        for (int y = 0; y < height; y++) {
            for (int x = 0; x < width; x++) {
                int pos = dstPos + y * dstStride + x;
                int scaled = ((dst[pos] & 0xff) * at(weights, x) + rounding) >> logWd;
                dst[pos] = (byte) clip(scaled + at(offsets, x));
            }
        }
    }

    @Override
    public void blend(
            byte[] dst,
            int dstPos,
            int dstStride,
            byte[] src,
            int srcPos,
            int srcStride,
            int width,
            int height,
            int logWd,
            int dstWeights,
            int srcWeights,
            int offsets) {
        for (int y = 0; y < height; y++) {
            for (int x = 0; x < width; x++) {
                int pos = dstPos + y * dstStride + x;
                int sum = (dst[pos] & 0xff) * at(dstWeights, x)
                        + (src[srcPos + y * srcStride + x] & 0xff) * at(srcWeights, x);
                dst[pos] = (byte) clip(((sum + (1 << logWd)) >> (logWd + 1)) + at(offsets, x));
            }
        }
    }

    /** The half of a {@link Weighting#pair} that applies to column {@code x}. */
    private static int at(int pair, int x) {
        return (short) (pair >> 16 * (x & 1));
    }
}
