package quadfield.codec.h264.encode;

import java.util.Arrays;
import quadfield.codec.h264.encode.Macroblock.Mode;
import quadfield.kernels.Distance;

/**
 * Chooses how to code a macroblock: the candidate with the least squared error plus lambda times its
 * exact length. The searches' estimates decide which candidates are worth coding on trial.
 */
final class ModeDecision {
    /** The samples, the longest mb_type and the alignment. Nothing longer is chosen, which keeps H.264 A.3.1's limit. */
    private static final int PCM_BITS = 384 * 8 + 16;

    /** A coded macroblock ends a run of skipped ones, which takes a bit or more. */
    private static final int RUN_BITS = 1;

    /** A skip whose error is worth fewer bits than this cannot be beaten by much, and is taken without a search. */
    private static final int SURE_SKIP_BITS = 24;

    /** An estimate that is worth more bits than this foretells a residual. */
    private static final int QUIET_BITS = 200;

    /** These candidates are coded if their estimate is at most this many sixteenths of the best. */
    private static final int WHOLE_MARGIN = 17;

    private static final int INTRA_MARGIN = 20;

    /** Halves are searched unless quarters lose to the whole by more than these bits. */
    private static final int HALVES_BITS = 4;

    /** Quarters are split further only if they already win by these bits. */
    private static final int SPLIT_GAIN_BITS = 8;

    private final Workspace work;
    private final MacroblockWriter writer;
    private final ResidualCoder residual;
    private final InterSearch inter;
    private final IntraSearch intra;
    private final Macroblock skip = new Macroblock(Mode.SKIP);
    private final Macroblock whole = new Macroblock(Mode.INTER_16X16);
    private final Macroblock rows = new Macroblock(Mode.INTER_16X8);
    private final Macroblock columns = new Macroblock(Mode.INTER_8X16);
    private final Macroblock quarters = new Macroblock(Mode.INTER_8X8);
    private final Macroblock split = new Macroblock(Mode.INTER_8X8);
    private final Macroblock spare = new Macroblock(Mode.INTER_8X8);
    private final Macroblock[] partitioned = {rows, columns, quarters, split};
    private final Macroblock intra16x16 = new Macroblock(Mode.INTRA_16X16);
    private final Macroblock intra4x4 = new Macroblock(Mode.INTRA_4X4);
    private final Macroblock pcm = new Macroblock(Mode.PCM);
    private MacroblockPolicy policy = MacroblockPolicy.NONE;
    private Macroblock best = pcm;

    /** The policy's penalty on {@link #best}. */
    private float bestPenalty;

    ModeDecision(Workspace work, MacroblockWriter writer, Reconstructor reconstructor) {
        this.work = work;
        this.writer = writer;
        residual = new ResidualCoder(work);
        inter = new InterSearch(work);
        intra = new IntraSearch(work, residual, reconstructor);
        // Its neighbours count sixteen coefficients in each block (9.2.1).
        Arrays.fill(pcm.masks, 0xffff);
    }

    /** Chooses for the workspace's macroblock. The result is valid until the next call. */
    Macroblock choose(MacroblockPolicy newPolicy) {
        policy = newPolicy;
        best = pcm;
        bestPenalty = 0;
        pcm.address = work.address;
        pcm.cost = work.lambda * PCM_BITS;
        boolean intraOnly = work.references.isEmpty() || policy.forcesIntra(work.address);
        int estimate = intraOnly ? 0 : tryInter();
        // The estimates know nothing of a penalty, so they cannot rule intra out against one.
        boolean open = best == pcm || bestPenalty > work.lambda * SURE_SKIP_BITS;
        if (open || estimate > 0) {
            intra.estimate16x16(intra16x16);
            if (open || 16 * intra16x16.estimate < INTRA_MARGIN * estimate) {
                tryIntra();
            }
        }
        return best;
    }

    /** Returns the least estimate, or 0 if the macroblock is plainly one to skip. */
    private int tryInter() {
        if (inter.skip(skip)) {
            trySkip();
            if (best.cost < work.lambda * SURE_SKIP_BITS) {
                return 0;
            }
        }
        inter.whole(whole);
        // Where a residual is certain, coding can wait until the partitions have been compared.
        boolean quiet = whole.estimate < work.price(QUIET_BITS);
        if (quiet) {
            tryCoding(whole);
            if (best == skip && whole.pattern == 0) {
                return 0;
            }
        }
        int least = searchPartitions();
        if (!quiet && whole.estimate <= least * WHOLE_MARGIN / 16) {
            tryCoding(whole);
        }
        for (Macroblock candidate : partitioned) {
            if (candidate.estimate == least) {
                tryCoding(candidate);
            }
        }
        return least;
    }

    /** Returns the least estimate. Partitionings that are not worth a search get one that rules them out. */
    private int searchPartitions() {
        for (Macroblock candidate : partitioned) {
            candidate.estimate = Integer.MAX_VALUE;
        }
        inter.quarters(quarters);
        if (quarters.estimate < whole.estimate + work.price(HALVES_BITS)) {
            inter.halves(rows, 1, quarters);
            inter.halves(columns, 2, quarters);
        }
        int least = Math.min(whole.estimate, Math.min(rows.estimate, columns.estimate));
        if (quarters.estimate + work.price(SPLIT_GAIN_BITS) < least) {
            inter.subPartitions(split, quarters, spare);
            split.estimate = split.subTypes == 0 ? Integer.MAX_VALUE : split.estimate;
        }
        return Math.min(least, Math.min(quarters.estimate, split.estimate));
    }

    private void trySkip() {
        inter.predict(skip);
        Distance distance = work.kernels.distance();
        byte[] prediction = skip.prediction;
        int luma = distance.ssd(work.source.luma, work.lumaPos, work.stride, prediction, 0, Macroblock.STRIDE, 16, 16);
        int chroma = distance.ssd(
                work.source.chroma,
                work.chromaPos,
                work.stride,
                prediction,
                Macroblock.CHROMA_START,
                Macroblock.STRIDE,
                16,
                8);
        skip.distortion = (float) (luma + chroma);
        offer(skip, 0);
    }

    private void tryCoding(Macroblock mb) {
        inter.predict(mb);
        mb.clearResidual();
        residual.interLuma(mb);
        if (mb == whole || mb.distortion + work.lambda * (float) writer.length(mb) < best.cost) {
            residual.chroma(mb, mb.prediction, Macroblock.CHROMA_START, Macroblock.STRIDE);
            offer(mb, writer.length(mb) + RUN_BITS);
        }
    }

    private void tryIntra() {
        intra.codeChroma(intra16x16, intra4x4);
        intra.code16x16(intra16x16);
        offer(intra16x16, writer.length(intra16x16) + RUN_BITS);
        if (intra.code4x4(intra4x4, best.cost)) {
            offer(intra4x4, writer.length(intra4x4) + RUN_BITS);
        }
    }

    private void offer(Macroblock mb, int bits) {
        mb.address = work.address;
        float penalty = 0;
        if (policy != MacroblockPolicy.NONE && !mb.mode.isIntra()) {
            mb.sad = work.kernels
                    .distance()
                    .sad(work.source.luma, work.lumaPos, work.stride, mb.prediction, 0, Macroblock.STRIDE, 16, 16);
            penalty = policy.penalty(mb);
        }
        mb.cost = mb.distortion + penalty + work.lambda * (float) bits;
        if (mb.cost < best.cost && bits <= PCM_BITS) {
            best = mb;
            bestPenalty = penalty;
        }
    }
}
