package quadfield.codec.h264.entropy;

import quadfield.codec.h264.picture.Grid;
import quadfield.codec.h264.picture.IntraNeighbours;
import quadfield.codec.h264.picture.Macroblocks;
import quadfield.codec.h264.picture.Motion;
import quadfield.codec.h264.picture.MotionField;
import quadfield.codec.h264.syntax.SliceHeader;

/**
 * Tells the encoder what the parser will derive from a macroblock's neighbours (H.264 8.3.1.1 and
 * 8.4.1), by asking the parser's own classes. It serves I and P slices of frames. Blocks are 4x4 and
 * numbered in raster order, and sizes are counted in them.
 */
public final class MacroblockContext {
    private final Neighbourhood around = new Neighbourhood();
    private final MotionPredictor predictor = new MotionPredictor(around);
    private final IntraParser intra = new IntraParser(around);
    private int firstEntry;

    public void beginPicture(Macroblocks macroblocks, MotionField motion) {
        macroblocks.clear();
        motion.clear();
        around.beginPicture(macroblocks);
        predictor.field = motion;
    }

    /** Starts a slice, whose number counts from 1. */
    public void beginSlice(int number, SliceHeader header) {
        around.beginSlice(number, false);
        intra.beginSlice(header);
    }

    /** Moves to a macroblock, and claims it for the slice. */
    public void moveTo(int column, int row) {
        around.moveTo(column, row, around.macroblocks.grid.cell(column, row));
        firstEntry = -1;
    }

    public int cell() {
        return around.cell;
    }

    /** The cell to the left, or {@link Grid#UNAVAILABLE}. */
    public int left() {
        return around.left;
    }

    /** The cell above, or {@link Grid#UNAVAILABLE}. */
    public int top() {
        return around.top;
    }

    /** The macroblock's {@link IntraNeighbours}. */
    public int intraNeighbours() {
        return intra.neighbours();
    }

    public static boolean allows4x4(int mode, int neighbours) {
        return (IntraParser.NEEDS_NXN[mode] & ~neighbours) == 0;
    }

    public static boolean allows16x16(int mode, int neighbours) {
        return (IntraParser.NEEDS_16X16[mode] & ~neighbours) == 0;
    }

    public static boolean allowsChroma(int mode, int neighbours) {
        return (IntraParser.NEEDS_CHROMA[mode] & ~neighbours) == 0;
    }

    /** predIntra4x4PredMode, given the modes of the macroblock's earlier blocks in a nibble each. */
    public int predictMode(long modes, int block) {
        long besides = (block & 3) != 0 ? modes << 4 : intra.modesOf(around.left) >>> 12;
        long aboves = block >= 4 ? modes << 16 : intra.modesOf(around.top) >>> 48;
        int beside = (int) (besides >>> 4 * block) & 15;
        int above = (int) (aboves >>> 4 * block) & 15;
        return Math.max(beside, above) == IntraParser.FORCES_DC ? IntraParser.DC : Math.min(beside, above);
    }

    /** The vector of P_Skip. */
    public int predictSkip() {
        return predictor.predictSkip();
    }

    /** A partition's predicted vector. The partitions before it must have been {@linkplain #setMotion set}. */
    public int predictVector(int block, int width, int height, int refIdx) {
        predictor.gather(block, width, 0);
        if (width * height != 8) {
            return predictor.predict(refIdx);
        }
        boolean rows = width == 4;
        return predictor.predict(refIdx, rows == (block != 0) ? predictor.a : rows ? predictor.b : predictor.c);
    }

    /** The vector of neighbour A, B or C (0 to 2) of the partition last predicted; zero if it has none. */
    public int neighbourVector(int which) {
        return (int) (which == 0 ? predictor.a : which == 1 ? predictor.b : predictor.c);
    }

    /** Gives a partition its {@link Motion}, in place of any earlier one. */
    public void setMotion(int block, int width, int height, long motion) {
        if (firstEntry < 0) {
            firstEntry = predictor.allocate(MotionField.BLOCKS);
        }
        for (int row = block; row < block + 4 * height; row += 4) {
            for (int each = row; each < row + width; each++) {
                predictor.store(firstEntry + 2 * each, motion, Motion.NONE);
            }
        }
    }

    /** Settles the macroblock as one partition, which is quicker to deblock than sixteen equal ones. */
    public void setWhole(long motion) {
        predictor.store(predictor.allocate(MotionField.WHOLE), motion, Motion.NONE);
    }

    /** Settles the macroblock as having no motion. */
    public void setIntra() {
        predictor.field.setIntra(around.cell, false);
    }
}
