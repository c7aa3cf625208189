package quadfield.conceal.published;

import java.util.EnumSet;
import java.util.Set;
import quadfield.conceal.block.Side;
import quadfield.kernels.DamagedPicture;

/** The blocks of a damaged picture, numbered in raster order, and how far their repair has come. */
final class Holes {
    enum State {
        RECEIVED,
        MISSING,
        REPAIRED,
        OUTSIDE
    }

    /** The side of a block in luma samples: 16 or 8. */
    final int size;

    private final int columns;
    private final int rows;
    private final State[] states;

    Holes(DamagedPicture damaged, int size) {
        this.size = size;
        columns = damaged.picture().width / size;
        rows = damaged.picture().height / size;
        states = new State[columns * rows];
        int macroblockColumns = damaged.picture().width / 16;
        for (int block = 0; block < states.length; block++) {
            boolean lost = damaged.lost()[y(block) / 16 * macroblockColumns + x(block) / 16];
            states[block] = lost ? State.MISSING : State.RECEIVED;
        }
    }

    int count() {
        return states.length;
    }

    int x(int block) {
        return block % columns * size;
    }

    int y(int block) {
        return block / columns * size;
    }

    /** The block across a side, or -1 at the picture's edge. */
    int neighbour(int block, Side side) {
        int column = block % columns + side.dx;
        int row = block / columns + side.dy;
        return column < 0 || column >= columns || row < 0 || row >= rows ? -1 : row * columns + column;
    }

    State state(int block) {
        return block < 0 || block >= states.length ? State.OUTSIDE : states[block];
    }

    void markRepaired(int block) {
        states[block] = State.REPAIRED;
    }

    /** The sides across which the neighbour is in this state. */
    Set<Side> sides(int block, State state) {
        Set<Side> sides = EnumSet.noneOf(Side.class);
        for (Side side : Side.ALL) {
            if (state(neighbour(block, side)) == state) {
                sides.add(side);
            }
        }
        return sides;
    }

    /** The sides that a repair leans on: those that arrived, and the repaired ones if these are fewer than two. */
    Set<Side> goodSides(int block) {
        Set<Side> sides = sides(block, State.RECEIVED);
        if (sides.size() < 2) {
            sides.addAll(sides(block, State.REPAIRED));
        }
        return sides;
    }
}
