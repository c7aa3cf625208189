package quadfield.codec.h264.entropy;

import quadfield.codec.h264.picture.Grid;
import quadfield.codec.h264.picture.Macroblocks;
import quadfield.codec.h264.picture.Mb;

/**
 * The macroblock being parsed and the cells around it (H.264 6.4.8 to 6.4.12). A neighbour outside
 * the slice is the {@link Grid#UNAVAILABLE} cell, whose contents give the right defaults.
 *
 * <p>MBAFF differs only in which cells these are, except beside a pair of the other kind, where
 * each row has a left neighbour of its own.
 */
final class Neighbourhood {
    Macroblocks macroblocks = new Macroblocks(new Grid(1, 1));

    /** Arrays of {@link #macroblocks}, one step nearer. */
    int[] types = macroblocks.type;

    int[] coded = macroblocks.coded;

    int cell;
    int x;
    int y;

    /** The cell left of the first row. */
    int left;

    int top;
    int topRight;
    int topLeft;

    /** The 4x4 block of {@link #topLeft} that touches the corner. */
    int topLeftBlock;

    boolean mbaff;

    /** Whether it is a field macroblock of an MBAFF frame. */
    boolean field;

    /** Whether the pair to the left is of the other kind. */
    boolean mixedLeft;

    private int[] slices = macroblocks.slice;
    private int stride;
    private int slice;

    /** The top cells of the neighbouring pairs. */
    private int leftPair;

    private int topPair;

    void beginPicture(Macroblocks newMacroblocks) {
        macroblocks = newMacroblocks;
        types = macroblocks.type;
        coded = macroblocks.coded;
        slices = macroblocks.slice;
        stride = macroblocks.grid.stride();
    }

    void beginSlice(int number, boolean isMbaff) {
        slice = number;
        mbaff = isMbaff;
        field = false;
        mixedLeft = false;
        topLeftBlock = 15;
    }

    private int inSlice(int other) {
        return slices[other] == slice ? other : Grid.UNAVAILABLE;
    }

    /** Moves to a macroblock of a picture without MBAFF, and claims it for the slice. */
    void moveTo(int newX, int newY, int newCell) {
        x = newX;
        y = newY;
        cell = newCell;
        slices[newCell] = slice;
        left = inSlice(newCell - 1);
        topLeft = inSlice(newCell - stride - 1);
        top = inSlice(newCell - stride);
        topRight = inSlice(newCell - stride + 1);
    }

    /** Moves to the pair whose top macroblock is given, and claims it for the slice. {@link #select} must follow. */
    void moveToPair(int newX, int newY, int topCell) {
        x = newX;
        y = newY;
        cell = topCell;
        slices[topCell] = slice;
        slices[topCell + stride] = slice;
        leftPair = inSlice(topCell - 1);
        topPair = inSlice(topCell - 2 * stride);
    }

    /** mb_field_decoding_flag for a pair that does not send it (7.4.4). */
    boolean inferredField() {
        return isField(leftPair != Grid.UNAVAILABLE ? leftPair : topPair);
    }

    int fieldPairsAround() {
        return (isField(leftPair) ? 1 : 0) + (isField(topPair) ? 1 : 0);
    }

    boolean isField(int other) {
        return (types[other] & Mb.FIELD) != 0;
    }

    /** Moves to the top (0) or bottom (1) macroblock of the pair (table 6-4). */
    void select(int bottom, boolean isField) {
        int topCell = cell - bottom() * stride;
        y = (y & ~1) | bottom;
        cell = topCell + bottom * stride;
        field = isField;
        mixedLeft = leftPair != Grid.UNAVAILABLE && isField(leftPair) != isField;
        left = mixedLeft ? leftOf(0) : within(leftPair, bottom);
        topLeftBlock = 15;
        if (bottom == 1 && !isField) {
            top = topCell;
            topRight = Grid.UNAVAILABLE;
            topLeft = within(leftPair, mixedLeft ? 1 : 0);
            topLeftBlock = mixedLeft ? 7 : 15;
        } else {
            top = lastRowOf(topPair);
            topRight = lastRowOf(inSlice(topCell - 2 * stride + 1));
            topLeft = lastRowOf(inSlice(topCell - 2 * stride - 1));
        }
    }

    /** The macroblock of a pair above that holds the row above ours. */
    private int lastRowOf(int pair) {
        return within(pair, field && bottom() == 0 && isField(pair) ? 0 : 1);
    }

    private int within(int pair, int bottom) {
        return pair == Grid.UNAVAILABLE ? pair : pair + bottom * stride;
    }

    /** Under MBAFF, 1 for the bottom macroblock of a pair. */
    int bottom() {
        return y & 1;
    }

    /** The cell that holds the sample left of luma row {@code row}. */
    int leftOf(int row) {
        return mixedLeft ? leftPair + stride * Grid.mixedLeftMacroblock(field, bottom(), row) : left;
    }

    /** The row of 4x4 blocks, in {@link #leftOf}, that holds that sample. */
    int leftBlockRow(int row) {
        return mixedLeft ? Grid.mixedLeftBlockRow(field, bottom(), row) : row >> 2;
    }

    int type(int other) {
        return types[other];
    }
}
