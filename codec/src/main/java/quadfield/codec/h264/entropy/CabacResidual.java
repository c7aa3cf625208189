package quadfield.codec.h264.entropy;

import quadfield.codec.h264.picture.Grid;
import quadfield.codec.h264.picture.IntraNeighbours;
import quadfield.codec.h264.picture.Mb;

/**
 * A macroblock's residual under CABAC (H.264 7.3.5.3 and 9.3.3.1.1.9).
 *
 * <p>Each coded_block_flag is a bit of the macroblock's {@code coded} word: 16 for luma, four each
 * for Cb and Cr, then the three DC blocks.
 */
final class CabacResidual {
    private static final int CHROMA_BITS = 16;
    private static final int DC_BITS = 24;
    private static final int LUMA_8X8 = 0x33;

    private final CabacBlock blocks;
    private final Neighbourhood around;
    private final Coefficients out;

    CabacResidual(CabacEngine engine, Neighbourhood around, Coefficients out) {
        this.around = around;
        this.out = out;
        blocks = new CabacBlock(engine, out);
    }

    void read(int type, boolean field) {
        blocks.setField(field);
        around.coded[Grid.UNAVAILABLE] = (type & Mb.INTRA) != 0 ? -1 : 0;
        int left = around.mixedLeft ? mixedLeft() : around.coded[around.left];
        int top = around.coded[around.top];
        int coded = (type & Mb.TRANSFORM_8X8) != 0 ? luma8x8(type) : luma4x4(type, left, top);
        out.endLuma();
        if ((type & Mb.CBP_CHROMA) != 0) {
            coded |= chroma(type, left, top);
        }
        around.coded[around.cell] = coded;
    }

    /** The word that a single left neighbour would have, as far as its right column and DC blocks go. */
    private int mixedLeft() {
        int word = around.coded[around.left] & -1 << DC_BITS;
        for (int row = 0; row < 4; row++) {
            int other = around.coded[around.leftOf(4 * row)];
            int otherRow = around.leftBlockRow(4 * row);
            word |= (other >> 4 * otherRow & 8) << 4 * row;
            if (row % 2 == 0) {
                word |= (other >> (otherRow & 2) & 0x22 << CHROMA_BITS) << row;
            }
        }
        return word;
    }

    private static int increment(int left, int top, int bit) {
        return (left >> bit & 1) + 2 * (top >> bit & 1);
    }

    private int luma8x8(int type) {
        int row = out.row8x8();
        int shift = out.shift(0);
        int coded = 0;
        for (int pattern = type & Mb.CBP_LUMA; pattern != 0; pattern &= pattern - 1) {
            int block = IntraNeighbours.reorder(4 * Integer.numberOfTrailingZeros(pattern));
            blocks.read(CabacBlock.LUMA_8X8, row, shift, Coefficients.lumaPlace(block));
            coded |= LUMA_8X8 << block;
        }
        return coded;
    }

    private int luma4x4(int type, int left, int top) {
        int coded = 0;
        int category = CabacBlock.LUMA_4X4;
        int row = out.row4x4(0);
        if ((type & Mb.INTRA_16X16) != 0) {
            if (blocks.isCoded(CabacBlock.LUMA_DC, increment(left, top, DC_BITS))) {
                int from = out.count;
                blocks.read(CabacBlock.LUMA_DC, out.rowOfLumaDc(), 0, 0);
                out.transformLumaDc(from);
                coded = 1 << DC_BITS;
            }
            category = CabacBlock.LUMA_AC;
            row++;
        }
        int shift = out.shift(0);
        // Bit b of these says whether the block left of, or above, block b is coded.
        int besides = left >> 3 & 0x1111;
        int aboves = top >> 12 & 0xf;
        for (int pattern = type & Mb.CBP_LUMA; pattern != 0; pattern &= pattern - 1) {
            int first = 4 * Integer.numberOfTrailingZeros(pattern);
            for (int i = first; i < first + 4; i++) {
                int block = IntraNeighbours.reorder(i);
                if (blocks.isCoded(category, increment(besides, aboves, block))) {
                    blocks.read(category, row, shift, Coefficients.lumaPlace(block));
                    coded |= 1 << block;
                    besides |= 2 << block & 0xeeee;
                    aboves |= 16 << block;
                }
            }
        }
        return coded;
    }

    private int chroma(int type, int left, int top) {
        int coded = 0;
        for (int plane = 1; plane <= 2; plane++) {
            if (blocks.isCoded(CabacBlock.CHROMA_DC, increment(left, top, DC_BITS + plane))) {
                int from = out.count;
                blocks.read(CabacBlock.CHROMA_DC, Scaling.CHROMA_DC, 0, 0);
                out.transformChromaDc(from, plane);
                coded |= 1 << (DC_BITS + plane);
            }
        }
        if ((type & Mb.CBP_CHROMA_AC) != 0) {
            int besides = left >> (CHROMA_BITS + 1) & 0x55;
            int aboves = top >> (CHROMA_BITS + 2) & 0x33;
            for (int block = 0; block < 8; block++) {
                if (blocks.isCoded(CabacBlock.CHROMA_AC, increment(besides, aboves, block))) {
                    int plane = 1 + (block >> 2);
                    blocks.read(
                            CabacBlock.CHROMA_AC,
                            out.row4x4(plane) + 1,
                            out.shift(plane),
                            Coefficients.chromaPlace(block));
                    coded |= 1 << (CHROMA_BITS + block);
                    besides |= 2 << block & 0xaa;
                    aboves |= 4 << block & 0xcc;
                }
            }
        }
        return coded;
    }
}
