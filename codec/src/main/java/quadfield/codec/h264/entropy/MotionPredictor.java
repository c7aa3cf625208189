package quadfield.codec.h264.entropy;

import quadfield.codec.h264.picture.Grid;
import quadfield.codec.h264.picture.IntraNeighbours;
import quadfield.codec.h264.picture.Motion;
import quadfield.codec.h264.picture.MotionField;
import quadfield.codec.h264.picture.References;
import quadfield.codec.h264.picture.Slice;
import quadfield.codec.h264.syntax.Structure;

/**
 * Finds the motion around a partition of the current macroblock, and predicts its vector (H.264
 * 8.4.1.3). Partitions are given by their first 4x4 block's raster number and their width in blocks.
 */
final class MotionPredictor {
    /** The neighbours A, B and C (or D) that {@link #gather} found. */
    long a;

    long b;
    long c;

    MotionField field = new MotionField(new Grid(1, 1));

    /** A bit for each place in the slice's lists that has been used. */
    long usedPlaces;

    private final Neighbourhood around;
    private byte[] lists = new byte[0];

    MotionPredictor(Neighbourhood around) {
        this.around = around;
    }

    void beginSlice(Slice slice, MotionField newField) {
        field = newField;
        lists = slice.lists;
        usedPlaces = 0;
    }

    /** Gives the current macroblock its entries, and returns the index of the first. */
    int allocate(int shape) {
        return field.allocate(around.cell, shape, around.field);
    }

    void store(int index, long motion0, long motion1) {
        long[] entries = field.entries;
        entries[index] = motion0;
        entries[index + 1] = motion1;
    }

    void storeSkipped(long motion0, long motion1) {
        field.setSkipped(around.cell, around.left, around.field, motion0, motion1);
    }

    /** The id of a reference index. A field macroblock's indices alternate between its own parity and the other (8.4.2.1). */
    int id(int list, int refIdx) {
        int place = list * Slice.LIST_SIZE + (around.field ? refIdx >> 1 : refIdx);
        usedPlaces |= 1L << place;
        int id = lists[place];
        return around.field ? References.id(References.slot(id), Structure.TOP + ((refIdx ^ around.y) & 1)) : id;
    }

    /** A zero vector into a reference. */
    long reference(int list, int refIdx) {
        return Motion.reference(refIdx, id(list, refIdx));
    }

    private long outside(int cell, int block, int list) {
        int layout = field.layout[cell];
        long motion = field.entries[MotionField.index(layout, block) + list];
        return around.mbaff && MotionField.isField(layout) != around.field
                ? Motion.rescale(motion, around.field)
                : motion;
    }

    private long beside(int row, int list) {
        return outside(around.leftOf(row), 4 * around.leftBlockRow(row) + 3, list);
    }

    long left(int block, int list) {
        return (block & 3) != 0 ? field.get(around.cell, block - 1, list) : beside(block, list);
    }

    long top(int block, int list) {
        return block >= 4 ? field.get(around.cell, block - 4, list) : outside(around.top, block + 12, list);
    }

    /** Finds the neighbours of the whole macroblock: the usual case, and free of the others' branches. */
    void gather(int list) {
        if (around.mbaff) {
            gather(0, 4, list);
            return;
        }
        a = field.get(around.left, 3, list);
        b = field.get(around.top, 12, list);
        c = around.topRight != Grid.UNAVAILABLE
                ? field.get(around.topRight, 12, list)
                : field.get(around.topLeft, 15, list);
    }

    void gather(int block, int width, int list) {
        a = left(block, list);
        b = top(block, list);
        long right = topRight(block, width, list);
        c = right != Motion.UNAVAILABLE ? right : topLeft(block, list);
    }

    private long topRight(int block, int width, int list) {
        int next = block + width;
        if (block < 4) {
            return next < 4 ? outside(around.top, next + 12, list) : outside(around.topRight, 12, list);
        }
        boolean decoded = (next & 3) != 0 && IntraNeighbours.reorder(next - 4) < IntraNeighbours.reorder(block);
        return decoded ? field.get(around.cell, next - 4, list) : Motion.UNAVAILABLE;
    }

    private long topLeft(int block, int list) {
        if ((block & 3) != 0) {
            return top(block - 1, list);
        }
        return block == 0 ? outside(around.topLeft, around.topLeftBlock, list) : beside(block - 1, list);
    }

    /** The vector predicted from the gathered neighbours (8.4.1.3.1). */
    int predict(int refIdx) {
        boolean matchA = Motion.refIdx(a) == refIdx;
        boolean matchB = Motion.refIdx(b) == refIdx;
        boolean matchC = Motion.refIdx(c) == refIdx;
        if ((matchA ? 1 : 0) + (matchB ? 1 : 0) + (matchC ? 1 : 0) == 1) {
            return (int) (matchA ? a : matchB ? b : c);
        }
        if (b == Motion.UNAVAILABLE && c == Motion.UNAVAILABLE) {
            return (int) a;
        }
        return Motion.vector(
                median(Motion.x(a), Motion.x(b), Motion.x(c)), median(Motion.y(a), Motion.y(b), Motion.y(c)));
    }

    /** As {@link #predict(int)}, for half a macroblock, which first looks to one neighbour. */
    int predict(int refIdx, long favourite) {
        return Motion.refIdx(favourite) == refIdx ? (int) favourite : predict(refIdx);
    }

    /** The vector of P_Skip (8.4.1.1). */
    int predictSkip() {
        gather(0);
        boolean still = a == Motion.UNAVAILABLE
                || b == Motion.UNAVAILABLE
                || Motion.isStillInFirstReference(a)
                || Motion.isStillInFirstReference(b);
        return still ? 0 : predict(0);
    }

    private static int median(int p, int q, int r) {
        return Math.max(Math.min(p, q), Math.min(Math.max(p, q), r));
    }
}
