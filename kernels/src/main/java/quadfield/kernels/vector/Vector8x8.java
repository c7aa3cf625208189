package quadfield.kernels.vector;

import static jdk.incubator.vector.VectorOperators.ASHR;
import static jdk.incubator.vector.VectorOperators.B2S;
import static jdk.incubator.vector.VectorOperators.S2B;
import static quadfield.kernels.vector.Strips.AS_BYTES;
import static quadfield.kernels.vector.Strips.AS_SHORTS;
import static quadfield.kernels.vector.Strips.AS_SPAN;
import static quadfield.kernels.vector.Strips.BYTES;
import static quadfield.kernels.vector.Strips.MAX_SAMPLE;
import static quadfield.kernels.vector.Strips.ONE;
import static quadfield.kernels.vector.Strips.SHORTS;
import static quadfield.kernels.vector.Strips.WIDTH;
import static quadfield.kernels.vector.Strips.ZERO;
import static quadfield.kernels.vector.Transposition.ROW;
import static quadfield.kernels.vector.Wide.AS_PAIRS;
import static quadfield.kernels.vector.Wide.PAIRS;
import static quadfield.kernels.vector.Wide.SPLIT;

import jdk.incubator.vector.ByteVector;
import jdk.incubator.vector.ShortVector;
import jdk.incubator.vector.VectorSpecies;
import quadfield.kernels.Samples;

/**
 * The 8x8 transform (H.264 8.5.13), on two blocks side by side.
 *
 * <p>The row pass takes four rows at a time, since the lower four are often empty. It holds them
 * twice, and keeps the left half of each row's results from one copy and the right half from the
 * other. Transposing 4x4 squares then completes the rows, with no move across a vector.
 */
final class Vector8x8 {
    private static final short[] RIGHT_HALVES = {0, 0, 0, 0, -1, -1, -1, -1, 0, 0, 0, 0, -1, -1, -1, -1};

    private static final VectorSpecies<Byte> BLOCK_BYTES = ByteVector.SPECIES_64;
    private static final VectorSpecies<Short> BLOCK_SHORTS = ShortVector.SPECIES_128;
    private static final Class<? extends ByteVector> AS_BLOCK_BYTES =
            BLOCK_BYTES.vectorType().asSubclass(ByteVector.class);
    private static final Class<? extends ShortVector> AS_BLOCK_SHORTS =
            BLOCK_SHORTS.vectorType().asSubclass(ShortVector.class);

    /** The bytes of eight rows. */
    private static final int MATRIX = 8 * ROW;

    /** Where {@link #values} holds the rows between the passes, and after them. */
    private static final int ROWS = 4 * MATRIX;

    private static final int RESULT = ROWS + MATRIX;

    static final int SIZE = RESULT + MATRIX;

    /**
     * First a matrix for every four rows of the macroblock, zero between calls. Its row x holds column x
     * of the left block twice, then that of the right block twice.
     */
    private final byte[] values = new byte[SIZE];

    void addBlock(byte[] dst, int pos, int stride, int[] coefficients, int from, int to) {
        transform(0, 0, lay(coefficients, from, to, 0x77) >= 1 << 2);
        add(dst, pos, stride, values, false);
    }

    void addMacroblock(byte[] dst, int pos, int stride, int[] coefficients, int from, int to) {
        int used = lay(coefficients, from, to, 0xff);
        for (int y = 0; y < 16; y += 8) {
            for (int x = 0; x < 16; x += WIDTH) {
                int halves = used >> (y / 2 + x / 8) & (SPLIT ? 0b0101 : 0b1111);
                if (halves != 0) {
                    transform(y / 4 * MATRIX, 2 * x, halves >= 1 << 2);
                    add(dst, pos + y * stride + x, stride, values, !SPLIT);
                }
            }
        }
    }

