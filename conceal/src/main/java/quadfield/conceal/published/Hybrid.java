package quadfield.conceal.published;

import java.util.Set;
import java.util.function.IntUnaryOperator;
import quadfield.conceal.block.Vectors;
import quadfield.conceal.published.BlockRepair.Match;
import quadfield.conceal.published.Holes.State;
import quadfield.kernels.Concealer;
import quadfield.kernels.DamagedPicture;
import quadfield.kernels.Kernels;
import quadfield.kernels.Picture;

/**
 * The ladder of Huang (2004). With no step it is {@code copy}, with {@link Step#MATCHING} alone it is
 * {@code bma}, and with all it is {@code hybrid}.
 */
public final class Hybrid implements Concealer {
    /** What each rung adds to copying, in the published order. Any set of them works. */
    public enum Step {
        /** Boundary matching in inter pictures, and weighted interpolation in intra pictures. */
        MATCHING,
        /** Interpolate where the ring matches badly. */
        MISMATCH_TEST,
        /** Interpolate where the neighbours' vectors are large. */
        MOTION_TEST,
        /** Interpolate where most neighbours are intra. */
        INTRA_TEST,
        /** Decide for each 8x8 block, first those with the most good sides. */
        SMALL_BLOCKS,
        /** Replace each repaired luma sample by the mean of the 3x3 around it. */
        SMOOTHING
    }

    /** In grey levels. The thresholds are not published; docs/concealment.md says how these were chosen. */
    private static final int MISMATCH_LIMIT = 40;

    /** In quarter samples. */
    private static final int MOTION_LIMIT = 128;

    private final Set<Step> steps;

    public Hybrid(Set<Step> steps) {
        this.steps = Set.copyOf(steps);
    }

    @Override
    public void conceal(DamagedPicture damaged, Kernels kernels) {
        boolean small = steps.contains(Step.SMALL_BLOCKS);
        BlockRepair repair = new BlockRepair(damaged, kernels, small ? 8 : 16);
        Holes holes = repair.holes;
        Frontier frontier = new Frontier(holes, small ? block -> goodSides(holes, block) : fromBothEnds(holes));
        int repaired = 0;
        for (int block = frontier.next(); block >= 0; block = frontier.next(), repaired++) {
            repair(repair, block);
            frontier.markRepaired(block);
        }
        repair.fillRest();
        if (repaired > 0 && steps.contains(Step.SMOOTHING)) {
            smooth(damaged.picture(), holes);
        }
    }

    private void repair(BlockRepair repair, int block) {
        boolean matching = steps.contains(Step.MATCHING);
        if (!repair.isTemporal()) {
            repair.interpolate(block, matching ? SpatialRule.WEIGHTED : SpatialRule.NEAREST);
        } else if (steps.isEmpty()) {
            repair.compensate(block, repair.still());
        } else {
            Match match = repair.match(block);
            if (distrusts(match)) {
                repair.interpolate(block, SpatialRule.WEIGHTED);
            } else {
                repair.compensate(block, matching ? match.source() : repair.still());
            }
        }
    }

    private boolean distrusts(Match match) {
        return steps.contains(Step.MISMATCH_TEST) && match.error() > MISMATCH_LIMIT
                || steps.contains(Step.MOTION_TEST) && match.motion() > MOTION_LIMIT
                || steps.contains(Step.INTRA_TEST) && match.mostlyIntra();
    }

    /** A side that arrived counts twice as much as a repaired one. */
    private static int goodSides(Holes holes, int block) {
        return 2 * holes.sides(block, State.RECEIVED).size()
                + holes.sides(block, State.REPAIRED).size();
    }

    /** Ranks a block by its nearness to either end of its run of lost blocks. */
    private static IntUnaryOperator fromBothEnds(Holes holes) {
        int[] ranks = new int[holes.count()];
        for (int start = 0, end = 0; start < ranks.length; start = ++end) {
            while (holes.state(end) == State.MISSING) {
                end++;
            }
            for (int block = start; block < end; block++) {
                ranks[block] = -Math.min(block - start, end - 1 - block);
            }
        }
        return block -> ranks[block];
    }

    private static void smooth(Picture picture, Holes holes) {
        byte[] before = picture.luma.clone();
        for (int block = 0; block < holes.count(); block++) {
            if (holes.state(block) == State.REPAIRED) {
                for (int y = holes.y(block); y < holes.y(block) + holes.size; y++) {
                    for (int x = holes.x(block); x < holes.x(block) + holes.size; x++) {
                        picture.luma[picture.lumaAt(x, y)] = (byte) mean(picture, before, x, y);
                    }
                }
            }
        }
    }

    private static int mean(Picture picture, byte[] luma, int x, int y) {
        int left = x > 0 ? -1 : 0;
        int right = x + 1 < picture.width ? 1 : 0;
        int sum = 4;
        for (int row = y - 1; row <= y + 1; row++) {
            int at = picture.lumaAt(x, Vectors.clamp(row, 0, picture.height - 1));
            sum += (luma[at + left] & 0xff) + (luma[at] & 0xff) + (luma[at + right] & 0xff);
        }
        return sum / 9;
    }
}
