package quadfield.partition.protect;

import java.util.function.IntUnaryOperator;
import quadfield.codec.h264.encode.PictureFormat;
import quadfield.codec.h264.picture.Motion;
import quadfield.conceal.block.Vectors;

/** An amount for each 8x8 block of a picture, which the next picture inherits along its vectors, weighted by overlap. */
final class Heritage {
    /** The sides of a cell and of a 4x4 block, in quarter samples. */
    private static final int CELL = 32;

    private static final int BLOCK = 16;

    private final int columns;
    private final int rows;
    private float[] amounts;
    private float[] next;

    Heritage(PictureFormat format) {
        columns = 2 * format.columns();
        rows = 2 * format.rows();
        amounts = new float[columns * rows];
        next = new float[columns * rows];
    }

    /** The mean amount under one of a macroblock's quarters, when each 4x4 block is moved by its vector. */
    float inherited(int address, int quarter, IntUnaryOperator vectorOfBlock) {
        int cell = cellOf(address, quarter);
        float sum = 0;
        for (int i = 0; i < 4; i++) {
            int vector = vectorOfBlock.applyAsInt(Blocks.of(quarter, i));
            sum += under(
                    CELL * (cell % columns) + BLOCK * (i & 1) + Motion.x(vector),
                    CELL * (cell / columns) + BLOCK * (i >> 1) + Motion.y(vector));
        }
        return sum / 4;
    }

    /** Gives a quarter its amount in the next picture. */
    void bequeath(int address, int quarter, float amount) {
        next[cellOf(address, quarter)] = amount;
    }

    /** Moves on to the next picture, all of whose quarters have been given their amounts. */
    void advance() {
        float[] spare = amounts;
        amounts = next;
        next = spare;
    }

    private int cellOf(int address, int quarter) {
        int across = columns / 2;
        return (2 * (address / across) + (quarter >> 1)) * columns + 2 * (address % across) + (quarter & 1);
    }

    private float under(int x, int y) {
        int left = Vectors.clamp(x, 0, CELL * columns - BLOCK);
        int top = Vectors.clamp(y, 0, CELL * rows - BLOCK);
        int first = top / CELL * columns + left / CELL;
        float right = overhang(left);
        float below = overhang(top);
        float upper = mix(first, right);
        return below == 0 ? upper : upper + below * (mix(first + columns, right) - upper);
    }

    /** The share of a block that reaches into the next cell. */
    private static float overhang(int start) {
        return Math.max(start % CELL + BLOCK - CELL, 0) / (float) BLOCK;
    }

    private float mix(int cell, float right) {
        return right == 0 ? amounts[cell] : amounts[cell] + right * (amounts[cell + 1] - amounts[cell]);
    }
}
