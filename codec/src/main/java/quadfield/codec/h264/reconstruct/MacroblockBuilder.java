package quadfield.codec.h264.reconstruct;

import quadfield.codec.h264.picture.Grid;
import quadfield.codec.h264.picture.IntraNeighbours;
import quadfield.codec.h264.picture.Macroblocks;
import quadfield.codec.h264.picture.Mb;
import quadfield.codec.h264.picture.PictureRecord;
import quadfield.kernels.Intra;
import quadfield.kernels.Kernels;
import quadfield.kernels.Samples;
import quadfield.kernels.Transform;

/**
 * Builds macroblocks in place from prediction and residual (H.264 8.3 to 8.5). It always goes in
 * raster order: slice order and slice groups were the entropy stage's affair.
 */
final class MacroblockBuilder {
    private final Site site = new Site();
    private final InterPredictor inter;
    private PictureRecord record = new PictureRecord();
    private Macroblocks macroblocks = new Macroblocks(new Grid(1, 1));
    private int[] layouts = new int[0];
    private Intra intra;
    private Transform transform;
    private boolean hasChroma;
    private int slice;

    MacroblockBuilder(Kernels kernels) {
        inter = new InterPredictor(site, kernels);
        intra = kernels.intra();
        transform = kernels.transform();
    }

    void beginPicture(PictureRecord newRecord, Kernels kernels) {
        record = newRecord;
        macroblocks = record.macroblocks();
        layouts = record.motion().layout;
        intra = kernels.intra();
        transform = kernels.transform();
        hasChroma = record.sps().hasChroma();
        slice = Macroblocks.LOST;
        site.beginPicture(record);
        inter.beginPicture(record, kernels);
    }

    /** Builds a row of macroblocks, or under MBAFF the row of pairs that starts there. */
    void buildRow(int row) {
        if (record.isMbaff()) {
            buildPairs(row);
            return;
        }
        int first = macroblocks.grid.cell(0, row);
        int end = first + macroblocks.grid.columns();
        site.moveTo(0, row, 0);
        for (int cell = first; cell != end; ) {
            site.moveAlong(cell - first);
            cell += build(cell, Math.min(end, cell + InterPredictor.MAX_RUN));
        }
    }

    private void buildPairs(int topRow) {
        Grid grid = macroblocks.grid;
        for (int i = 0; i < 2 * grid.columns(); i++) {
            int cell = grid.cell(i >> 1, topRow + (i & 1));
            site.moveTo(i >> 1, topRow + (i & 1), macroblocks.type[cell]);
            build(cell, cell + 1);
        }
    }

    /**
     * Builds the macroblock at the site, and those before {@code limit} that only repeat its prediction. Returns how
     * many that makes.
     */
    private int build(int cell, int limit) {
        int owner = macroblocks.slice[cell];
        if (owner == Macroblocks.LOST) {
            return 1;
        }
        if (owner != slice) {
            slice = owner;
            inter.beginSlice(record.slices.get(owner - 1).header);
        }
        int type = macroblocks.type[cell];
        if ((type & Mb.INTRA) != 0) {
            buildIntra(cell, type);
            return 1;
        }
        int layout = layouts[cell];
        int next = cell + 1;
        while (next != limit && layouts[next] == layout) {
            next++;
        }
        inter.predict(layout, next - cell);
        if ((type & Mb.CBP) != 0) {
            addResidual(cell, type);
        }
        return next - cell;
    }

    private void buildIntra(int cell, int type) {
        int neighbours = type >>> Mb.NEIGHBOURS_SHIFT;
        if ((type & Mb.PCM) != 0) {
            copyPcm(cell, type);
            return;
        }
        if ((type & Mb.INTRA_NXN) != 0) {
            buildBlocks(cell, type, neighbours);
        } else {
            intra.luma16x16(
                    site.luma,
                    site.lumaPos,
                    site.stride,
                    type >> Mb.MODE_16X16_SHIFT & 3,
                    IntraNeighbours.of16x16(neighbours));
        }
        if (hasChroma) {
            intra.chroma(site.chroma, site.chromaPos, site.stride, type >> Mb.CHROMA_MODE_SHIFT & 3, neighbours);
        }
        if ((type & (Mb.CBP | Mb.INTRA_16X16)) != 0) {
            addResidual(cell, type);
        }
    }

    /** Builds Intra 4x4 or 8x8 luma, where each block is predicted from the finished ones before it. */
    private void buildBlocks(int cell, int type, int neighbours) {
        boolean large = (type & Mb.TRANSFORM_8X8) != 0;
        long modes = macroblocks.intraModes[cell];
        int[] coefficients = macroblocks.coefficients;
        int next = macroblocks.firstCoefficient[cell];
        int end = (type & Mb.CBP_LUMA) == 0 ? next : next + (macroblocks.coefficientCounts[cell] & 0xffff);
        int blockBits = large ? 0x88 : 0xcc;
        byte[] luma = site.luma;
        int stride = site.stride;
        for (int i = 0; i < 16; i += large ? 4 : 1) {
            int block = IntraNeighbours.reorder(i);
            int pos = site.lumaPos + (block & 12) * stride + 4 * (block & 3);
            int mode = (int) (modes >>> 4 * block) & 15;
            int place = (block & 12) << 4 | (block & 3) << 2;
            int from = next;
            while (next < end && (coefficients[next] & blockBits) == place) {
                next++;
            }
            if (large) {
                intra.luma8x8(luma, pos, stride, mode, IntraNeighbours.of8x8(neighbours, block));
                if (next > from) {
                    transform.block8x8(luma, pos, stride, coefficients, from, next);
                }
            } else {
                intra.luma4x4(luma, pos, stride, mode, IntraNeighbours.of4x4(neighbours, block));
                if (next > from) {
                    transform.block4x4(luma, pos, stride, coefficients, from, next);
                }
            }
        }
    }

    private void addResidual(int cell, int type) {
        int[] coefficients = macroblocks.coefficients;
        int counts = macroblocks.coefficientCounts[cell];
        int from = macroblocks.firstCoefficient[cell];
        int chromaFrom = from + (counts & 0xffff);
        if (chromaFrom > from && (type & Mb.INTRA_NXN) == 0) {
            if ((type & Mb.TRANSFORM_8X8) != 0) {
                transform.luma8x8(site.luma, site.lumaPos, site.stride, coefficients, from, chromaFrom);
            } else {
                transform.luma4x4(site.luma, site.lumaPos, site.stride, coefficients, from, chromaFrom);
            }
        }
        if (counts >> 16 != 0) {
            transform.chroma(
                    site.chroma, site.chromaPos, site.stride, coefficients, chromaFrom, chromaFrom + (counts >> 16));
        }
    }

    private void copyPcm(int cell, int type) {
        int first = macroblocks.firstCoefficient[cell];
        for (int i = 0; i < (hasChroma ? 96 : Macroblocks.PCM_LUMA_INTS); i++) {
            int samples = (type & Mb.RESIDUAL_LOST) != 0 ? 0x8080_8080 : macroblocks.coefficients[first + i];
            int offset = (i >> 2 & 15) * site.stride + 4 * (i & 3);
            if (i < Macroblocks.PCM_LUMA_INTS) {
                Samples.putInt(site.luma, site.lumaPos + offset, samples);
            } else {
                Samples.putInt(site.chroma, site.chromaPos + offset, samples);
            }
        }
    }
}
