package quadfield.kernels.vector;

import static jdk.incubator.vector.VectorOperators.ASHR;
import static jdk.incubator.vector.VectorOperators.B2S;
import static jdk.incubator.vector.VectorOperators.S2B;
import static quadfield.kernels.vector.Strips.AS_BYTES;
import static quadfield.kernels.vector.Strips.AS_SHORTS;
import static quadfield.kernels.vector.Strips.AS_SPAN;
import static quadfield.kernels.vector.Strips.AS_SPAN_SHORTS;
import static quadfield.kernels.vector.Strips.BYTES;
import static quadfield.kernels.vector.Strips.MAX_SAMPLE;
import static quadfield.kernels.vector.Strips.ONE;
import static quadfield.kernels.vector.Strips.SHORTS;
import static quadfield.kernels.vector.Strips.WIDTH;
import static quadfield.kernels.vector.Strips.ZERO;
import static quadfield.kernels.vector.Strips.load;
import static quadfield.kernels.vector.Transposition.ROW;
import static quadfield.kernels.vector.Wide.AS_PAIRS;
import static quadfield.kernels.vector.Wide.PAIRS;
import static quadfield.kernels.vector.Wide.SPLIT;
import static quadfield.kernels.vector.Wide.loadPairs;
import static quadfield.kernels.vector.Wide.storePairs;

