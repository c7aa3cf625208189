package quadfield.kernels.vector;

import static jdk.incubator.vector.VectorOperators.LSHL;
import static jdk.incubator.vector.VectorOperators.LSHR;
import static quadfield.kernels.vector.Wide.AS_INTS;
import static quadfield.kernels.vector.Wide.AS_LONGS;
import static quadfield.kernels.vector.Wide.AS_PAIRS;
import static quadfield.kernels.vector.Wide.INTS;
import static quadfield.kernels.vector.Wide.LONGS;
import static quadfield.kernels.vector.Wide.PAIRS;
import static quadfield.kernels.vector.Wide.SPLIT;

import jdk.incubator.vector.ByteVector;
import jdk.incubator.vector.IntVector;
import jdk.incubator.vector.LongVector;

/** Transposes by shifts and masks, which every host and JDK does well, unlike shuffles. */
final class Transposition {
    /** The bytes of a row of sixteen 16-bit values. */
    static final int ROW = 32;

    private static final LongVector LOW_INT = LongVector.broadcast(LONGS, 0xffff_ffffL);
    private static final LongVector HIGH_INT = LongVector.broadcast(LONGS, ~0xffff_ffffL);
    private static final IntVector LOW_SHORT = IntVector.broadcast(INTS, 0xffff);
    private static final IntVector HIGH_SHORT = IntVector.broadcast(INTS, ~0xffff);

    private Transposition() {}

    /** Transposes each of the four 4x4 matrices that lie side by side in four rows. */
    static void squares(byte[] rows, int from, int to) {
        part(rows, from, to);
        if (SPLIT) {
            part(rows, from + ROW / 2, to + ROW / 2);
        }
    }

    /** Does so for the squares of one vector. */
    static void part(byte[] rows, int from, int to) {
        LongVector r0 = AS_LONGS.cast(
                AS_PAIRS.cast(ByteVector.fromArray(PAIRS, rows, from)).reinterpretAsLongs());
        LongVector r1 = AS_LONGS.cast(
                AS_PAIRS.cast(ByteVector.fromArray(PAIRS, rows, from + ROW)).reinterpretAsLongs());
        LongVector r2 = AS_LONGS.cast(
                AS_PAIRS.cast(ByteVector.fromArray(PAIRS, rows, from + 2 * ROW)).reinterpretAsLongs());
        LongVector r3 = AS_LONGS.cast(
                AS_PAIRS.cast(ByteVector.fromArray(PAIRS, rows, from + 3 * ROW)).reinterpretAsLongs());
        IntVector a = AS_INTS.cast(r0.and(LOW_INT).or(r2.lanewise(LSHL, 32)).reinterpretAsInts());
        IntVector b = AS_INTS.cast(r1.and(LOW_INT).or(r3.lanewise(LSHL, 32)).reinterpretAsInts());
        IntVector c = AS_INTS.cast(r2.and(HIGH_INT).or(r0.lanewise(LSHR, 32)).reinterpretAsInts());
        IntVector d = AS_INTS.cast(r3.and(HIGH_INT).or(r1.lanewise(LSHR, 32)).reinterpretAsInts());
        AS_PAIRS.cast(a.and(LOW_SHORT).or(b.lanewise(LSHL, 16)).reinterpretAsBytes())
                .intoArray(rows, to);
        AS_PAIRS.cast(b.and(HIGH_SHORT).or(a.lanewise(LSHR, 16)).reinterpretAsBytes())
                .intoArray(rows, to + ROW);
        AS_PAIRS.cast(c.and(LOW_SHORT).or(d.lanewise(LSHL, 16)).reinterpretAsBytes())
                .intoArray(rows, to + 2 * ROW);
        AS_PAIRS.cast(d.and(HIGH_SHORT).or(c.lanewise(LSHR, 16)).reinterpretAsBytes())
                .intoArray(rows, to + 3 * ROW);
    }
}
