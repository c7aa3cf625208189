package quadfield.kernels.vector;

import static quadfield.kernels.Samples.getLong;
import static quadfield.kernels.Samples.putLong;
import static quadfield.kernels.vector.Transposition.ROW;

/**
 * Copies lines of eight bytes between a plane and the four rows whose {@link Transposition} has the
 * lines in order: eight lines from {@code pos} down, then eight from {@code second} down.
 *
 * <p>Written out, the methods have no loop to set up and are too long for C2 to inline. Inlined, they
 * would share their addresses, for which the registers do not suffice.
 */
final class Lines {
    /** No second eight lines. */
    static final int NONE = -1;

    private Lines() {}

    static void gather(byte[] plane, int pos, int second, int stride, byte[] rows, int at) {
        putLong(rows, at, getLong(plane, pos));
        pos += stride;
        putLong(rows, at + ROW, getLong(plane, pos));
        pos += stride;
        putLong(rows, at + 2 * ROW, getLong(plane, pos));
        pos += stride;
        putLong(rows, at + 3 * ROW, getLong(plane, pos));
        pos += stride;
        putLong(rows, at + 8, getLong(plane, pos));
        pos += stride;
        putLong(rows, at + ROW + 8, getLong(plane, pos));
        pos += stride;
        putLong(rows, at + 2 * ROW + 8, getLong(plane, pos));
        pos += stride;
        putLong(rows, at + 3 * ROW + 8, getLong(plane, pos));
        if (second == NONE) {
            return;
        }
        pos = second;
        putLong(rows, at + 16, getLong(plane, pos));
        pos += stride;
        putLong(rows, at + ROW + 16, getLong(plane, pos));
        pos += stride;
        putLong(rows, at + 2 * ROW + 16, getLong(plane, pos));
        pos += stride;
        putLong(rows, at + 3 * ROW + 16, getLong(plane, pos));
        pos += stride;
        putLong(rows, at + 24, getLong(plane, pos));
        pos += stride;
        putLong(rows, at + ROW + 24, getLong(plane, pos));
        pos += stride;
        putLong(rows, at + 2 * ROW + 24, getLong(plane, pos));
        pos += stride;
        putLong(rows, at + 3 * ROW + 24, getLong(plane, pos));
    }

    static void scatter(byte[] plane, int pos, int second, int stride, byte[] rows, int at) {
        putLong(plane, pos, getLong(rows, at));
        pos += stride;
        putLong(plane, pos, getLong(rows, at + ROW));
        pos += stride;
        putLong(plane, pos, getLong(rows, at + 2 * ROW));
        pos += stride;
        putLong(plane, pos, getLong(rows, at + 3 * ROW));
        pos += stride;
        putLong(plane, pos, getLong(rows, at + 8));
        pos += stride;
        putLong(plane, pos, getLong(rows, at + ROW + 8));
        pos += stride;
        putLong(plane, pos, getLong(rows, at + 2 * ROW + 8));
        pos += stride;
        putLong(plane, pos, getLong(rows, at + 3 * ROW + 8));
        if (second == NONE) {
            return;
        }
        pos = second;
        putLong(plane, pos, getLong(rows, at + 16));
        pos += stride;
        putLong(plane, pos, getLong(rows, at + ROW + 16));
        pos += stride;
        putLong(plane, pos, getLong(rows, at + 2 * ROW + 16));
        pos += stride;
        putLong(plane, pos, getLong(rows, at + 3 * ROW + 16));
        pos += stride;
        putLong(plane, pos, getLong(rows, at + 24));
        pos += stride;
        putLong(plane, pos, getLong(rows, at + ROW + 24));
        pos += stride;
        putLong(plane, pos, getLong(rows, at + 2 * ROW + 24));
        pos += stride;
        putLong(plane, pos, getLong(rows, at + 3 * ROW + 24));
    }
}
