package quadfield.codec.h264.encode;

import java.util.Arrays;
import quadfield.codec.h264.entropy.LevelScaler;
import quadfield.codec.h264.picture.IntraNeighbours;
import quadfield.codec.h264.picture.Mb;

/**
 * Chooses a macroblock's levels and coded_block_pattern for a given prediction (H.264 7.3.5.3), and adds
 * their error and length to the macroblock's. A group of blocks that one bit of the pattern can leave
 * out is kept only if it is worth its bits.
 */
final class ResidualCoder {
    private static final int CBP_CHROMA_DC = 0x10;

    /** About what a further bit in the pattern adds to its code. */
    private static final float PATTERN_BITS = 1.5f;

    private final Workspace work;
    private final Quantiser quantiser;
    private final int[] dc = new int[16];

    /** The sums over the current group. */
    private float distortion;

    private float energy;
    private int bits;
    private int masks;

    ResidualCoder(Workspace work) {
        this.work = work;
        quantiser = new Quantiser(work);
    }

    void interLuma(Macroblock mb) {
        for (int quarter = 0; quarter < 4; quarter++) {
            for (int i = 4 * quarter; i < 4 * quarter + 4; i++) {
                lumaBlock(mb, IntraNeighbours.reorder(i), mb.prediction, 0, Macroblock.STRIDE, 0);
            }
            if (endGroup(mb, gain() > 0)) {
                mb.pattern |= 1 << quarter;
            } else {
                for (int i = 4 * quarter; i < 4 * quarter + 4; i++) {
                    mb.masks[IntraNeighbours.reorder(i)] = 0;
                }
            }
        }
    }

    /** Codes luma against the prediction in the target picture. */
    void intra16x16Luma(Macroblock mb) {
        for (int block = 0; block < 16; block++) {
            lumaBlock(mb, block, work.target.luma, work.lumaPos, work.stride, 1);
        }
        if (endGroup(mb, gain() > 0)) {
            mb.pattern |= Mb.CBP_LUMA;
        } else {
            Arrays.fill(mb.masks, 0, 16, 0);
        }
        quantiser.quantiseDc(mb, 0, dc, 0, Steps.ofDc(0, work.qp), work.predictCount(mb, 0));
        add(mb, Macroblock.DC);
        endGroup(mb, true);
    }

    private void lumaBlock(Macroblock mb, int block, byte[] prediction, int pos, int stride, int first) {
        quantiser.subtractLuma(
                work.lumaPos + Partition.offset(block, work.stride),
                prediction,
                pos + Partition.offset(block, stride),
                stride);
        if (first > 0) {
            dc[block] = quantiser.extractDc();
        }
        quantiser.quantiseBlock(mb, block, Steps.ofBlock(work.qp), first, work.predictCount(mb, block));
        add(mb, block);
    }

    void chroma(Macroblock mb, byte[] prediction, int pos, int stride) {
        int qp = LevelScaler.chromaQp(work.qp);
        for (int i = 0; i < 8; i++) {
            int x = 8 * (i & 1) + (i >> 2);
            int y = 2 * (i & 2);
            quantiser.subtractChroma(work.chromaPos + y * work.stride + x, prediction, pos + y * stride + x, stride);
            dc[i] = quantiser.extractDc();
            int block = Macroblock.CHROMA_AC + i;
            quantiser.quantiseBlock(mb, block, Steps.ofBlock(qp), 1, work.predictCount(mb, block));
            add(mb, block);
        }
        boolean hasAc = endGroup(mb, gain() > 0);
        for (int plane = 1; plane <= 2; plane++) {
            quantiser.quantiseDc(mb, plane, dc, 4 * (plane - 1), Steps.ofDc(plane, qp), 0);
            add(mb, Macroblock.DC + plane);
        }
        boolean hasDc = endGroup(mb, hasAc || gain() > 0);
        mb.pattern |= hasAc ? Mb.CBP_CHROMA_AC : hasDc ? CBP_CHROMA_DC : 0;
        if (!hasAc) {
            Arrays.fill(mb.masks, Macroblock.CHROMA_AC, Macroblock.DC, 0);
        }
        if (!hasDc) {
            Arrays.fill(mb.masks, Macroblock.DC + 1, Macroblock.BLOCKS, 0);
        }
    }

    /** Adds the block that was just quantised to the group. */
    private void add(Macroblock mb, int block) {
        distortion += quantiser.distortion;
        energy += quantiser.energy;
        bits += quantiser.bits;
        masks |= mb.masks[block];
    }

    /** How much cheaper the group is with its levels than without. */
    private float gain() {
        return masks == 0 ? 0 : energy - distortion - work.lambda * ((float) bits + PATTERN_BITS);
    }

    private boolean endGroup(Macroblock mb, boolean kept) {
        mb.distortion += kept ? distortion : energy;
        mb.residualBits += kept ? bits : 0;
        distortion = 0;
        energy = 0;
        bits = 0;
        masks = 0;
        return kept;
    }
}
