package quadfield.conceal.published;

import java.util.ArrayDeque;
import java.util.Deque;
import quadfield.conceal.block.Side;
import quadfield.conceal.published.BlockRepair.Match;
import quadfield.conceal.published.Holes.State;
import quadfield.kernels.Concealer;
import quadfield.kernels.DamagedPicture;
import quadfield.kernels.Kernels;

/**
 * The method of Tseng (2011): boundary matching in order of confidence, where doubtful and flat
 * blocks wait so that nothing leans on them. Only the outline is published; the formulas are ours.
 */
public final class Priority implements Concealer {
    /** The ring error, in grey levels, at which a repair is worth half a block that arrived. */
    private static final float HALF_TRUST_ERROR = 8;

    /** The {@link BlockRepair#texture} of one side below which it is flat: about a grey level per sample. */
    private static final int FLAT = 90;

    /** Confidences are ranked to this many parts. */
    private static final int RANKS = 1024;

    @Override
    public void conceal(DamagedPicture damaged, Kernels kernels) {
        BlockRepair repair = new BlockRepair(damaged, kernels, 16);
        new Run(repair).repairAll();
        repair.fillRest();
    }

    /** The state of the method for one picture. */
    private static final class Run {
        private final BlockRepair repair;
        private final Holes holes;
        private final float[] trust;
        private final boolean[] waiting;
        private final Deque<Integer> doubtful = new ArrayDeque<>();
        private final Deque<Integer> flat = new ArrayDeque<>();

        Run(BlockRepair repair) {
            this.repair = repair;
            holes = repair.holes;
            trust = new float[holes.count()];
            waiting = new boolean[holes.count()];
            for (int block = 0; block < trust.length; block++) {
                trust[block] = holes.state(block) == State.RECEIVED ? 1 : 0;
            }
        }

        void repairAll() {
            Frontier frontier = new Frontier(holes, block -> (int) (RANKS * confidence(block)));
            while (true) {
                for (int block = frontier.next(); block >= 0; block = frontier.next()) {
                    if (!waiting[block] && repair(block)) {
                        frontier.markRepaired(block);
                    }
                }
                Integer served = doubtful.isEmpty() ? flat.poll() : doubtful.poll();
                if (served == null) {
                    return;
                }
                repair(served);
                frontier.markRepaired(served);
            }
        }

        /** Repairs the block, or puts it in a pool and returns false. No block waits twice. */
        private boolean repair(int block) {
            boolean mayWait = !waiting[block];
            if (mayWait && repair.texture(block) < FLAT * holes.goodSides(block).size()) {
                return defer(block, flat);
            }
            if (!repair.isTemporal()) {
                repair.interpolate(block, SpatialRule.WEIGHTED);
                trust[block] = confidence(block);
                return true;
            }
            Match match = repair.match(block);
            float quality = HALF_TRUST_ERROR / (HALF_TRUST_ERROR + match.error());
            if (mayWait && quality < confidence(block)) {
                return defer(block, doubtful);
            }
            repair.compensate(block, match.source());
            trust[block] = quality * confidence(block);
            return true;
        }

        private boolean defer(int block, Deque<Integer> pool) {
            waiting[block] = true;
            pool.add(block);
            return false;
        }

        /** The mean trust in the four neighbours, from 0 to 1. */
        private float confidence(int block) {
            float sum = 0;
            for (Side side : Side.ALL) {
                int neighbour = holes.neighbour(block, side);
                sum += neighbour < 0 ? 0 : trust[neighbour];
            }
            return sum / 4;
        }
    }
}