import java.util.List;
import jdk.incubator.vector.ByteVector;
import jdk.incubator.vector.ShortVector;
import jdk.incubator.vector.VectorSpecies;
import quadfield.kernels.Drill;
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
    private static final ShortVector RIGHT = load(RIGHT_HALVES, 0);
    private static final ByteVector EMPTY = ByteVector.zero(PAIRS);
    private static final int ROW_PASS = 0;
    private static final int COLUMN_PASS = 1;

    private static final VectorSpecies<Byte> BLOCK_BYTES = ByteVector.SPECIES_64;
    private static final VectorSpecies<Short> BLOCK_SHORTS = ShortVector.SPECIES_128;
    private static final Class<? extends ByteVector> AS_BLOCK_BYTES =
            BLOCK_BYTES.vectorType().asSubclass(ByteVector.class);

    /** The bytes of eight rows. */
    private static final int MATRIX = 8 * ROW;

    /** Where {@link #values} holds the rows between the passes, and after them. */
    private static final int ROWS = 4 * MATRIX;

    private static final int RESULT = ROWS + MATRIX;

    private static final int SIZE = RESULT + MATRIX;

    /**
     * First a matrix for every four rows of the macroblock, zero between calls. Its row x holds column x
     * of the left block twice, then that of the right block twice.
     */
    private final byte[] values = new byte[SIZE];

    private final short[] halves = new short[8 * WIDTH];
    private final Stage odd = new Odd(halves);
    private final Stage even = new Even(halves);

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
        pass(matrix + column, ROWS, ROW_PASS);
        Transposition.part(values, ROWS, ROWS);
        if (lowerRows) {
            pass(matrix + MATRIX + column, ROWS + 4 * ROW, ROW_PASS);
            Transposition.part(values, ROWS + 4 * ROW, ROWS + 4 * ROW);
        }
        pass(ROWS, RESULT, COLUMN_PASS);
    }

    /** Either pass. It leaves its input zero. */
    private void pass(int from, int to, int mode) {
        Stage.run(odd, values, from, ROW, 0, 0);
        Stage.run(even, values, from, ROW, to, mode);
    }

    List<Drill> drills() {
        byte[] plane = new byte[8 * ROW];
        return List.of(
                odd.drill(values, 0, ROW),
                Drills.of(
                        Drills.STAGE,
                        (mode, idle) -> Stage.run(even, values, idle ? Stage.IDLE : 0, ROW, ROWS, mode),
                        ROW_PASS,
                        COLUMN_PASS),
                Drills.of(
                        Drills.STAGE,
                        (width, idle) -> add(plane, idle ? Stage.IDLE : 0, ROW, values, width > 8),
                        8,
                        WIDTH));
    }

    /** The butterflies of a pass's odd inputs. It leaves f7, f5, f3 and f1 in the lower four rows. */
    private static final class Odd extends Stage {
        Odd(short[] lanes) {
            super(lanes);
        }

        @Override
        void apply(byte[] a, int pos, int stride, int first, int second) {
            if (pos == IDLE) {
                return;
            }
            short[] lanes = this.lanes;
            ShortVector d1 = loadPairs(a, pos + ROW);
            ShortVector d3 = loadPairs(a, pos + 3 * ROW);
            ShortVector d5 = loadPairs(a, pos + 5 * ROW);
            ShortVector d7 = loadPairs(a, pos + 7 * ROW);
            ShortVector e1 = d5.sub(d3).sub(d7).sub(d7.lanewise(ASHR, 1));
            ShortVector e3 = d1.add(d7).sub(d3).sub(d3.lanewise(ASHR, 1));
            ShortVector e5 = d7.sub(d1).add(d5).add(d5.lanewise(ASHR, 1));
            ShortVector e7 = d3.add(d5).add(d1).add(d1.lanewise(ASHR, 1));
            e7.sub(e1.lanewise(ASHR, 2)).intoArray(lanes, 4 * WIDTH);
            e3.lanewise(ASHR, 2).sub(e5).intoArray(lanes, 5 * WIDTH);
            e5.lanewise(ASHR, 2).add(e3).intoArray(lanes, 6 * WIDTH);
            e7.lanewise(ASHR, 2).add(e1).intoArray(lanes, 7 * WIDTH);
        }
    }

    /** The butterflies of the even inputs, and the last ones, which join both halves. */
    private static final class Even extends Stage {
        Even(short[] lanes) {
            super(lanes);
        }

        @Override
        void apply(byte[] a, int pos, int stride, int to, int mode) {
            if (pos == IDLE) {
                return;
            }
            short[] lanes = this.lanes;
            ShortVector d0 = loadPairs(a, pos);
            ShortVector d2 = loadPairs(a, pos + 2 * ROW);
            ShortVector d4 = loadPairs(a, pos + 4 * ROW);
            ShortVector d6 = loadPairs(a, pos + 6 * ROW);
            ShortVector e0 = d0.add(d4);
            ShortVector e2 = d0.sub(d4);
            ShortVector e4 = d2.lanewise(ASHR, 1).sub(d6);
            ShortVector e6 = d6.lanewise(ASHR, 1).add(d2);
            e0.add(e6).intoArray(lanes, 0);
            e2.add(e4).intoArray(lanes, WIDTH);
            e2.sub(e4).intoArray(lanes, 2 * WIDTH);
            e0.sub(e6).intoArray(lanes, 3 * WIDTH);
            for (int i = 0; i < 4; i++) {
                EMPTY.intoArray(a, pos + i * ROW);
                EMPTY.intoArray(a, pos + (i + 4) * ROW);
                ShortVector first = load(lanes, i * WIDTH).add(load(lanes, (4 + i) * WIDTH));
                ShortVector second = load(lanes, (3 - i) * WIDTH).sub(load(lanes, (7 - i) * WIDTH));
                if (mode == ROW_PASS) {
                    first = second.sub(first).and(RIGHT).add(first);
                } else {
                    storePairs(a, to + (i + 4) * ROW, second);
                }
                storePairs(a, to + i * ROW, first);
            }
        }
    }

    /**
     * Adds the result to two blocks or to one, rounding in two steps since adding 32 could wrap. A species
     * must be a constant, hence two loops; together they are too long for C2 to inline into a caller.
     */
    private static void add(byte[] dst, int pos, int stride, byte[] values, boolean both) {
        if (pos == Stage.IDLE) {
            return;
        }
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
                ShortVector h = AS_SPAN_SHORTS.cast(
                        AS_SPAN.cast(ByteVector.fromArray(ByteVector.SPECIES_128, values, RESULT + y * ROW))
                                .reinterpretAsShorts());
                ShortVector row = AS_SPAN_SHORTS.cast(AS_BLOCK_BYTES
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
