package quadfield.conceal.block;

import java.util.List;

/** A side of a block. */
public enum Side {
    TOP(0, -1),
    BOTTOM(0, 1),
    LEFT(-1, 0),
    RIGHT(1, 0);

    public static final List<Side> ALL = List.of(values());

    /** The step that leaves the block through this side. */
    public final int dx;

    public final int dy;

    /** 0 to 3, for tables by side. */
    public final int index;

    Side(int dx, int dy) {
        this.dx = dx;
        this.dy = dy;
        index = dx == 0 ? (dy + 1) / 2 : 2 + (dx + 1) / 2;
    }

    /** Whether the side runs from left to right. */
    public boolean isHorizontal() {
        return dx == 0;
    }

    /** The left end of a strip {@code thickness} deep outside this side of the block at {@code x}. */
    public int stripX(int x, int size, int thickness) {
        return dx < 0 ? x - thickness : x + dx * size;
    }

    /** The top of a strip {@code thickness} deep outside this side of the block at {@code y}. */
    public int stripY(int y, int size, int thickness) {
        return dy < 0 ? y - thickness : y + dy * size;
    }

    public int stripWidth(int size, int thickness) {
        return isHorizontal() ? size : thickness;
    }

    public int stripHeight(int size, int thickness) {
        return isHorizontal() ? thickness : size;
    }

    /** How many samples of a block lie between this side and the block's sample (x, y). */
    public int depth(int x, int y, int size) {
        int across = isHorizontal() ? y : x;
        return dx + dy < 0 ? across : size - 1 - across;
    }
}
