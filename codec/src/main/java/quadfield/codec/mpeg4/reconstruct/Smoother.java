package quadfield.codec.mpeg4.reconstruct;

import quadfield.codec.DecodedFrame;
import quadfield.codec.mpeg4.picture.Macroblocks;
import quadfield.codec.mpeg4.picture.VopRecord;
import quadfield.kernels.Picture;
import quadfield.kernels.PostFilter;

/** Makes the frame that is shown a deblocked copy of the one that later pictures are predicted from. */
final class Smoother {
    /** By quantiser (H.263 table J.2). */
    private static final byte[] STRENGTHS = {
        0, 1, 1, 2, 2, 3, 3, 4, 4, 4, 5, 5, 6, 6, 7, 7, 7, 8, 8, 8, 9, 9, 9, 10, 10, 10, 11, 11, 11, 12, 12, 12
    };

    private Smoother() {}

    static void apply(VopRecord record, PostFilter filter) {
        copyDamage(record.frame(), record.shown());
        Picture from = record.frame().picture;
        Picture to = record.shown().picture;
        Macroblocks macroblocks = record.macroblocks();
        for (int row = 0; row < macroblocks.rows; row++) {
            int luma = to.lumaAt(0, 16 * row);
            int chroma = to.chromaAt(0, 8 * row);
            System.arraycopy(from.luma, luma, to.luma, luma, 16 * to.stride);
            System.arraycopy(from.chroma, chroma, to.chroma, chroma, 8 * to.stride);
            filterHorizontalEdges(to, macroblocks, row, filter);
            // Vertical edges come second, so they wait for the horizontal edge below their row.
            if (row > 0) {
                filterVerticalEdges(to, macroblocks, row - 1, filter);
            }
        }
        filterVerticalEdges(to, macroblocks, macroblocks.rows - 1, filter);
    }

    private static void filterHorizontalEdges(Picture picture, Macroblocks macroblocks, int row, PostFilter filter) {
        for (int column = 0; column < macroblocks.columns; column++) {
            int strength = strength(macroblocks, column, row);
            if (row > 0) {
                filter.horizontalEdge(picture.luma, picture.lumaAt(16 * column, 16 * row), picture.stride, strength);
                filter.horizontalEdge(picture.chroma, picture.chromaAt(8 * column, 8 * row), picture.stride, strength);
            }
            filter.horizontalEdge(picture.luma, picture.lumaAt(16 * column, 16 * row + 8), picture.stride, strength);
        }
    }

    private static void filterVerticalEdges(Picture picture, Macroblocks macroblocks, int row, PostFilter filter) {
        for (int column = 0; column < macroblocks.columns; column++) {
            int strength = strength(macroblocks, column, row);
            for (int block = 0; block < 4; block++) {
                int x = 16 * column + 8 * (block & 1);
                if (x > 0) {
                    int pos = picture.lumaAt(x, 16 * row + 4 * (block & 2));
                    filter.verticalEdge(picture.luma, pos, picture.stride, false, strength);
                }
            }
            if (column > 0) {
                filter.verticalEdge(
                        picture.chroma, picture.chromaAt(8 * column, 8 * row), picture.stride, true, strength);
            }
        }
    }

    /** A concealed macroblock has no quantiser, and no blocks of its own. */
    private static int strength(Macroblocks macroblocks, int column, int row) {
        int macroblock = row * macroblocks.columns + column;
        int kind = macroblocks.kinds[macroblock];
        return kind == Macroblocks.LOST ? 0 : STRENGTHS[macroblocks.quants[macroblock]];
    }

    private static void copyDamage(DecodedFrame from, DecodedFrame to) {
        String damage = from.damage();
        if (damage != null) {
            to.markDamaged(damage);
            System.arraycopy(from.concealed(), 0, to.concealed(), 0, from.concealed().length);
        }
        if (from.inheritsDamage()) {
            to.markInheritsDamage();
        }
    }
}
