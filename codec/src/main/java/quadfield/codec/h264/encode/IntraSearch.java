package quadfield.codec.h264.encode;

import quadfield.codec.bits.BitWriter;
import quadfield.codec.h264.entropy.MacroblockContext;
import quadfield.codec.h264.picture.IntraNeighbours;

/** Chooses intra prediction modes (H.264 8.3): SATD ranks them, and rate and distortion decide among the best. */
final class IntraSearch {
    private static final int MODES_4X4 = 9;

    /** How many of a 4x4 block's modes are coded on trial, if their estimates are near the best. */
    private static final int TRIALS = 3;

    private final Workspace work;
    private final ResidualCoder residual;
    private final Reconstructor reconstructor;
    private final Quantiser quantiser;

    /** For each mode of a block, {@code estimate << 4 | mode}. */
    private final int[] ranks = new int[MODES_4X4];

    private final int[] bestLevels = new int[16];
    private int neighbours;

    /** Of the block that {@link #chooseBlock} settled. */
    private int blockBits;

    IntraSearch(Workspace work, ResidualCoder residual, Reconstructor reconstructor) {
        this.work = work;
        this.residual = residual;
        this.reconstructor = reconstructor;
        quantiser = new Quantiser(work);
    }

    /** Finds the likeliest Intra 16x16 mode and its estimate. This comes first for each macroblock. */
    void estimate16x16(Macroblock mb) {
        neighbours = work.context.intraNeighbours();
        mb.estimate = Integer.MAX_VALUE;
        for (int mode = 0; mode < 4; mode++) {
            if (MacroblockContext.allows16x16(mode, neighbours)) {
                work.kernels.intra().luma16x16(work.target.luma, work.lumaPos, work.stride, mode, neighbours);
                int estimate = satd(work.lumaPos, 16) + work.price(BitWriter.ueLength(mode + 1));
                if (estimate < mb.estimate) {
                    mb.estimate = estimate;
                    mb.lumaMode = mode;
                }
            }
        }
    }

    private int satd(int pos, int size) {
        return work.kernels
                .distance()
                .satd(work.source.luma, pos, work.stride, work.target.luma, pos, work.stride, size, size);
    }

    /** Chooses the chroma mode and codes chroma, once for both kinds of intra macroblock. */
    void codeChroma(Macroblock mb, Macroblock twin) {
        byte[] chroma = work.target.chroma;
        int pos = work.chromaPos;
        int best = Integer.MAX_VALUE;
        for (int mode = 0; mode < 4; mode++) {
            if (MacroblockContext.allowsChroma(mode, neighbours)) {
                work.kernels.intra().chroma(chroma, pos, work.stride, mode, neighbours);
                int sad = work.kernels
                        .distance()
                        .sad(work.source.chroma, pos, work.stride, chroma, pos, work.stride, 16, 8);
                best = Math.min(best, (sad + work.price(BitWriter.ueLength(mode))) << 2 | mode);
            }
        }
        mb.chromaMode = best & 3;
        work.kernels.intra().chroma(chroma, pos, work.stride, mb.chromaMode, neighbours);
        mb.clearResidual();
        residual.chroma(mb, chroma, pos, work.stride);
        twin.copyChroma(mb);
    }

    void code16x16(Macroblock mb) {
        work.kernels.intra().luma16x16(work.target.luma, work.lumaPos, work.stride, mb.lumaMode, neighbours);
        residual.intra16x16Luma(mb);
    }

    /** Codes luma as Intra 4x4. Gives up and returns false once the cost is bound to pass a limit. */
    boolean code4x4(Macroblock mb, float limit) {
        mb.intraModes = 0;
        mb.predictedModes = 0;
        float cost = mb.distortion + work.lambda * (float) mb.residualBits;
        int quarterBits = 0;
        for (int i = 0; i < 16; i++) {
            int block = IntraNeighbours.reorder(i);
            cost += chooseBlock(mb, block);
            if (cost + work.lambda * (float) (15 - i) > limit) {
                return false;
            }
            reconstructor.buildBlock(mb, block, neighbours);
            quarterBits += blockBits;
            mb.pattern |= mb.masks[block] != 0 ? 1 << (i >> 2) : 0;
            if ((i & 3) == 3) {
                mb.residualBits += (mb.pattern >> (i >> 2) & 1) * quarterBits;
                quarterBits = 0;
            }
        }
        return true;
    }

    /** Settles a block's mode and levels, and returns their cost. */
    private float chooseBlock(Macroblock mb, int block) {
        int pos = work.lumaPos + Partition.offset(block, work.stride);
        int available = IntraNeighbours.of4x4(neighbours, block);
        int predicted = work.context.predictMode(mb.intraModes, block);
        int nC = work.predictCount(mb, block);
        int count = rank(pos, available, predicted);
        int limit = (ranks[0] >> 4) * 5 / 4 + work.price(2);
        float bestCost = Float.MAX_VALUE;
        float bestDistortion = 0;
        int bestMode = 0;
        int bestMask = 0;
        for (int i = 0; i < Math.min(count, TRIALS) && ranks[i] >> 4 <= limit; i++) {
            int mode = ranks[i] & 15;
            work.kernels.intra().luma4x4(work.target.luma, pos, work.stride, mode, available);
            quantiser.subtractLuma(pos, work.target.luma, pos, work.stride);
            quantiser.quantiseBlock(mb, block, Steps.ofBlock(work.qp), 0, nC);
            float cost = quantiser.distortion + work.lambda * (float) (quantiser.bits + modeBits(mode, predicted));
            if (cost < bestCost) {
                bestCost = cost;
                bestDistortion = quantiser.distortion;
                bestMode = mode;
                bestMask = mb.masks[block];
                blockBits = quantiser.bits;
                System.arraycopy(mb.levels, 16 * block, bestLevels, 0, 16);
            }
        }
        System.arraycopy(bestLevels, 0, mb.levels, 16 * block, 16);
        mb.masks[block] = bestMask;
        mb.distortion += bestDistortion;
        mb.intraModes |= (long) bestMode << 4 * block;
        mb.predictedModes |= (long) predicted << 4 * block;
        return bestCost;
    }

    private static int modeBits(int mode, int predicted) {
        return mode == predicted ? 1 : 4;
    }

    /** Sorts the modes that a block allows into {@link #ranks}, and returns their number. */
    private int rank(int pos, int available, int predicted) {
        int count = 0;
        for (int mode = 0; mode < MODES_4X4; mode++) {
            if (MacroblockContext.allows4x4(mode, available)) {
                work.kernels.intra().luma4x4(work.target.luma, pos, work.stride, mode, available);
                int rank = (satd(pos, 4) + work.price(modeBits(mode, predicted))) << 4 | mode;
                for (int i = 0; i < count; i++) {
                    int other = ranks[i];
                    ranks[i] = Math.min(rank, other);
                    rank = Math.max(rank, other);
                }
                ranks[count++] = rank;
            }
        }
        return count;
    }
}
