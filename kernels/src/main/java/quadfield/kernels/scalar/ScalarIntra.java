package quadfield.kernels.scalar;

import static quadfield.kernels.Samples.clip;

import quadfield.kernels.Intra;

/**
 * Intra prediction, one sample at a time (H.264 8.3.1.2, 8.3.2.2, 8.3.3 and 8.3.4). The 4x4 and 8x8
 * modes share their equations, written for either size.
 */
public final class ScalarIntra implements Intra {
    private static final int CORNER = 16;

    /** The neighbours as one line: up the left column, through the corner, and along the top row. */
    private final int[] edge = new int[2 * CORNER + 1];

    @Override
    public void luma4x4(byte[] plane, int pos, int stride, int mode, int available) {
        gatherWithTopRight(plane, pos, stride, 4, available);
        predict(plane, pos, stride, 4, mode, available);
    }

    @Override
    public void luma8x8(byte[] plane, int pos, int stride, int mode, int available) {
        gatherWithTopRight(plane, pos, stride, 8, available);
        filterEdge(available);
        predict(plane, pos, stride, 8, mode, available);
    }

    @Override
    public void luma16x16(byte[] plane, int pos, int stride, int mode, int available) {
        gather(plane, pos, stride, 1, 16);
        if (mode == 3) {
            plane(plane, pos, stride, 1, 16);
        } else {
            predict(plane, pos, stride, 16, mode, available);
        }
    }

    @Override
    public void chroma(byte[] plane, int pos, int stride, int mode, int available) {
        for (int at = pos; at < pos + 2; at++) {
            gather(plane, at, stride, 2, 8);
            if (mode == 3) {
                plane(plane, at, stride, 2, 8);
                continue;
            }
            for (int y = 0; y < 8; y++) {
                for (int x = 0; x < 8; x++) {
                    int sample = mode == 0 ? chromaDc(x & 4, y & 4, available) : mode == 1 ? left(y) : top(x);
                    plane[at + y * stride + 2 * x] = (byte) sample;
                }
            }
        }
    }

    /** The standard's p[x, -1]. */
    private int top(int x) {
        return edge[CORNER + 1 + x];
    }

    /** The standard's p[-1, y]. */
    private int left(int y) {
        return edge[CORNER - 1 - y];
    }

    private void gather(byte[] plane, int pos, int stride, int step, int size) {
        for (int i = -1; i < size; i++) {
            edge[CORNER + 1 + i] = plane[pos - stride + i * step] & 0xff;
            edge[CORNER - 1 - i] = plane[pos - step + i * stride] & 0xff;
        }
    }

    private void gatherWithTopRight(byte[] plane, int pos, int stride, int size, int available) {
        gather(plane, pos, stride, 1, size);
        for (int x = size; x < 2 * size; x++) {
            edge[CORNER + 1 + x] = (available & TOP_RIGHT) != 0 ? plane[pos - stride + x] & 0xff : top(size - 1);
        }
    }

    /** The reference filter of 8.3.2.2.1: a sample stands in for its own missing neighbour. */
    private void filterEdge(int available) {
        int previous = 0;
        for (int i = CORNER - 8; i <= CORNER + 16; i++) {
            int sample = edge[i];
            int before = exists(i - 1, available) ? previous : sample;
            int after = exists(i + 1, available) ? edge[i + 1] : sample;
            edge[i] = tap3(before, sample, after);
            previous = sample;
        }
    }

    private static boolean exists(int i, int available) {
        int side = i < CORNER ? LEFT : i == CORNER ? TOP_LEFT : TOP;
        return i >= CORNER - 8 && i <= CORNER + 16 && (available & side) != 0;
    }

    private void predict(byte[] plane, int pos, int stride, int size, int mode, int available) {
        int dc = mode == 2 ? dc(0, 0, size, (available & TOP) != 0, (available & LEFT) != 0) : 0;
        for (int y = 0; y < size; y++) {
            for (int x = 0; x < size; x++) {
                int sample =
                        switch (mode) {
                            case 0 -> top(x);
                            case 1 -> left(y);
                            case 2 -> dc;
                            case 3 -> tap3(top(x + y), top(x + y + 1), top(Math.min(x + y + 2, 2 * size - 1)));
                            case 4 -> around(CORNER + x - y);
                            case 5 -> halfDiagonal(x, y, 1);
                            case 6 -> halfDiagonal(y, x, -1);
                            case 7 -> verticalLeft(x, y);
                            default -> horizontalUp(x, y, size - 1);
                        };
                plane[pos + y * stride + x] = (byte) sample;
            }
        }
    }

    /** Vertical-right; with the coordinates swapped and the edge read backwards, horizontal-down. */
    private int halfDiagonal(int x, int y, int direction) {
        int z = 2 * x - y;
        if (z < 0) {
            return around(CORNER + direction * (z + 1));
        }
        int i = CORNER + direction * (x - (y >> 1));
        return z % 2 == 0 ? tap2(edge[i], edge[i + direction]) : around(i);
    }

    private int verticalLeft(int x, int y) {
        int i = x + (y >> 1);
        return y % 2 == 0 ? tap2(top(i), top(i + 1)) : tap3(top(i), top(i + 1), top(i + 2));
    }

    private int horizontalUp(int x, int y, int last) {
        int i = y + (x >> 1);
        int first = left(Math.min(i, last));
        int second = left(Math.min(i + 1, last));
        return x % 2 == 0 ? tap2(first, second) : tap3(first, second, left(Math.min(i + 2, last)));
    }

    /** The blocks on the diagonal use both sides; the other two prefer the side that they touch. */
    private int chromaDc(int x, int y, int available) {
        boolean top = (available & TOP) != 0;
        boolean left = (available & (y == 0 ? LEFT : LEFT_LOWER)) != 0;
        return dc(x, y, 4, top && !(left && y > x), left && !(top && x > y));
    }

    private int dc(int x, int y, int size, boolean top, boolean left) {
        int sum = 0;
        for (int i = 0; i < size; i++) {
            sum += (top ? top(x + i) : 0) + (left ? left(y + i) : 0);
        }
        int count = (top ? size : 0) + (left ? size : 0);
        return count == 0 ? 128 : (sum + count / 2) / count;
    }

    private void plane(byte[] plane, int pos, int stride, int step, int size) {
        int centre = size / 2 - 1;
        int h = 0;
        int v = 0;
        for (int i = 1; i <= size / 2; i++) {
            h += i * (top(centre + i) - top(centre - i));
            v += i * (left(centre + i) - left(centre - i));
        }
        int gain = size == 16 ? 5 : 34;
        int a = 16 * (left(size - 1) + top(size - 1));
        int b = (gain * h + 32) >> 6;
        int c = (gain * v + 32) >> 6;
        for (int y = 0; y < size; y++) {
            for (int x = 0; x < size; x++) {
                plane[pos + y * stride + x * step] = (byte) clip((a + b * (x - centre) + c * (y - centre) + 16) >> 5);
            }
        }
    }

    private int around(int i) {
        return tap3(edge[i - 1], edge[i], edge[i + 1]);
    }

    private static int tap2(int a, int b) {
        return (a + b + 1) >> 1;
    }

    private static int tap3(int a, int b, int c) {
        return (a + 2 * b + c + 2) >> 2;
    }
}