    /** Returns a bit for each area of 8x4 with a coefficient, in raster order. */
    private int lay(int[] coefficients, int from, int to, int placeMask) {
        int used = 0;
        for (int i = from; i != to; i++) {
            int place = coefficients[i] & placeMask;
            int at = (place >> 6) * MATRIX + (place & 7) * ROW + 2 * ((place & 8) + (place >> 4 & 3));
            Samples.putShort(values, at, coefficients[i] >> 16);
            Samples.putShort(values, at + 8, coefficients[i] >> 16);
            used |= 1 << (place >> 5 & 6 | place >> 3 & 1);
        }
        return used;
    }

    private void transform(int matrix, int column, boolean lowerRows) {
        pass(values, matrix + column, ROWS, true);
        Transposition.part(values, ROWS, ROWS);
        if (lowerRows) {
            pass(values, matrix + MATRIX + column, ROWS + 4 * ROW, true);
            Transposition.part(values, ROWS + 4 * ROW, ROWS + 4 * ROW);
        }
        pass(values, ROWS, RESULT, false);
    }

    /** Either pass, in one method so that C2 compiles the butterflies once. It leaves its input zero. */
    static void pass(byte[] a, int from, int to, boolean first) {
        ShortVector d0 = AS_SHORTS.cast(
                AS_PAIRS.cast(ByteVector.fromArray(PAIRS, a, from)).reinterpretAsShorts());
        ShortVector d1 = AS_SHORTS.cast(
                AS_PAIRS.cast(ByteVector.fromArray(PAIRS, a, from + ROW)).reinterpretAsShorts());
        ShortVector d2 = AS_SHORTS.cast(
                AS_PAIRS.cast(ByteVector.fromArray(PAIRS, a, from + 2 * ROW)).reinterpretAsShorts());
        ShortVector d3 = AS_SHORTS.cast(
                AS_PAIRS.cast(ByteVector.fromArray(PAIRS, a, from + 3 * ROW)).reinterpretAsShorts());
        ShortVector d4 = AS_SHORTS.cast(
                AS_PAIRS.cast(ByteVector.fromArray(PAIRS, a, from + 4 * ROW)).reinterpretAsShorts());
        ShortVector d5 = AS_SHORTS.cast(
                AS_PAIRS.cast(ByteVector.fromArray(PAIRS, a, from + 5 * ROW)).reinterpretAsShorts());
        ShortVector d6 = AS_SHORTS.cast(
                AS_PAIRS.cast(ByteVector.fromArray(PAIRS, a, from + 6 * ROW)).reinterpretAsShorts());
        ShortVector d7 = AS_SHORTS.cast(
                AS_PAIRS.cast(ByteVector.fromArray(PAIRS, a, from + 7 * ROW)).reinterpretAsShorts());
        for (int i = 0; i < 8; i++) {
            AS_PAIRS.cast(ByteVector.zero(PAIRS)).intoArray(a, from + i * ROW);
        }
        ShortVector e0 = d0.add(d4);
        ShortVector e1 = d5.sub(d3).sub(d7).sub(d7.lanewise(ASHR, 1));
        ShortVector e2 = d0.sub(d4);
        ShortVector e3 = d1.add(d7).sub(d3).sub(d3.lanewise(ASHR, 1));
        ShortVector e4 = d2.lanewise(ASHR, 1).sub(d6);
        ShortVector e5 = d7.sub(d1).add(d5).add(d5.lanewise(ASHR, 1));
        ShortVector e6 = d6.lanewise(ASHR, 1).add(d2);
        ShortVector e7 = d3.add(d5).add(d1).add(d1.lanewise(ASHR, 1));
        ShortVector f0 = e0.add(e6);
        ShortVector f1 = e7.lanewise(ASHR, 2).add(e1);
        ShortVector f2 = e2.add(e4);
        ShortVector f3 = e5.lanewise(ASHR, 2).add(e3);
        ShortVector f4 = e2.sub(e4);
        ShortVector f5 = e3.lanewise(ASHR, 2).sub(e5);
        ShortVector f6 = e0.sub(e6);
        ShortVector f7 = e7.sub(e1.lanewise(ASHR, 2));
        ShortVector g0 = f0.add(f7);
        ShortVector g1 = f2.add(f5);
        ShortVector g2 = f4.add(f3);
        ShortVector g3 = f6.add(f1);
        ShortVector g4 = f6.sub(f1);
        ShortVector g5 = f4.sub(f3);
        ShortVector g6 = f2.sub(f5);
        ShortVector g7 = f0.sub(f7);
        if (first) {
            ShortVector right = AS_SHORTS.cast(ShortVector.fromArray(SHORTS, RIGHT_HALVES, 0));
            g0 = g4.sub(g0).and(right).add(g0);
            g1 = g5.sub(g1).and(right).add(g1);
            g2 = g6.sub(g2).and(right).add(g2);
            g3 = g7.sub(g3).and(right).add(g3);
        } else {
            AS_PAIRS.cast(g4.reinterpretAsBytes()).intoArray(a, to + 4 * ROW);
            AS_PAIRS.cast(g5.reinterpretAsBytes()).intoArray(a, to + 5 * ROW);
            AS_PAIRS.cast(g6.reinterpretAsBytes()).intoArray(a, to + 6 * ROW);
            AS_PAIRS.cast(g7.reinterpretAsBytes()).intoArray(a, to + 7 * ROW);
        }
        AS_PAIRS.cast(g0.reinterpretAsBytes()).intoArray(a, to);
        AS_PAIRS.cast(g1.reinterpretAsBytes()).intoArray(a, to + ROW);
        AS_PAIRS.cast(g2.reinterpretAsBytes()).intoArray(a, to + 2 * ROW);
        AS_PAIRS.cast(g3.reinterpretAsBytes()).intoArray(a, to + 3 * ROW);
    }

