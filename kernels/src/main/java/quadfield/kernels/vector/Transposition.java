package quadfield.kernels.vector;

import static jdk.incubator.vector.VectorOperators.LSHL;
import static jdk.incubator.vector.VectorOperators.LSHR;
import static jdk.incubator.vector.VectorOperators.XOR;
import static quadfield.kernels.vector.Wide.AS_LONGS;
import static quadfield.kernels.vector.Wide.AS_PAIRS;
import static quadfield.kernels.vector.Wide.LONGS;
import static quadfield.kernels.vector.Wide.PAIRS;
import static quadfield.kernels.vector.Wide.SPLIT;

import jdk.incubator.vector.ByteVector;
import jdk.incubator.vector.LongVector;

/** Transposes by shifts and masks, which every host and JDK does well, unlike shuffles. */
final class Transposition {
    /** The bytes of a row of sixteen 16-bit values. */
    static final int ROW = 32;

    private static final LongVector LOW_INT = LongVector.broadcast(LONGS, 0xffff_ffffL);
    private static final LongVector HIGH_INT = LongVector.broadcast(LONGS, ~0xffff_ffffL);
    private static final LongVector EVEN_SHORTS = LongVector.broadcast(LONGS, 0xffff_0000_ffffL);

    private Transposition() {}

    /** Transposes each of the four 4x4 matrices that lie side by side in four rows. */
    static void squares(byte[] rows, int from, int to) {
        part(rows, from, to);
        if (SPLIT) {
            part(rows, from + ROW / 2, to + ROW / 2);
        }
    }

    /** Does so for the squares of one vector. Without helpers it is too long for C2 to inline into a caller. */
    static void part(byte[] rows, int from, int to) {
        if (from == Stage.IDLE) {
            return;
        }
        LongVector r0 = AS_LONGS.cast(
                AS_PAIRS.cast(ByteVector.fromArray(PAIRS, rows, from)).reinterpretAsLongs());
        LongVector r1 = AS_LONGS.cast(
                AS_PAIRS.cast(ByteVector.fromArray(PAIRS, rows, from + ROW)).reinterpretAsLongs());
        LongVector r2 = AS_LONGS.cast(
                AS_PAIRS.cast(ByteVector.fromArray(PAIRS, rows, from + 2 * ROW)).reinterpretAsLongs());
        LongVector r3 = AS_LONGS.cast(
                AS_PAIRS.cast(ByteVector.fromArray(PAIRS, rows, from + 3 * ROW)).reinterpretAsLongs());
        LongVector a = r0.and(LOW_INT).or(r2.lanewise(LSHL, 32));
        LongVector b = r1.and(LOW_INT).or(r3.lanewise(LSHL, 32));
        LongVector c = r2.and(HIGH_INT).or(r0.lanewise(LSHR, 32));
        LongVector d = r3.and(HIGH_INT).or(r1.lanewise(LSHR, 32));
        for (int half = 0; half < 2; half++, to += 2 * ROW) {
            a = AS_LONGS.cast(a);
            b = AS_LONGS.cast(b);
            // The bits in which the values that change places differ.
            LongVector swap = a.lanewise(LSHR, 16).lanewise(XOR, b).and(EVEN_SHORTS);
            AS_PAIRS.cast(a.lanewise(XOR, swap.lanewise(LSHL, 16)).reinterpretAsBytes())
                    .intoArray(rows, to);
            AS_PAIRS.cast(b.lanewise(XOR, swap).reinterpretAsBytes()).intoArray(rows, to + ROW);
            a = c;
            b = d;
        }
    }
}
