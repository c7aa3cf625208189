package quadfield.kernels.vector;

import static jdk.incubator.vector.VectorOperators.ASHR;
import static jdk.incubator.vector.VectorOperators.B2S;
import static jdk.incubator.vector.VectorOperators.S2B;
import static quadfield.kernels.vector.Strips.AS_BYTES;
import static quadfield.kernels.vector.Strips.AS_SHORTS;
import static quadfield.kernels.vector.Strips.BYTES;
import static quadfield.kernels.vector.Strips.MAX_SAMPLE;
import static quadfield.kernels.vector.Strips.SHORTS;
import static quadfield.kernels.vector.Strips.WIDTH;
import static quadfield.kernels.vector.Strips.ZERO;
import static quadfield.kernels.vector.Wide.AS_LONGS;
import static quadfield.kernels.vector.Wide.LONGS;
import static quadfield.kernels.vector.Wide.SPLIT;

import jdk.incubator.vector.ByteVector;
import jdk.incubator.vector.LongVector;
import jdk.incubator.vector.ShortVector;
import quadfield.kernels.Transform;
import quadfield.kernels.packed.PackedTransform;
import quadfield.kernels.packed.RowSums;

/**
 * The inverse transforms, on strips as wide as the macroblock (H.264 8.5.12 to 8.5.14). A lone 4x4
 * block would fill a quarter of a vector, and stays with the packed kernel.
 */
public final class VectorTransform implements Transform {
    private static final int[] IN_ORDER = {0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15};

    private final Transform packed = new PackedTransform();
    private final Vector8x8 large = new Vector8x8();
    private final RowSums luma = new RowSums(1, IN_ORDER);
    private final RowSums chroma = new RowSums(2, IN_ORDER);

    @Override
    public void block4x4(byte[] dst, int pos, int stride, int[] coefficients, int from, int to) {
        packed.block4x4(dst, pos, stride, coefficients, from, to);
    }

    @Override
    public void block8x8(byte[] dst, int pos, int stride, int[] coefficients, int from, int to) {
        large.addBlock(dst, pos, stride, coefficients, from, to);
    }

    @Override
    public void luma4x4(byte[] dst, int pos, int stride, int[] coefficients, int from, int to) {
        if (!addStrips(dst, pos, stride, luma.cells(), luma.add(coefficients, from, to, 0xff))) {
            packed.luma4x4(dst, pos, stride, coefficients, from, to);
        }
    }

    @Override
    public void luma8x8(byte[] dst, int pos, int stride, int[] coefficients, int from, int to) {
        large.addMacroblock(dst, pos, stride, coefficients, from, to);
    }

    @Override
    public void chroma(byte[] dst, int pos, int stride, int[] coefficients, int from, int to) {
        if (!addStrips(dst, pos, stride, chroma.cells(), chroma.add(coefficients, from, to, 0x7f))) {
            packed.chroma(dst, pos, stride, coefficients, from, to);
        }
    }

    /** Returns false if there are no blocks, which is how {@link RowSums} declines. */
    private static boolean addStrips(byte[] dst, int pos, int stride, long[] cells, long blocks) {
        for (long rest = blocks; rest != 0; ) {
            int cell = Long.numberOfTrailingZeros(rest) & -(WIDTH / 4);
            addStrip(dst, pos + (cell >> 2) * stride + 4 * (cell & 3), stride, cells, cell);
            rest &= ~((SPLIT ? 3L : 15L) << cell);
        }
        return blocks != 0;
    }

    /** The column pass and the addition, in one method so that no vector is boxed. */
    static void addStrip(byte[] dst, int pos, int stride, long[] cells, int at) {
        // The biases of rows 0 and 2 cancel.
        ShortVector d0 = AS_SHORTS
                .cast(AS_LONGS.cast(LongVector.fromArray(LONGS, cells, at)).reinterpretAsShorts())
                .add((short) 32);
        ShortVector d1 = AS_SHORTS
                .cast(AS_LONGS.cast(LongVector.fromArray(LONGS, cells, at + 4)).reinterpretAsShorts())
                .add(Short.MIN_VALUE);
        ShortVector d2 = AS_SHORTS.cast(
                AS_LONGS.cast(LongVector.fromArray(LONGS, cells, at + 8)).reinterpretAsShorts());
        ShortVector d3 = AS_SHORTS
                .cast(AS_LONGS.cast(LongVector.fromArray(LONGS, cells, at + 12)).reinterpretAsShorts())
                .add(Short.MIN_VALUE);
        LongVector empty = AS_LONGS.cast(LongVector.broadcast(LONGS, RowSums.EMPTY));
        empty.intoArray(cells, at);
        empty.intoArray(cells, at + 4);
        empty.intoArray(cells, at + 8);
        empty.intoArray(cells, at + 12);
        ShortVector e0 = d0.add(d2);
        ShortVector e1 = d0.sub(d2);
        ShortVector e2 = d1.lanewise(ASHR, 1).sub(d3);
        ShortVector e3 = d3.lanewise(ASHR, 1).add(d1);
        ShortVector r0 = AS_SHORTS.cast(
                AS_BYTES.cast(ByteVector.fromArray(BYTES, dst, pos)).convertShape(B2S, SHORTS, 0));
        ShortVector r1 = AS_SHORTS.cast(
                AS_BYTES.cast(ByteVector.fromArray(BYTES, dst, pos + stride)).convertShape(B2S, SHORTS, 0));
        ShortVector r2 = AS_SHORTS.cast(AS_BYTES.cast(ByteVector.fromArray(BYTES, dst, pos + 2 * stride))
                .convertShape(B2S, SHORTS, 0));
        ShortVector r3 = AS_SHORTS.cast(AS_BYTES.cast(ByteVector.fromArray(BYTES, dst, pos + 3 * stride))
                .convertShape(B2S, SHORTS, 0));
        r0 = e0.add(e3).lanewise(ASHR, 6).add(r0.and(MAX_SAMPLE)).max(ZERO).min(MAX_SAMPLE);
        r1 = e1.add(e2).lanewise(ASHR, 6).add(r1.and(MAX_SAMPLE)).max(ZERO).min(MAX_SAMPLE);
        r2 = e1.sub(e2).lanewise(ASHR, 6).add(r2.and(MAX_SAMPLE)).max(ZERO).min(MAX_SAMPLE);
        r3 = e0.sub(e3).lanewise(ASHR, 6).add(r3.and(MAX_SAMPLE)).max(ZERO).min(MAX_SAMPLE);
        AS_BYTES.cast(r0.convertShape(S2B, BYTES, 0)).intoArray(dst, pos);
        AS_BYTES.cast(r1.convertShape(S2B, BYTES, 0)).intoArray(dst, pos + stride);
        AS_BYTES.cast(r2.convertShape(S2B, BYTES, 0)).intoArray(dst, pos + 2 * stride);
        AS_BYTES.cast(r3.convertShape(S2B, BYTES, 0)).intoArray(dst, pos + 3 * stride);
    }
}
