package quadfield.codec.h264.entropy;

import quadfield.codec.h264.picture.Grid;
import quadfield.codec.h264.picture.Macroblocks;
import quadfield.codec.h264.syntax.SliceHeader;

/**
 * Turns the encoder's levels into a transform kernel's entries just as the parser will (H.264 8.5).
 * A block's levels lie in scan order from {@code start} on, and a mask tells which are not zero.
 */
public final class LevelScaler {
    private final Coefficients out = new Coefficients();

    /** Returns the slice's QPs, packed as in {@link Macroblocks#qp}. */
    public int beginSlice(SliceHeader header) {
        int qps = header.qp() | chromaQp(header.qp()) * 0x01_0100;
        out.beginSlice(header);
        clear();
        out.beginMacroblock(new Macroblocks(new Grid(1, 1)), qps, true, false);
        return qps;
    }

    public static int chromaQp(int lumaQp) {
        return Scaling.chromaQp(lumaQp, 0);
    }

    /** The raster number of the coefficient at a scan position. */
    public static int unscan(int position) {
        int place = ScanTables.ZIGZAG_4X4[position];
        return place >> 2 | (place & 3);
    }

    /** What a level of one becomes, by the coefficient's raster number, without a scaling matrix. */
    public static int scale(int qp, int coefficient) {
        int x = coefficient & 1;
        int y = coefficient >> 2 & 1;
        return Scaling.NORM_4X4[qp % 6][x != y ? 2 : x] << qp / 6;
    }

    public void clear() {
        out.beginPicture();
    }

    public int[] entries() {
        return out.entries;
    }

    public int count() {
        return out.count;
    }

    /** Adds a 4x4 block of plane 0 (luma), 1 (Cb) or 2 (Cr), by its raster number. */
    public void addBlock(int plane, int block, int[] levels, int start, int mask) {
        if (mask != 0) {
            int place = plane == 0 ? Coefficients.lumaPlace(block) : Coefficients.chromaPlace(block);
            add(levels, start, mask, out.row4x4(plane), out.shift(plane), place);
        }
    }

    /** Adds the DC levels of an Intra 16x16 macroblock's luma, or of a chroma plane. */
    public void addDc(int plane, int[] levels, int start, int mask) {
        if (mask == 0) {
            return;
        }
        int from = out.count;
        add(levels, start, mask, plane == 0 ? out.rowOfLumaDc() : Scaling.CHROMA_DC, 0, 0);
        if (plane == 0) {
            out.transformLumaDc(from);
        } else {
            out.transformChromaDc(from, plane);
        }
    }

    private void add(int[] levels, int start, int mask, int row, int shift, int place) {
        for (int rest = mask; rest != 0; rest &= rest - 1) {
            int i = Integer.numberOfTrailingZeros(rest);
            out.entries[out.count++] = Scaling.entry(levels[start + i] << shift, out.scales[row + i], place);
        }
    }
}
