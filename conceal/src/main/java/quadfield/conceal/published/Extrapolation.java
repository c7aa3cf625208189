package quadfield.conceal.published;

import java.util.List;
import java.util.Set;
import quadfield.conceal.block.Vectors;
import quadfield.conceal.published.BlockRepair.Source;
import quadfield.conceal.published.Holes.State;
import quadfield.kernels.BlockMotion;
import quadfield.kernels.Concealer;
import quadfield.kernels.DamagedPicture;
import quadfield.kernels.DamagedPicture.Reference;
import quadfield.kernels.Kernels;

/**
 * The motion extrapolation of Chiu (2006), which works on the 8x8 vectors of the last two pictures
 * alone. It is made for lost pictures, and fills smaller holes in the same way.
 */
public final class Extrapolation implements Concealer {
    /** The side of a block in quarter samples. */
    private static final int BLOCK = 32;

    private final boolean accelerates;

    /** Creates {@code extrapolate2} if it {@code accelerates}, else {@code extrapolate1}. */
    public Extrapolation(boolean accelerates) {
        this.accelerates = accelerates;
    }

    @Override
    public void conceal(DamagedPicture damaged, Kernels kernels) {
        if (damaged.references().isEmpty()) {
            new Hybrid(Set.of(Hybrid.Step.MATCHING)).conceal(damaged, kernels);
            return;
        }
        List<Reference> past = damaged.references().stream()
                .filter(reference -> reference.distance() > 0)
                .toList();
        Reference last = past.isEmpty() ? damaged.references().get(0) : past.get(0);
        Reference secondLast = past.size() > 1 ? past.get(1) : last;
        Projection projection = new Projection(last, secondLast, accelerates && past.size() > 1);
        BlockRepair repair = new BlockRepair(damaged, kernels, 8);
        for (int block = 0; block < repair.holes.count(); block++) {
            if (repair.holes.state(block) == State.MISSING) {
                repair.compensate(block, projection.source(block));
            }
        }
    }

    /** The blocks of the last picture, moved on to the lost one. */
    private static final class Projection {
        private final Reference last;
        private final Reference secondLast;
        private final int columns;
        private final int rows;
        private final int[] covered;
        private final int[] vectorsX;
        private final int[] vectorsY;

        Projection(Reference last, Reference secondLast, boolean accelerates) {
            this.last = last;
            this.secondLast = secondLast;
            BlockMotion motion = last.motion().get();
            BlockMotion earlier = accelerates ? secondLast.motion().get() : motion;
            columns = motion.columns;
            rows = motion.rows;
            covered = new int[columns * rows];
            vectorsX = new int[covered.length];
            vectorsY = new int[covered.length];
            for (int row = 0; row < rows; row++) {
                for (int column = 0; column < columns; column++) {
                    float vx = velocity(motion, column, row, true);
                    float vy = velocity(motion, column, row, false);
                    int fromColumn = followBack(column, vx, columns);
                    int fromRow = followBack(row, vy, rows);
                    if (accelerates && !motion.isIntra(column, row) && !earlier.isIntra(fromColumn, fromRow)) {
                        vx += vx - velocity(earlier, fromColumn, fromRow, true);
                        vy += vy - velocity(earlier, fromColumn, fromRow, false);
                    }
                    project(column, row, Vectors.round(vx), Vectors.round(vy));
                }
            }
        }

        /** A block that nothing covers is uncovered background. */
        Source source(int block) {
            return covered[block] == 0
                    ? new Source(secondLast, 0, 0)
                    : new Source(last, vectorsX[block], vectorsY[block]);
        }

        /** One component of a block's motion over the time since the last picture; an intra block stays put. */
        private float velocity(BlockMotion motion, int column, int row, boolean horizontal) {
            int list = Vectors.nearerList(motion, column, row);
            if (list < 0) {
                return 0;
            }
            int component = horizontal ? motion.x(column, row, list) : motion.y(column, row, list);
            return Vectors.rescale(component, motion.distance(column, row, list), last.distance());
        }

        /** The column or row of the second-last picture that a block overlaps most. */
        private int followBack(int place, float velocity, int count) {
            float shift = Vectors.rescale(velocity, last.distance(), secondLast.distance()) - velocity;
            return Vectors.clamp(place + Vectors.round(shift / BLOCK), 0, count - 1);
        }

        private void project(int fromColumn, int fromRow, int vx, int vy) {
            int x = fromColumn * BLOCK - vx;
            int y = fromRow * BLOCK - vy;
            int left = Math.floorDiv(x, BLOCK);
            int top = Math.floorDiv(y, BLOCK);
            for (int row = Math.max(top, 0); row < Math.min(top + 2, rows); row++) {
                for (int column = Math.max(left, 0); column < Math.min(left + 2, columns); column++) {
                    int area = (BLOCK - Math.abs(x - column * BLOCK)) * (BLOCK - Math.abs(y - row * BLOCK));
                    int block = row * columns + column;
                    if (area > covered[block]) {
                        covered[block] = area;
                        vectorsX[block] = vx;
                        vectorsY[block] = vy;
                    }
                }
            }
        }
    }
}
