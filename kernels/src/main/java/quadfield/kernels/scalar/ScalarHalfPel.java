package quadfield.kernels.scalar;

import quadfield.kernels.HalfPel;

/** Half sample interpolation as the standard writes it (ISO/IEC 14496-2 7.6.2). */
final class ScalarHalfPel implements HalfPel {
    @Override
    public void predict(
            byte[] dst,
            int dstPos,
            int dstStride,
            byte[] src,
            int srcPos,
            int srcStride,
            int width,
            int height,
            int right,
            int down,
            int rounding) {
        int below = down * srcStride;
        for (int y = 0; y < height; y++) {
            for (int x = 0; x < width; x++) {
                int at = srcPos + y * srcStride + x;
                // At a whole column or row each sample counts twice, which gives the means of two and of one.
                int sum = (src[at] & 0xff)
                        + (src[at + right] & 0xff)
                        + (src[at + below] & 0xff)
                        + (src[at + below + right] & 0xff);
                dst[dstPos + y * dstStride + x] = (byte) ((sum + 2 - rounding) >> 2);
            }
        }
    }
}
