package quadfield.conceal.published;

import java.util.PriorityQueue;
import java.util.function.IntUnaryOperator;
import quadfield.conceal.block.Side;
import quadfield.conceal.published.Holes.State;

/** The missing blocks that have a good side, the highest rank first and in raster order among equals. */
final class Frontier {
    private static final int NOT_QUEUED = Integer.MIN_VALUE;

    private final Holes holes;
    private final IntUnaryOperator rank;
    private final int[] ranks;
    private final PriorityQueue<Long> queue = new PriorityQueue<>();

    /** Starts at the edge of every hole. A block is ranked anew whenever a neighbour is repaired. */
    Frontier(Holes holes, IntUnaryOperator rank) {
        this.holes = holes;
        this.rank = rank;
        ranks = new int[holes.count()];
        for (int block = 0; block < ranks.length; block++) {
            ranks[block] = NOT_QUEUED;
            offer(block);
        }
    }

    /** Takes the next block, or -1. A block that is left missing comes again when a neighbour is repaired. */
    int next() {
        while (!queue.isEmpty()) {
            long entry = queue.remove();
            int block = (int) entry;
            if (ranks[block] == -(int) (entry >> 32) && holes.state(block) == State.MISSING) {
                ranks[block] = NOT_QUEUED;
                return block;
            }
        }
        return -1;
    }

    void markRepaired(int block) {
        holes.markRepaired(block);
        for (Side side : Side.ALL) {
            offer(holes.neighbour(block, side));
        }
    }

    private void offer(int block) {
        if (holes.state(block) == State.MISSING && !holes.goodSides(block).isEmpty()) {
            ranks[block] = rank.applyAsInt(block);
            queue.add((long) -ranks[block] << 32 | block);
        }
    }
}
