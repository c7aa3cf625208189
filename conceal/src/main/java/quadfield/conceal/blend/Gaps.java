package quadfield.conceal.blend;

import quadfield.conceal.block.Side;

/** For each hole, how far it is to the nearest good macroblock straight across each of its sides. */
final class Gaps {
    /** The gap where there is nothing but holes up to the picture's edge. */
    static final int NONE = -1;

    final int columns;
    final int rows;

    private final boolean[] lost;
    private final short[] gaps;

    Gaps(boolean[] lost, int columns) {
        this.lost = lost;
        this.columns = columns;
        rows = lost.length / columns;
        gaps = new short[4 * lost.length];
        for (int mb = 0; mb < lost.length; mb++) {
            if (lost[mb]) {
                measure(mb, Side.TOP, mb >= columns);
                measure(mb, Side.LEFT, mb % columns > 0);
            }
        }
        for (int mb = lost.length - 1; mb >= 0; mb--) {
            if (lost[mb]) {
                measure(mb, Side.BOTTOM, mb + columns < lost.length);
                measure(mb, Side.RIGHT, mb % columns < columns - 1);
            }
        }
    }

    private void measure(int mb, Side side, boolean inside) {
        int neighbour = mb + side.dy * columns + side.dx;
        int gap = inside ? 0 : NONE;
        if (inside && lost[neighbour]) {
            int further = gaps[4 * neighbour + side.index];
            gap = further == NONE ? NONE : further + 1;
        }
        gaps[4 * mb + side.index] = (short) gap;
    }

    /** The holes between the hole at the luma position (x, y) and the good macroblock, or {@link #NONE}. */
    int across(int x, int y, Side side) {
        return gaps[4 * ((y >> 4) * columns + (x >> 4)) + side.index];
    }

    /** Whether the hole at (x, y) has a good macroblock anywhere in its row or column. */
    boolean seesGood(int x, int y) {
        for (Side side : Side.ALL) {
            if (across(x, y, side) != NONE) {
                return true;
            }
        }
        return false;
    }

    boolean isAnyGood() {
        for (boolean hole : lost) {
            if (!hole) {
                return true;
            }
        }
        return false;
    }

    boolean isInside(int x, int y) {
        return x >= 0 && y >= 0 && x >> 4 < columns && y >> 4 < rows;
    }

    /** Whether the luma position is inside the picture and in no hole. */
    boolean isGood(int x, int y) {
        return isInside(x, y) && !lost[(y >> 4) * columns + (x >> 4)];
    }
}
