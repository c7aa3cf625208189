package quadfield.codec.h264.picture;

import java.util.Arrays;

/**
 * What the entropy stage leaves for the pixel stage about each macroblock, apart from its motion.
 * Arrays are indexed by {@link Grid} cell, and 4x4 blocks are numbered in raster order.
 */
public final class Macroblocks {
    /** The slice number of a macroblock that did not arrive, and of the border. */
    public static final int LOST = 0;

    /** The ints in {@link #coefficients} that hold a PCM macroblock's luma, four samples each, first in the lowest byte. */
    public static final int PCM_LUMA_INTS = 64;

    /** A macroblock has 384, and readers may scribble a little past the last. */
    private static final int MAX_COEFFICIENTS = 400;

    public final Grid grid;

    /** The slice's index in its picture, plus one. */
    public final int[] slice;

    /** The fields of {@link Mb}. */
    public final int[] type;

    /** The QPs that deblocking uses, a byte each: luma, Cb, Cr. */
    public final int[] qp;

    /** Which luma blocks have coefficients, in the low 16 bits. The rest is the entropy coder's own. */
    public final int[] coded;

    /** For {@link Mb#INTRA_NXN}, each 4x4 block's prediction mode in a nibble. */
    public final long[] intraModes;

    /** Where the macroblock's entries start in {@link #coefficients}, if it has a coded block pattern or is Intra 16x16. */
    public final int[] firstCoefficient;

    /** How many entries it has there: luma's in the low half, and chroma's, which follow them, in the high half. */
    public final int[] coefficientCounts;

    /** The scaled coefficients as the transform kernels take them, in decoding order. */
    public int[] coefficients = new int[8 * MAX_COEFFICIENTS];

    public Macroblocks(Grid grid) {
        this.grid = grid;
        int cells = grid.cells();
        slice = new int[cells];
        type = new int[cells];
        qp = new int[cells];
        coded = new int[cells];
        intraModes = new long[cells];
        firstCoefficient = new int[cells];
        coefficientCounts = new int[cells];
        type[Grid.UNAVAILABLE] = Mb.UNAVAILABLE;
    }

    /** Marks every macroblock as lost. */
    public void clear() {
        Arrays.fill(slice, LOST);
    }

    /** Returns {@link #coefficients}, with room for one more macroblock after {@code used} entries. */
    public int[] roomAfter(int used) {
        if (used + MAX_COEFFICIENTS > coefficients.length) {
            coefficients = Arrays.copyOf(coefficients, used + used / 2 + MAX_COEFFICIENTS);
        }
        return coefficients;
    }
}
