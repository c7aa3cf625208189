package quadfield.conceal.block;

import quadfield.kernels.BlockMotion;

/** Arithmetic on motion vectors, in quarter samples, that is safe for whatever a damaged stream holds. */
public final class Vectors {
    /** The longest component that concealment uses: 2,048 samples, as far as H.264 reaches (A.3.1). */
    public static final int LIMIT = 8191;

    private Vectors() {}

    public static int clamp(int value, int low, int high) {
        return Math.min(Math.max(value, low), high);
    }

    /** The nearest whole component within {@link #LIMIT}. Halves go away from zero, so no direction is favoured. */
    public static int round(float component) {
        return clamp((int) (component < 0 ? component - 0.5f : component + 0.5f), -LIMIT, LIMIT);
    }

    /** What a component that spans the distance {@code from} is over the distance {@code to}, at the same speed. */
    public static float rescale(float component, int from, int to) {
        return from == to ? component : Math.min(Math.max(component * to / from, -LIMIT), LIMIT);
    }

    /** The list whose vector spans less time, and so says more about this moment; -1 for an intra block. */
    public static int nearerList(BlockMotion motion, int column, int row) {
        long first = Math.abs((long) motion.distance(column, row, 0));
        long second = Math.abs((long) motion.distance(column, row, 1));
        if (second == 0) {
            return first == 0 ? -1 : 0;
        }
        return first != 0 && first <= second ? 0 : 1;
    }

    /** Gives one vector to the square of 8x8 blocks at the luma position (x, y); distance 0 gives none. */
    public static void assign(BlockMotion motion, int x, int y, int size, int vx, int vy, int distance) {
        for (int row = y / 8; row < (y + size) / 8; row++) {
            for (int column = x / 8; column < (x + size) / 8; column++) {
                motion.set(column, row, 0, vx, vy, distance);
                motion.set(column, row, 1, 0, 0, 0);
            }
        }
    }
}
