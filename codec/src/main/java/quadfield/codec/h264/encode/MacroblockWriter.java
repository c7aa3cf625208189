package quadfield.codec.h264.encode;

import quadfield.codec.bits.BitWriter;
import quadfield.codec.h264.encode.Macroblock.Mode;
import quadfield.codec.h264.entropy.CavlcWriter;
import quadfield.codec.h264.picture.IntraNeighbours;
import quadfield.codec.h264.picture.Mb;
import quadfield.codec.h264.picture.Motion;

/** Writes the macroblock layer (H.264 7.3.5). */
final class MacroblockWriter {
    private static final int P_8X8_REF0 = 4;
    private static final int INTRA_IN_P = 5;
    private static final int I_PCM = 25;

    private final Workspace work;
    private final BitWriter scratch = new BitWriter();

    MacroblockWriter(Workspace work) {
        this.work = work;
    }

    /** The length of a macroblock that is neither skipped nor PCM. */
    int length(Macroblock mb) {
        header(scratch.rewind(0), mb);
        return scratch.position() + mb.residualBits;
    }

    void write(BitWriter out, Macroblock mb) {
        if (mb.mode == Mode.PCM) {
            pcm(out);
        } else {
            header(out, mb);
            residual(out, mb);
        }
    }

    private int firstIntraType() {
        return work.references.isEmpty() ? 0 : INTRA_IN_P;
    }

    private void header(BitWriter out, Macroblock mb) {
        if (mb.mode == Mode.INTRA_16X16) {
            int luma = (mb.pattern & Mb.CBP_LUMA) != 0 ? 12 : 0;
            out.ue(firstIntraType() + 1 + mb.lumaMode + 4 * (mb.pattern >> 4) + luma);
            out.ue(mb.chromaMode);
        } else {
            if (mb.mode == Mode.INTRA_4X4) {
                intraModes(out.ue(firstIntraType()), mb);
            } else {
                motion(out, mb);
            }
            out.ue(CavlcWriter.patternCode(mb.pattern, mb.mode == Mode.INTRA_4X4));
        }
        if (mb.pattern != 0 || mb.mode == Mode.INTRA_16X16) {
            out.se(0); // mb_qp_delta
        }
    }

    private static void intraModes(BitWriter out, Macroblock mb) {
        for (int i = 0; i < 16; i++) {
            int shift = 4 * IntraNeighbours.reorder(i);
            int mode = (int) (mb.intraModes >>> shift) & 15;
            int predicted = (int) (mb.predictedModes >>> shift) & 15;
            if (mode == predicted) {
                out.flag(true);
            } else {
                out.bits(mode > predicted ? mode - 1 : mode, 4);
            }
        }
        out.ue(mb.chromaMode);
    }

    private void motion(BitWriter out, Macroblock mb) {
        int type = mb.mode == Mode.INTER_8X8 ? 3 : mb.mode == Mode.INTER_8X16 ? 2 : mb.mode == Mode.INTER_16X8 ? 1 : 0;
        int choices = work.references.size();
        boolean implied = choices == 1 || (mb.mode == Mode.INTER_8X8 && usesOnlyFirstReference(mb));
        out.ue(implied && choices > 1 ? P_8X8_REF0 : type);
        for (int quarter = 0; quarter < 4 && mb.mode == Mode.INTER_8X8; quarter++) {
            out.ue(mb.subType(quarter));
        }
        for (int i = 0; i < Partition.OF_MACROBLOCK[type].length && !implied; i++) {
            int refIdx = mb.reference(Partition.block(Partition.OF_MACROBLOCK[type][i]));
            if (choices == 2) {
                out.flag(refIdx == 0);
            } else {
                out.ue(refIdx);
            }
        }
        for (int i = 0; i < mb.partitionCount; i++) {
            out.se(Motion.x(mb.differences[i])).se(Motion.y(mb.differences[i]));
        }
    }

    private static boolean usesOnlyFirstReference(Macroblock mb) {
        return (mb.reference(0) | mb.reference(2) | mb.reference(8) | mb.reference(10)) == 0;
    }

    private static void residual(BitWriter out, Macroblock mb) {
        int first = mb.mode == Mode.INTRA_16X16 ? 1 : 0;
        if (first == 1) {
            block(out, mb, Macroblock.DC, 0, 16);
        }
        for (int i = 0; i < 16; i++) {
            if ((mb.pattern >> (i >> 2) & 1) != 0) {
                block(out, mb, IntraNeighbours.reorder(i), first, 16);
            }
        }
        for (int plane = 1; plane <= 2 && (mb.pattern & Mb.CBP_CHROMA) != 0; plane++) {
            block(out, mb, Macroblock.DC + plane, 0, 4);
        }
        for (int i = 0; i < 8 && (mb.pattern & Mb.CBP_CHROMA_AC) != 0; i++) {
            block(out, mb, Macroblock.CHROMA_AC + i, 1, 16);
        }
    }

    private static void block(BitWriter out, Macroblock mb, int block, int first, int end) {
        CavlcWriter.block(
                out, mb.levels, 16 * block + first, mb.masks[block] >> first, end - first, mb.contexts[block]);
    }

    private void pcm(BitWriter out) {
        out.ue(firstIntraType() + I_PCM).align();
        for (int i = 0; i < 256; i++) {
            out.bits(work.source.luma[work.lumaPos + (i >> 4) * work.stride + (i & 15)], 8);
        }
        for (int i = 0; i < 128; i++) {
            out.bits(work.source.chroma[work.chromaPos + (i >> 3 & 7) * work.stride + 2 * (i & 7) + (i >> 6)], 8);
        }
    }
}
