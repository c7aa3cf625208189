package quadfield.codec.h264.entropy;

import static quadfield.kernels.Intra.LEFT;
import static quadfield.kernels.Intra.LEFT_LOWER;
import static quadfield.kernels.Intra.TOP;
import static quadfield.kernels.Intra.TOP_LEFT;
import static quadfield.kernels.Intra.TOP_RIGHT;

import quadfield.codec.bits.SyntaxException;
import quadfield.codec.h264.picture.Grid;
import quadfield.codec.h264.picture.IntraNeighbours;
import quadfield.codec.h264.picture.Mb;
import quadfield.codec.h264.syntax.SliceHeader;

/**
 * Reads an intra macroblock's prediction modes (H.264 7.3.5.1, 8.3.1.1 and 8.3.2.1). A mode that
 * needs a missing neighbour is an error here, so the pixel stage never predicts from a hole.
 */
final class IntraParser {
    static final int DC = 2;

    /** In place of a neighbour's mode: the prediction is DC whatever the other neighbour has. */
    static final int FORCES_DC = 15;

    private static final long ALL_FORCE_DC = -1L;
    private static final long ALL_DC = 0x2222_2222_2222_2222L;
    private static final int CORNER = LEFT | TOP | TOP_LEFT;

    /** The neighbours that each mode needs. */
    static final int[] NEEDS_NXN = {TOP, LEFT, 0, TOP, CORNER, CORNER, CORNER, TOP, LEFT};

    static final int[] NEEDS_16X16 = {TOP, LEFT, 0, CORNER};
    static final int[] NEEDS_CHROMA = {0, LEFT, TOP, CORNER};

    private final Neighbourhood around;
    private boolean constrained;
    private boolean hasChroma;
    private boolean transform8x8Mode;

    IntraParser(Neighbourhood around) {
        this.around = around;
    }

    void beginSlice(SliceHeader header) {
        constrained = header.pps().constrainedIntraPred();
        hasChroma = header.sps().hasChroma();
        transform8x8Mode = header.pps().transform8x8Mode();
    }

    /** Reads the prediction for an mb_type of table 7-11 other than I_PCM, and returns the macroblock's type. */
    int parse(SyntaxReader reader, int mbType) {
        int neighbours = neighbours();
        int type = Mb.INTRA | neighbours << Mb.NEIGHBOURS_SHIFT;
        if (mbType == 0) {
            boolean large = transform8x8Mode && reader.transformSize8x8Flag();
            around.macroblocks.intraModes[around.cell] = modes(reader, neighbours, large);
            type |= large ? Mb.INTRA_NXN | Mb.TRANSFORM_8X8 : Mb.INTRA_NXN;
        } else {
            int mode = (mbType - 1) & 3;
            int chroma = (mbType - 1) / 4 % 3;
            require(NEEDS_16X16[mode], IntraNeighbours.of16x16(neighbours));
            type |= Mb.INTRA_16X16
                    | mode << Mb.MODE_16X16_SHIFT
                    | (hasChroma ? chroma << 4 : 0)
                    | (mbType > 12 ? Mb.CBP_LUMA : 0);
        }
        if (hasChroma) {
            int mode = reader.intraChromaPredMode();
            require(NEEDS_CHROMA[mode], IntraNeighbours.of16x16(neighbours));
            type |= mode << Mb.CHROMA_MODE_SHIFT;
        }
        return type;
    }

    private static void require(int needed, int available) {
        if ((needed & ~available) != 0) {
            throw new SyntaxException("an intra mode needs a neighbour that is not available");
        }
    }

    private boolean usable(int cell) {
        return constrained ? (around.type(cell) & Mb.INTRA) != 0 : cell != Grid.UNAVAILABLE;
    }

    int neighbours() {
        int above = (usable(around.top) ? TOP : 0)
                | (usable(around.topRight) ? TOP_RIGHT : 0)
                | (usable(around.topLeft) ? TOP_LEFT : 0);
        if (!around.mixedLeft) {
            return usable(around.left) ? above | IntraNeighbours.WHOLE_LEFT : above;
        }
        // The rows of a half may come from both macroblocks of the left pair.
        boolean middle = usable(around.leftOf(7));
        return above
                | (middle ? IntraNeighbours.LEFT_MIDDLE : 0)
                | (middle && usable(around.leftOf(0)) ? LEFT : 0)
                | (usable(around.leftOf(8)) && usable(around.leftOf(15)) ? LEFT_LOWER : 0);
    }

    long modesOf(int cell) {
        if (!usable(cell)) {
            return ALL_FORCE_DC;
        }
        return (around.type(cell) & Mb.INTRA_NXN) != 0 ? around.macroblocks.intraModes[cell] : ALL_DC;
    }

    private long modes(SyntaxReader reader, int neighbours, boolean large) {
        // Nibble b of these is the mode left of, or above, block b.
        long besides = modesOf(around.left) >>> 12 & 0x000f_000f_000f_000fL;
        long aboves = modesOf(around.top) >>> 48;
        if (around.mixedLeft) {
            besides = 0;
            for (int row = 0; row < 16; row += 4) {
                besides |= (modesOf(around.leftOf(row)) >>> (16 * around.leftBlockRow(row) + 12) & 15) << 4 * row;
            }
        }
        long modes = 0;
        long spread = large ? 0x11_0011 : 1;
        for (int i = 0; i < 16; i += large ? 4 : 1) {
            int block = IntraNeighbours.reorder(i);
            int beside = (int) (besides >>> 4 * block) & 15;
            int above = (int) (aboves >>> 4 * block) & 15;
            int mode = reader.intraPredMode(Math.max(beside, above) == FORCES_DC ? DC : Math.min(beside, above));
            require(NEEDS_NXN[mode], IntraNeighbours.of4x4(neighbours, block));
            long placed = mode * spread << 4 * block;
            modes |= placed;
            besides |= placed << 4 & 0xfff0_fff0_fff0_fff0L;
            aboves |= placed << 16;
        }
        return modes;
    }
}
