package quadfield.codec.h264.entropy;

import quadfield.codec.bits.BitReader;
import quadfield.codec.bits.SyntaxException;
import quadfield.codec.h264.picture.Mb;
import quadfield.codec.h264.picture.Motion;
import quadfield.codec.h264.picture.Slice;
import quadfield.codec.h264.syntax.SliceHeader;

/**
 * Slice data in Exp-Golomb codes and CAVLC (H.264 9.1), in one piece or in partitions: A for all but
 * the residual, B for the residual of intra macroblocks and C for that of inter ones.
 */
final class CavlcReader implements SyntaxReader {
    private static final int B = 1;
    private static final int C = 2;
    private static final int RUN_UNREAD = -1;

    private final BitReader in = new BitReader();
    private final BitReader[] partitions = {in, new BitReader(), new BitReader()};
    private final Coefficients coefficients;
    private final CavlcResidual residual;
    private int sliceType;
    private boolean hasChroma;
    private boolean partitioned;
    private boolean constrainedIntraPred;
    private int skipRun;

    /** A bit for each partition that is missing or can no longer be followed. */
    private int lostPartitions;

    CavlcReader(Neighbourhood around, Coefficients coefficients) {
        this.coefficients = coefficients;
        residual = new CavlcResidual(around, coefficients);
    }

    @Override
    public void beginSlice(Slice slice, byte[] data) {
        SliceHeader header = slice.header;
        sliceType = header.type();
        hasChroma = header.sps().hasChroma();
        partitioned = header.sliceId() >= 0;
        constrainedIntraPred = header.pps().constrainedIntraPred();
        skipRun = RUN_UNREAD;
        lostPartitions = 0;
        residual.beginSlice();
        for (int i = 0; i < partitions.length; i++) {
            partitions[i].reset(data, slice.start(i), slice.end(i));
            lostPartitions |= slice.has(i) ? 0 : 1 << i;
        }
    }

    @Override
    public int position() {
        return in.position();
    }

    @Override
    public boolean mbSkipped() {
        if (skipRun == RUN_UNREAD) {
            skipRun = in.ue("mb_skip_run", Integer.MAX_VALUE);
        }
        return skipRun-- > 0;
    }

    @Override
    public boolean mbFieldDecodingFlag() {
        return in.flag();
    }

    @Override
    public int mbType() {
        return in.ue(
                "mb_type",
                I_PCM + (sliceType == SliceHeader.P ? INTRA_IN_P : sliceType == SliceHeader.B ? INTRA_IN_B : 0));
    }

    @Override
    public int subMbType() {
        return in.ue("sub_mb_type", sliceType == SliceHeader.P ? 3 : 12);
    }

    @Override
    public boolean transformSize8x8Flag() {
        return in.flag();
    }

    @Override
    public int intraPredMode(int predicted) {
        int bits = (int) (in.window() >>> 60);
        in.skip(bits >= 8 ? 1 : 4);
        return bits >= 8 ? predicted : SyntaxReader.otherMode(bits, predicted);
    }

    @Override
    public int intraChromaPredMode() {
        return in.ue("intra_chroma_pred_mode", 3);
    }

    @Override
    public int refIdx(int max, long left, long top) {
        return max == 1 ? 1 - in.bits(1) : in.ue("ref_idx", max);
    }

    @Override
    public int mvd(long left, long top) {
        int x = in.se();
        return Motion.vector(x, in.se());
    }

    @Override
    public int codedBlockPattern(boolean intra) {
        byte[] table;
        if (hasChroma) {
            table = intra ? CavlcTables.CBP_INTRA : CavlcTables.CBP_INTER;
        } else {
            table = intra ? CavlcTables.CBP_INTRA_MONOCHROME : CavlcTables.CBP_INTER_MONOCHROME;
        }
        return table[in.ue("the code of coded_block_pattern", table.length - 1)];
    }

    @Override
    public int mbQpDelta() {
        return in.se("mb_qp_delta", -26, 25);
    }

    @Override
    public boolean pcm() {
        return residual(Mb.INTRA | Mb.PCM);
    }

    @Override
    public boolean residual(int type) {
        if (partitioned) {
            return fromPartition(type);
        }
        read(in, type, false);
        return true;
    }

    private void read(BitReader from, int type, boolean intraOnly) {
        if ((type & Mb.PCM) != 0) {
            coefficients.readPcm(from, hasChroma);
            residual.fill(16);
        } else {
            residual.read(from, type, intraOnly);
        }
    }

    private boolean fromPartition(int type) {
        int partition = (type & Mb.INTRA) != 0 ? B : C;
        if ((lostPartitions >> partition & 1) == 0) {
            try {
                read(partitions[partition], type, partition == B && constrainedIntraPred);
                return true;
            } catch (SyntaxException e) {
                coefficients.discard();
            }
        }
        // Each partition's code tables are chosen by the other's counts, unless intra is constrained.
        lostPartitions |= partition == C && constrainedIntraPred ? 1 << C : 1 << B | 1 << C;
        residual.fill(0);
        return false;
    }

    @Override
    public void noResidual() {
        residual.fill(0);
    }

    @Override
    public boolean endOfSlice() {
        return skipRun <= 0 && !in.hasMore();
    }
}
