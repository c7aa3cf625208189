package quadfield.codec.h264.encode;

import quadfield.codec.h264.encode.Macroblock.Mode;
import quadfield.codec.h264.entropy.LevelScaler;
import quadfield.codec.h264.picture.IntraNeighbours;
import quadfield.codec.h264.picture.Macroblocks;
import quadfield.codec.h264.picture.Mb;
import quadfield.kernels.Picture;
import quadfield.kernels.Samples;

/** Builds the chosen macroblock as a decoder will (H.264 8.3 to 8.5), and records it for its neighbours and the deblocker. */
final class Reconstructor {
    private final Workspace work;

    Reconstructor(Workspace work) {
        this.work = work;
    }

    void commit(Macroblock mb, Macroblocks macroblocks) {
        build(mb);
        int cell = work.context.cell();
        int coded = 0;
        for (int block = 0; block < 16; block++) {
            coded |= (-mb.masks[block] >>> 31) << block;
        }
        macroblocks.coded[cell] = coded;
        macroblocks.qp[cell] = mb.mode == Mode.PCM ? 0 : work.packedQps;
        macroblocks.intraModes[cell] = mb.intraModes;
        macroblocks.type[cell] = mb.pattern
                | switch (mb.mode) {
                    case INTRA_4X4 -> Mb.INTRA | Mb.INTRA_NXN;
                    case INTRA_16X16 -> Mb.INTRA | Mb.INTRA_16X16;
                    case PCM -> Mb.INTRA | Mb.PCM;
                    case SKIP -> Mb.SKIP;
                    default -> 0;
                };
        work.keepCounts(mb);
        if (mb.mode.isIntra()) {
            work.context.setIntra();
        } else if (mb.partitionCount == 1) {
            work.context.setWhole(mb.motions[0]);
        } else {
            for (int i = 0; i < mb.partitionCount; i++) {
                work.setMotion(mb.partitions[i], mb.motions[i]);
            }
        }
    }

    private void build(Macroblock mb) {
        Picture target = work.target;
        if (mb.mode == Mode.PCM) {
            copy(target.luma, work.lumaPos, work.source.luma, work.lumaPos, work.stride, 16);
            copy(target.chroma, work.chromaPos, work.source.chroma, work.chromaPos, work.stride, 8);
            return;
        }
        if (mb.mode.isIntra()) {
            predictIntra(mb);
        } else {
            copy(target.luma, work.lumaPos, mb.prediction, 0, Macroblock.STRIDE, 16);
            copy(target.chroma, work.chromaPos, mb.prediction, Macroblock.CHROMA_START, Macroblock.STRIDE, 8);
        }
        if (mb.mode == Mode.INTRA_16X16 || (mb.mode != Mode.INTRA_4X4 && (mb.pattern & Mb.CBP_LUMA) != 0)) {
            addLuma(mb);
        }
        if ((mb.pattern & Mb.CBP_CHROMA) != 0) {
            addChroma(mb);
        }
    }

    private void copy(byte[] dst, int dstPos, byte[] src, int srcPos, int srcStride, int rows) {
        for (int row = 0; row < rows; row++, dstPos += work.stride, srcPos += srcStride) {
            Samples.putLong(dst, dstPos, Samples.getLong(src, srcPos));
            Samples.putLong(dst, dstPos + 8, Samples.getLong(src, srcPos + 8));
        }
    }

    private void predictIntra(Macroblock mb) {
        int neighbours = work.context.intraNeighbours();
        if (mb.mode == Mode.INTRA_16X16) {
            work.kernels.intra().luma16x16(work.target.luma, work.lumaPos, work.stride, mb.lumaMode, neighbours);
        } else {
            for (int i = 0; i < 16; i++) {
                buildBlock(mb, IntraNeighbours.reorder(i), neighbours);
            }
        }
        work.kernels.intra().chroma(work.target.chroma, work.chromaPos, work.stride, mb.chromaMode, neighbours);
    }

    /** Predicts an Intra 4x4 block and adds its residual, so that the next block can be predicted from it. */
    void buildBlock(Macroblock mb, int block, int neighbours) {
        byte[] luma = work.target.luma;
        int pos = work.lumaPos + Partition.offset(block, work.stride);
        int mode = (int) (mb.intraModes >>> 4 * block) & 15;
        work.kernels.intra().luma4x4(luma, pos, work.stride, mode, IntraNeighbours.of4x4(neighbours, block));
        if (mb.masks[block] != 0) {
            LevelScaler scaler = work.scaler;
            scaler.clear();
            scaler.addBlock(0, block, mb.levels, 16 * block, mb.masks[block]);
            work.kernels.transform().block4x4(luma, pos, work.stride, scaler.entries(), 0, scaler.count());
        }
    }

    private void addLuma(Macroblock mb) {
        LevelScaler scaler = work.scaler;
        scaler.clear();
        scale(mb, 0, 0, 16);
        if (scaler.count() > 0) {
            work.kernels
                    .transform()
                    .luma4x4(work.target.luma, work.lumaPos, work.stride, scaler.entries(), 0, scaler.count());
        }
    }

    private void addChroma(Macroblock mb) {
        LevelScaler scaler = work.scaler;
        scaler.clear();
        scale(mb, 1, Macroblock.CHROMA_AC, 4);
        scale(mb, 2, Macroblock.CHROMA_AC + 4, 4);
        work.kernels
                .transform()
                .chroma(work.target.chroma, work.chromaPos, work.stride, scaler.entries(), 0, scaler.count());
    }

    private void scale(Macroblock mb, int plane, int firstBlock, int blocks) {
        int dc = Macroblock.DC + plane;
        work.scaler.addDc(plane, mb.levels, 16 * dc, mb.masks[dc]);
        for (int i = 0; i < blocks; i++) {
            work.scaler.addBlock(plane, i, mb.levels, 16 * (firstBlock + i), mb.masks[firstBlock + i]);
        }
    }
}
