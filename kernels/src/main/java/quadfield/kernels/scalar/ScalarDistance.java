package quadfield.kernels.scalar;

import quadfield.kernels.Distance;

/** Block distances, one sample at a time. */
public final class ScalarDistance implements Distance {
    private final int[] tile = new int[16];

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

    @Override
    public int satd(byte[] a, int aPos, int aStride, byte[] b, int bPos, int bStride, int width, int height) {
        int sum = 0;
        for (int top = 0; top < height; top += 4) {
            for (int left = 0; left < width; left += 4) {
                for (int i = 0; i < 16; i++) {
                    int x = left + (i & 3);
                    int y = top + (i >> 2);
                    tile[i] = (a[aPos + y * aStride + x] & 0xff) - (b[bPos + y * bStride + x] & 0xff);
                }
                sum += transformedSum();
            }
        }
        return sum / 2;
    }

    /** Butterflies at distances 1 and 2 transform the rows, and those at 4 and 8 the columns. */
    private int transformedSum() {
        for (int distance = 1; distance < 16; distance *= 2) {
            for (int i = 0; i < 16; i++) {
                if ((i & distance) == 0) {
                    int other = tile[i + distance];
                    tile[i + distance] = tile[i] - other;
                    tile[i] += other;
                }
            }
        }
        int sum = 0;
        for (int coefficient : tile) {
            sum += Math.abs(coefficient);
        }
        return sum;
    }

    @Override
    public int ssd(byte[] a, int aPos, int aStride, byte[] b, int bPos, int bStride, int width, int height) {
        int sum = 0;
        for (int y = 0; y < height; y++) {
            for (int x = 0; x < width; x++) {
                int difference = (a[aPos + y * aStride + x] & 0xff) - (b[bPos + y * bStride + x] & 0xff);
                sum += difference * difference;
            }
        }
        return sum;
    }
}
