package quadfield.kernels.scalar;

import static quadfield.kernels.Samples.clip;

import quadfield.kernels.Interpolation;

/** Fractional sample interpolation, one sample at a time and with the letters of H.264 8.4.2.2. */
public final class ScalarInterpolation implements Interpolation {
    @Override
    public void luma(
            byte[] dst,
            int dstPos,
            int dstStride,
            byte[] src,
            int srcPos,
            int srcStride,
            int width,
            int height,
            int xFrac,
            int yFrac) {
        for (int y = 0; y < height; y++) {
            for (int x = 0; x < width; x++) {
                dst[dstPos + y * dstStride + x] =
                        (byte) lumaSample(src, srcPos + y * srcStride + x, srcStride, xFrac, yFrac);
            }
        }
    }

    @Override
    public void chroma(
            byte[] dst,
            int dstPos,
            int dstStride,
            byte[] src,
            int srcPos,
            int srcStride,
            int width,
            int height,
            int xFrac,
            int yFrac) {
        for (int y = 0; y < height; y++) {
            for (int x = 0; x < width; x++) {
                int a = srcPos + y * srcStride + x;
                int c = a + srcStride;
                int sum = (8 - xFrac) * (8 - yFrac) * whole(src, a)
                        + xFrac * (8 - yFrac) * whole(src, a + 2)
                        + (8 - xFrac) * yFrac * whole(src, c)
                        + xFrac * yFrac * whole(src, c + 2);
                dst[dstPos + y * dstStride + x] = (byte) ((sum + 32) >> 6);
            }
        }
    }

    /** A quarter sample is the mean of the two nearest whole or half samples (Table 8-12). */
    private static int lumaSample(byte[] src, int pos, int stride, int xFrac, int yFrac) {
        int right = pos + 1;
        int below = pos + stride;
        return switch (4 * xFrac + yFrac) {
            case 0 -> whole(src, pos); // G
            case 1 -> mean(whole(src, pos), half(src, pos, stride)); // d
            case 2 -> half(src, pos, stride); // h
            case 3 -> mean(whole(src, below), half(src, pos, stride)); // n
            case 4 -> mean(whole(src, pos), half(src, pos, 1)); // a
            case 5 -> mean(half(src, pos, 1), half(src, pos, stride)); // e
            case 6 -> mean(half(src, pos, stride), centre(src, pos, stride)); // i
            case 7 -> mean(half(src, pos, stride), half(src, below, 1)); // p
            case 8 -> half(src, pos, 1); // b
            case 9 -> mean(half(src, pos, 1), centre(src, pos, stride)); // f
            case 10 -> centre(src, pos, stride); // j
            case 11 -> mean(centre(src, pos, stride), half(src, below, 1)); // q
            case 12 -> mean(whole(src, right), half(src, pos, 1)); // c
            case 13 -> mean(half(src, pos, 1), half(src, right, stride)); // g
            case 14 -> mean(centre(src, pos, stride), half(src, right, stride)); // k
            default -> mean(half(src, right, stride), half(src, below, 1)); // r
        };
    }

    private static int whole(byte[] src, int pos) {
        return src[pos] & 0xff;
    }

    /** The sample midway between {@code pos} and {@code pos + step}. */
    private static int half(byte[] src, int pos, int step) {
        return clip((filter(src, pos, step) + 16) >> 5);
    }

    private static int centre(byte[] src, int pos, int stride) {
        int sum = sixTap(
                filter(src, pos - 2 * stride, 1),
                filter(src, pos - stride, 1),
                filter(src, pos, 1),
                filter(src, pos + stride, 1),
                filter(src, pos + 2 * stride, 1),
                filter(src, pos + 3 * stride, 1));
        return clip((sum + 512) >> 10);
    }

    private static int filter(byte[] src, int pos, int step) {
        return sixTap(
                whole(src, pos - 2 * step),
                whole(src, pos - step),
                whole(src, pos),
                whole(src, pos + step),
                whole(src, pos + 2 * step),
                whole(src, pos + 3 * step));
    }

    private static int sixTap(int e, int f, int g, int h, int i, int j) {
        return e - 5 * f + 20 * g + 20 * h - 5 * i + j;
    }

    private static int mean(int a, int b) {
        return (a + b + 1) >> 1;
    }
}
