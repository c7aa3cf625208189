package quadfield.codec.mpeg4.entropy;

import static quadfield.codec.mpeg4.picture.Macroblocks.x;
import static quadfield.codec.mpeg4.picture.Macroblocks.y;

import quadfield.codec.bits.BitReader;
import quadfield.codec.bits.CodeTable;
import quadfield.codec.mpeg4.picture.Macroblocks;

/** Reads motion vectors (7.6.3) and predicts them from their neighbours (7.6.5). */
final class VectorReader {
    /** A candidate outside the picture or the packet. No vector is this long. */
    private static final int INVALID = Integer.MIN_VALUE;

    private final BitReader in;

    /** The most that any vector read so far points down. */
    int reach;

    VectorReader(BitReader in) {
        this.in = in;
    }

    /** Reads the vectors of a macroblock, which may be predicted from those from {@code first} on. */
    void read(Macroblocks macroblocks, int macroblock, int column, int first, boolean four, int fcode) {
        int[] vectors = macroblocks.vectors;
        int own = 4 * macroblock;
        int upper = macroblock - macroblocks.columns;
        boolean hasLeft = column > 0 && macroblock > first;
        boolean hasAbove = upper >= first;
        int diagonal = column + 1 < macroblocks.columns && upper + 1 >= first ? vectors[4 * upper + 6] : INVALID;
        int v0 = next(
                hasLeft ? vectors[own - 3] : INVALID, hasAbove ? vectors[4 * upper + 2] : INVALID, diagonal, fcode);
        if (!four) {
            macroblocks.setVectors(macroblock, v0);
            return;
        }
        int v1 = next(v0, hasAbove ? vectors[4 * upper + 3] : INVALID, diagonal, fcode);
        int v2 = next(hasLeft ? vectors[own - 1] : INVALID, v0, v1, fcode);
        vectors[own] = v0;
        vectors[own + 1] = v1;
        vectors[own + 2] = v2;
        vectors[own + 3] = next(v2, v0, v1, fcode);
    }

    private int next(int a, int b, int c, int fcode) {
        if (a == INVALID || b == INVALID || c == INVALID) {
            int valid = (a == INVALID ? 0 : 1) + (b == INVALID ? 0 : 1) + (c == INVALID ? 0 : 1);
            int filler = valid == 1 ? Math.max(a, Math.max(b, c)) : 0;
            a = a == INVALID ? filler : a;
            b = b == INVALID ? filler : b;
            c = c == INVALID ? filler : c;
        }
        int x = component(median(x(a), x(b), x(c)), fcode - 1);
        int y = component(median(y(a), y(b), y(c)), fcode - 1);
        reach = Math.max(reach, y);
        return y << 16 | x & 0xffff;
    }

    /** Without a branch on whether the difference is zero, which it is about half the time. */
    private int component(int predicted, int residualBits) {
        long window = in.window();
        int entry = Code.VECTOR.entry(window);
        int code = CodeTable.value(entry);
        int present = -code >> 31;
        window <<= CodeTable.length(entry);
        int sign = (int) (window >> 63);
        int residual = (int) (window >>> (63 - residualBits)) & (1 << residualBits) - 1;
        int magnitude = ((code - 1) << residualBits) + residual + 1;
        in.skip(CodeTable.length(entry) + (1 + residualBits & present));
        int unused = 26 - residualBits;
        return (predicted + ((magnitude ^ sign) - sign & present)) << unused >> unused;
    }

    private static int median(int a, int b, int c) {
        return Math.max(Math.min(a, b), Math.min(Math.max(a, b), c));
    }
}
