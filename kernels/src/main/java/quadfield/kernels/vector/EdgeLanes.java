package quadfield.kernels.vector;

import static jdk.incubator.vector.VectorOperators.ASHR;
import static jdk.incubator.vector.VectorOperators.LSHR;
import static quadfield.kernels.vector.Strips.MAX_SAMPLE;
import static quadfield.kernels.vector.Strips.WIDTH;
import static quadfield.kernels.vector.Strips.constant;
import static quadfield.kernels.vector.Strips.load;
import static quadfield.kernels.vector.Transposition.ROW;
import static quadfield.kernels.vector.Wide.loadPairs;

import jdk.incubator.vector.ShortVector;

/**
 * What the stages of {@link EdgeFilters} share: the rows in which they hand on values, and small steps.
 *
 * <p>A condition is the sign of a difference, spread over its lane: mask objects are slower on JDK 17.
 * Side 0 of an edge is p and side 1 is q; x stands for the side in hand, and y for the other.
 */
final class EdgeLanes {
    /** The stride for rows of a transposed macroblock, in which a lane holds two neighbouring samples of a line. */
    static final int TRANSPOSED = 0;

    /** The samples before filtering. Each row of p has that of q after it. */
    static final int P0 = 0;

    static final int Q0 = WIDTH;
    static final int P1 = 2 * WIDTH;
    static final int Q1 = 3 * WIDTH;

    /** The standard's filterSamplesFlag, leaving aside the strength. */
    static final int FILTERED = 4 * WIDTH;

    /** The standard's tC. */
    static final int LIMIT = 5 * WIDTH;

    /** A row for each side, as are the rest: the new x1. */
    static final int CHANGED = 6 * WIDTH;

    static final int X2 = 8 * WIDTH;

    /** Where strength 4 changes three samples. */
    static final int WIDE = 10 * WIDTH;

    /** x2 + x1 + x0 + y0 + 2. */
    static final int SUM = 12 * WIDTH;

    /** How far x1 may move below strength 4. */
    static final int REACH = 14 * WIDTH;

    static final int SIZE = 16 * WIDTH;

    static final ShortVector TWO = constant(2);
    private static final ShortVector FOUR = constant(4);

    /** On JDK 17 a shift of 16-bit lanes takes three steps, and a multiplication one. */
    private static final ShortVector HIGH_BYTE = constant(256);

    private EdgeLanes() {}

    /** How far x{@code i} lies from q0. */
    static int offset(int side, int i) {
        return i ^ (side - 1);
    }

    static ShortVector sample(byte[] a, int pos, int stride, int offset) {
        return stride == TRANSPOSED ? half(a, pos, offset) : load(a, pos + offset * stride);
    }

    private static ShortVector half(byte[] a, int pos, int offset) {
        return byteOf(loadPairs(a, pos + (offset >> 1) * ROW), 8 * (offset & 1));
    }

    private static ShortVector byteOf(ShortVector pairs, int shift) {
        return pairs.lanewise(LSHR, shift).and(MAX_SAMPLE);
    }

    static void storeNear(byte[] a, int pos, int stride, int side, ShortVector x0, ShortVector x1) {
        if (stride == TRANSPOSED) {
            storeNearPairs(a, pos, side, x0, x1);
        } else {
            storeNearRows(a, pos, stride, side, x0, x1);
        }
    }

    private static void storeNearPairs(byte[] a, int pos, int side, ShortVector x0, ShortVector x1) {
        Wide.storePairs(a, pos + (side - 1) * ROW, outward(side, x0, x1));
    }

    private static void storeNearRows(byte[] a, int pos, int stride, int side, ShortVector x0, ShortVector x1) {
        Strips.store(a, pos + offset(side, 0) * stride, x0);
        Strips.store(a, pos + offset(side, 1) * stride, x1);
    }

    /** Two samples of a side, the one nearer the edge first, as a transposed macroblock holds them. */
    static ShortVector outward(int side, ShortVector near, ShortVector far) {
        return pair(side == 0 ? far : near, side == 0 ? near : far);
    }

    private static ShortVector pair(ShortVector first, ShortVector second) {
        return second.mul(HIGH_BYTE).or(first);
    }

    static ShortVector distance(ShortVector a, ShortVector b) {
        return a.sub(b).abs();
    }

    static ShortVector select(ShortVector condition, ShortVector chosen, ShortVector otherwise) {
        return chosen.sub(otherwise).and(condition).add(otherwise);
    }

    /** tC0 + 1, or 0 for strength 0. */
    static ShortVector limit(int selectors, ShortVector limits) {
        return load(EdgeLimits.SELECTORS, selectors).mul(limits).lanewise(LSHR, EdgeLimits.SHIFT);
    }

    /** The change to p0 below strength 4, before it is limited. */
    static ShortVector delta(ShortVector p1, ShortVector p0, ShortVector q0, ShortVector q1) {
        return q0.sub(p0).mul(FOUR).add(p1.sub(q1).add(FOUR)).lanewise(ASHR, 3);
    }

    static ShortVector within(ShortVector value, ShortVector limit) {
        return value.min(limit).max(limit.neg());
    }

    /** x0 at strength 4 where it alone changes, given x1 + y1 + 2. */
    static ShortVector narrow(ShortVector outer, ShortVector x1, ShortVector x0) {
        return outer.add(x1).add(x0).lanewise(ASHR, 2);
    }
}
