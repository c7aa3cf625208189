package quadfield.kernels.scalar;

import quadfield.kernels.Distance;

/** Block distances, one sample at a time. */
public final class ScalarDistance implements Distance {
    @Override
    public int sad(byte[] a, int aPos, int aStride, byte[] b, int bPos, int bStride, int width, int height) {
        int sum = 0;
        for (int y = 0; y < height; y++) {
            for (int x = 0; x < width; x++) {
                sum += Math.abs((a[aPos + y * aStride + x] & 0xff) - (b[bPos + y * bStride + x] & 0xff));
            }
        }
        return sum;
    }
}
