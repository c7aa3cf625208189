package quadfield.codec.h264.entropy;

import quadfield.codec.bits.BitReader;
import quadfield.codec.h264.picture.Grid;
import quadfield.codec.h264.picture.IntraNeighbours;
import quadfield.codec.h264.picture.Mb;

/**
 * A macroblock's residual under CAVLC, and the prediction of each block's TotalCoeff (H.264 7.3.5.3 and 9.2.1).
 *
 * <p>Only the counts along a macroblock's right and bottom edges are kept, a byte each: four for
 * luma, then two for Cb and two for Cr. While a macroblock is read, its neighbours' two words are
 * overwritten block by block with the latest count in each row and column, and so become its own.
 */
final class CavlcResidual {
    private static final long EACH_BYTE = 0x0101_0101_0101_0101L;

    /** Large enough to show in a sum, and lost when the sum is masked. */
    private static final int ABSENT = 64;

    private final CavlcBlock blocks;
    private final Neighbourhood around;
    private final Coefficients out;
    private long[] rightEdges = new long[0];
    private long[] bottomEdges = new long[0];
    private long rows;
    private long columns;

    CavlcResidual(Neighbourhood around, Coefficients out) {
        this.around = around;
        this.out = out;
        blocks = new CavlcBlock(out);
    }

    void beginSlice() {
        if (rightEdges.length < around.coded.length) {
            rightEdges = new long[around.coded.length];
            bottomEdges = new long[around.coded.length];
        }
        rightEdges[Grid.UNAVAILABLE] = ABSENT * EACH_BYTE;
        bottomEdges[Grid.UNAVAILABLE] = ABSENT * EACH_BYTE;
    }

    /** Gives every block of the macroblock the same count. */
    void fill(int count) {
        int cell = around.cell;
        around.coded[cell] = -count >> 31;
        rightEdges[cell] = count * EACH_BYTE;
        bottomEdges[cell] = count * EACH_BYTE;
    }

    /**
     * Reads the residual.
     *
     * @param intraOnly whether inter neighbours count as empty, so that this partition does not depend on
     *     theirs. Clause 9.2.1 calls them unavailable, but the reference encoder's streams count them as empty.
     */
    void read(BitReader in, int type, boolean intraOnly) {
        rows = around.mixedLeft ? mixedLeft(intraOnly) : edge(rightEdges, around.left, intraOnly);
        columns = edge(bottomEdges, around.top, intraOnly);
        int cell = around.cell;
        around.coded[cell] = luma(in, type);
        out.endLuma();
        chroma(in, type);
        rightEdges[cell] = rows;
        bottomEdges[cell] = columns;
    }

    private long edge(long[] edges, int cell, boolean intraOnly) {
        return intraOnly && cell != Grid.UNAVAILABLE && (around.type(cell) & Mb.INTRA) == 0 ? 0 : edges[cell];
    }

    private long mixedLeft(boolean intraOnly) {
        long counts = 0;
        for (int row = 0; row < 4; row++) {
            long other = edge(rightEdges, around.leftOf(4 * row), intraOnly);
            int otherRow = around.leftBlockRow(4 * row);
            counts |= (other >> 8 * otherRow & 0xff) << 8 * row;
            if (row % 2 == 0) {
                counts |= (other >> 4 * (otherRow & 2) & 0x00ff_00ff_0000_0000L) << 4 * row;
            }
        }
        return counts;
    }

    /** nC of the block whose counts are at these bit offsets. */
    private int predict(int row, int column) {
        int sum = ((int) (rows >> row) & 0xff) + ((int) (columns >> column) & 0xff);
        return sum < ABSENT ? (sum + 1) >> 1 : sum & 31;
    }

    private void record(int row, int column, long count) {
        rows = (rows & ~(0xffL << row)) | count << row;
        columns = (columns & ~(0xffL << column)) | count << column;
    }

    private int luma(BitReader in, int type) {
        boolean large = (type & Mb.TRANSFORM_8X8) != 0;
        int scales = large ? out.row8x8() : out.row4x4(0);
        int size = 16;
        if ((type & Mb.INTRA_16X16) != 0) {
            int from = out.count;
            if (blocks.read(in, predict(0, 0), 16, out.rowOfLumaDc(), 0, 0) > 0) {
                out.transformLumaDc(from);
            }
            scales++;
            size--;
        }
        int shift = out.shift(0);
        int coded = 0;
        for (int quarter = 0; quarter < 4; quarter++) {
            if ((type >> quarter & 1) == 0) {
                rows &= ~(0xffffL << 8 * (quarter & 2));
                columns &= ~(0xffffL << 16 * (quarter & 1));
                continue;
            }
            int corner = IntraNeighbours.reorder(4 * quarter);
            for (int i = 0; i < 4; i++) {
                int block = corner + (i & 1) + 2 * (i & 2);
                int row = 2 * (block & 12);
                int column = 8 * (block & 3);
                int total = blocks.read(
                        in,
                        predict(row, column),
                        size,
                        large ? scales + 16 * i : scales,
                        shift,
                        Coefficients.lumaPlace(large ? corner : block));
                record(row, column, total);
                coded |= (large ? 0x33 << corner : 1 << block) & -total >> 31;
            }
        }
        return coded;
    }

    private void chroma(BitReader in, int type) {
        if ((type & Mb.CBP_CHROMA) != 0) {
            for (int plane = 1; plane <= 2; plane++) {
                int from = out.count;
                if (blocks.read(in, CavlcBlock.CHROMA_DC, 4, Scaling.CHROMA_DC, 0, 0) > 0) {
                    out.transformChromaDc(from, plane);
                }
            }
        }
        if ((type & Mb.CBP_CHROMA_AC) == 0) {
            rows &= 0xffff_ffffL;
            columns &= 0xffff_ffffL;
            return;
        }
        for (int plane = 1; plane <= 2; plane++) {
            int scales = out.row4x4(plane) + 1;
            int shift = out.shift(plane);
            for (int block = 0; block < 4; block++) {
                int row = 16 + 16 * plane + 4 * (block & 2);
                int column = 16 + 16 * plane + 8 * (block & 1);
                record(
                        row,
                        column,
                        blocks.read(in, predict(row, column), 15, scales, shift, Coefficients.chromaPlace(block)));
            }
        }
    }
}