    /**
     * Adds the result to two blocks or to one, rounding in two steps since adding 32 could wrap. A species
     * must be a constant, hence two loops; together they are too long for C2 to inline into a caller.
     */
    static void add(byte[] dst, int pos, int stride, byte[] values, boolean both) {
        if (both) {
            for (int y = 0; y < 8; y++) {
                ShortVector h = AS_SHORTS.cast(AS_PAIRS.cast(ByteVector.fromArray(PAIRS, values, RESULT + y * ROW))
                        .reinterpretAsShorts());
                ShortVector row = AS_SHORTS.cast(AS_BYTES.cast(ByteVector.fromArray(BYTES, dst, pos + y * stride))
                        .convertShape(B2S, SHORTS, 0));
                row = h.lanewise(ASHR, 5)
                        .add(ONE)
                        .lanewise(ASHR, 1)
                        .add(row.and(MAX_SAMPLE))
                        .max(ZERO)
                        .min(MAX_SAMPLE);
                AS_BYTES.cast(row.convertShape(S2B, BYTES, 0)).intoArray(dst, pos + y * stride);
            }
        } else {
            for (int y = 0; y < 8; y++) {
                ShortVector h = AS_BLOCK_SHORTS.cast(
                        AS_SPAN.cast(ByteVector.fromArray(ByteVector.SPECIES_128, values, RESULT + y * ROW))
                                .reinterpretAsShorts());
                ShortVector row = AS_BLOCK_SHORTS.cast(AS_BLOCK_BYTES
                        .cast(ByteVector.fromArray(BLOCK_BYTES, dst, pos + y * stride))
                        .convertShape(B2S, BLOCK_SHORTS, 0));
                row = h.lanewise(ASHR, 5)
                        .add((short) 1)
                        .lanewise(ASHR, 1)
                        .add(row.and((short) 255))
                        .max((short) 0)
                        .min((short) 255);
                AS_BLOCK_BYTES.cast(row.convertShape(S2B, BLOCK_BYTES, 0)).intoArray(dst, pos + y * stride);
            }
        }
    }
}
