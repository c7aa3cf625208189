package quadfield.kernels.vector;

import static jdk.incubator.vector.VectorOperators.ASHR;
import static quadfield.kernels.DeblockThresholds.alpha;
import static quadfield.kernels.DeblockThresholds.beta;
import static quadfield.kernels.vector.EdgeLanes.CHANGED;
import static quadfield.kernels.vector.EdgeLanes.FILTERED;
import static quadfield.kernels.vector.EdgeLanes.LIMIT;
import static quadfield.kernels.vector.EdgeLanes.P0;
import static quadfield.kernels.vector.EdgeLanes.P1;
import static quadfield.kernels.vector.EdgeLanes.Q0;
import static quadfield.kernels.vector.EdgeLanes.Q1;
import static quadfield.kernels.vector.EdgeLanes.REACH;
import static quadfield.kernels.vector.EdgeLanes.SUM;
import static quadfield.kernels.vector.EdgeLanes.TRANSPOSED;
import static quadfield.kernels.vector.EdgeLanes.TWO;
import static quadfield.kernels.vector.EdgeLanes.WIDE;
import static quadfield.kernels.vector.EdgeLanes.X2;
import static quadfield.kernels.vector.EdgeLanes.delta;
import static quadfield.kernels.vector.EdgeLanes.distance;
import static quadfield.kernels.vector.EdgeLanes.limit;
import static quadfield.kernels.vector.EdgeLanes.narrow;
import static quadfield.kernels.vector.EdgeLanes.offset;
import static quadfield.kernels.vector.EdgeLanes.outward;
import static quadfield.kernels.vector.EdgeLanes.sample;
import static quadfield.kernels.vector.EdgeLanes.select;
import static quadfield.kernels.vector.EdgeLanes.storeNear;
import static quadfield.kernels.vector.EdgeLanes.within;
import static quadfield.kernels.vector.Strips.ONE;
import static quadfield.kernels.vector.Strips.WIDTH;
import static quadfield.kernels.vector.Strips.ZERO;
import static quadfield.kernels.vector.Strips.clip;
import static quadfield.kernels.vector.Strips.constant;
import static quadfield.kernels.vector.Strips.exact;
import static quadfield.kernels.vector.Strips.load;
import static quadfield.kernels.vector.Strips.mean;
import static quadfield.kernels.vector.Strips.store;
import static quadfield.kernels.vector.Transposition.ROW;
import static quadfield.kernels.vector.Wide.alternating;
import static quadfield.kernels.vector.Wide.storePairs;

import java.util.List;
import jdk.incubator.vector.ShortVector;
import quadfield.kernels.Drill;

/**
 * The filters for one vector of lines across an edge (H.264 8.7.2.2 to 8.7.2.4), with q0 at {@code pos}.
 * A luma filter takes rows of a plane or, with stride {@link EdgeLanes#TRANSPOSED}, of a transposed macroblock.
 */
final class EdgeFilters {
    private final short[] lanes = new short[EdgeLanes.SIZE];
    private final Stage gate = new Gate(lanes);
    private final Stage outer = new Outer(lanes);
    private final Stage inner = new Inner(lanes);
    private final Stage normalChroma = new NormalChroma(lanes);
    private final Stage strongChroma = new StrongChroma(lanes);
    private final Stage strongMiddle = new StrongMiddle(lanes);
    private final Stage strongNear = new StrongNear(lanes);
    private final Stage strongFar = new StrongFar(lanes);

    List<Drill> drills() {
        int pos = 4 * ROW;
        byte[] plane = new byte[2 * pos];
        return List.of(
                gate.drill(plane, pos, ROW, TRANSPOSED),
                outer.drill(plane, pos, ROW, TRANSPOSED),
                inner.drill(plane, pos, ROW, TRANSPOSED),
                normalChroma.drill(plane, pos, ROW),
                strongChroma.drill(plane, pos, ROW),
                strongMiddle.drill(plane, pos, ROW, TRANSPOSED),
                strongNear.drill(plane, pos, ROW, TRANSPOSED),
                strongFar.drill(plane, pos, ROW, TRANSPOSED));
    }

    /** Strengths 0 to 3, by the {@link EdgeLimits#SELECTORS} at {@code selectors}. */
    void normalLuma(byte[] a, int pos, int stride, int selectors, int thresholds) {
        Stage.run(gate, a, pos, stride, twice(alpha(thresholds)), twice(beta(thresholds)));
        Stage.run(outer, a, pos, stride, selectors, thresholds);
        Stage.run(inner, a, pos, stride, 0, 0);
    }

    /** Strength 4. */
    void strongLuma(byte[] a, int pos, int stride, int thresholds) {
        int alpha = alpha(thresholds);
        int beta = beta(thresholds);
        Stage.run(gate, a, pos, stride, twice(alpha), twice(beta));
        Stage.run(strongMiddle, a, pos, stride, alpha, beta);
        Stage.run(strongNear, a, pos, stride, 0, 0);
        Stage.run(strongFar, a, pos, stride, 0, 0);
    }

    /** Rows of interleaved Cb and Cr, at strength 4 or else as {@link #normalLuma}. */
    void chroma(byte[] a, int pos, int stride, boolean strong, int selectors, int thresholds) {
        int cr = thresholds >>> 16;
        int limits = EdgeLimits.limits(thresholds) | EdgeLimits.limits(cr) << 16;
        Stage.run(gate, a, pos, stride, alpha(thresholds) | alpha(cr) << 16, beta(thresholds) | beta(cr) << 16);
        Stage.run(strong ? strongChroma : normalChroma, a, pos, stride, selectors, limits);
    }

    private static int twice(int threshold) {
        return threshold | threshold << 16;
    }

    /** Loads the four middle samples, and decides which lines to filter. Even and odd lanes have their own thresholds. */
    private static final class Gate extends Stage {
        Gate(short[] lanes) {
            super(lanes);
        }

        @Override
        void apply(byte[] a, int pos, int stride, int alphas, int betas) {
            if (pos == IDLE) {
                return;
            }
            short[] lanes = this.lanes;
            // Not the constant: JDK 17 boxes a vector that a loop merges with a ready-made object.
            ShortVector roughness = constant(0);
            ShortVector step = roughness;
            for (int side = 0; side < 2; side++) {
                ShortVector x0 = sample(a, pos, stride, offset(side, 0));
                ShortVector x1 = sample(a, pos, stride, offset(side, 1));
                x0.intoArray(lanes, P0 + side * WIDTH);
                x1.intoArray(lanes, P1 + side * WIDTH);
                roughness = distance(x1, x0).max(exact(roughness));
                step = x0.sub(exact(step));
            }
            ShortVector calm = exact(roughness).sub(alternating(betas));
            calm.and(exact(step).abs().sub(alternating(alphas)))
                    .lanewise(ASHR, 15)
                    .intoArray(lanes, FILTERED);
        }
    }

    /** Works out tC for luma below strength 4, and where p1 and q1 would go and how far they may. */
    private static final class Outer extends Stage {
        Outer(short[] lanes) {
            super(lanes);
        }

        @Override
        void apply(byte[] a, int pos, int stride, int selectors, int thresholds) {
            if (pos == IDLE) {
                return;
            }
            short[] lanes = this.lanes;
            ShortVector beta = constant(beta(thresholds));
            ShortVector limit =
                    limit(selectors, constant(EdgeLimits.limits(thresholds))).and(load(lanes, FILTERED));
            ShortVector tc0 = limit.sub(ONE).max(ZERO);
            ShortVector mean = mean(load(lanes, P0), load(lanes, Q0));
            ShortVector tc = tc0;
            for (int side = 0; side < 2; side++) {
                ShortVector x2 = sample(a, pos, stride, offset(side, 2));
                ShortVector flat =
                        distance(x2, load(lanes, P0 + side * WIDTH)).sub(beta).lanewise(ASHR, 15);
                tc0.and(flat).intoArray(lanes, REACH + side * WIDTH);
                x2.add(mean).lanewise(ASHR, 1).intoArray(lanes, CHANGED + side * WIDTH);
                tc = exact(tc).sub(flat);
            }
            // Twice the limit is 0 for a line that is not filtered, and otherwise at least tC.
            exact(tc).min(limit.add(limit)).intoArray(lanes, LIMIT);
        }
    }

    /** Limits the changes to luma below strength 4, and stores all four samples. */
    private static final class Inner extends Stage {
        Inner(short[] lanes) {
            super(lanes);
        }

        @Override
        void apply(byte[] a, int pos, int stride, int first, int second) {
            if (pos == IDLE) {
                return;
            }
            short[] lanes = this.lanes;
            ShortVector p0 = load(lanes, P0);
            ShortVector q0 = load(lanes, Q0);
            ShortVector change = within(delta(load(lanes, P1), p0, q0, load(lanes, Q1)), load(lanes, LIMIT));
            for (int side = 0; side < 2; side++) {
                int row = side * WIDTH;
                ShortVector x1 = load(lanes, P1 + row);
                ShortVector reach = load(lanes, REACH + row);
                x1 = load(lanes, CHANGED + row).min(x1.add(reach)).max(x1.sub(reach));
                storeNear(a, pos, stride, side, clip(exact(change).add(side == 0 ? p0 : q0)), x1);
                change = exact(change).neg();
            }
        }
    }

    /** Filters chroma below strength 4. */
    private static final class NormalChroma extends Stage {
        NormalChroma(short[] lanes) {
            super(lanes);
        }

        @Override
        void apply(byte[] a, int pos, int stride, int selectors, int limits) {
            if (pos == IDLE) {
                return;
            }
            short[] lanes = this.lanes;
            ShortVector tc = limit(selectors, alternating(limits)).and(load(lanes, FILTERED));
            ShortVector p0 = load(lanes, P0);
            ShortVector q0 = load(lanes, Q0);
            ShortVector change = within(delta(load(lanes, P1), p0, q0, load(lanes, Q1)), tc);
            store(a, pos - stride, clip(p0.add(change)));
            store(a, pos, clip(q0.sub(change)));
        }
    }

    /** Filters chroma at strength 4. */
    private static final class StrongChroma extends Stage {
        StrongChroma(short[] lanes) {
            super(lanes);
        }

        @Override
        void apply(byte[] a, int pos, int stride, int first, int second) {
            if (pos == IDLE) {
                return;
            }
            short[] lanes = this.lanes;
            ShortVector p1 = load(lanes, P1);
            ShortVector p0 = load(lanes, P0);
            ShortVector q0 = load(lanes, Q0);
            ShortVector q1 = load(lanes, Q1);
            ShortVector filtered = load(lanes, FILTERED);
            ShortVector outer = p1.add(q1).add(TWO);
            store(a, pos - stride, select(filtered, narrow(outer, p1, p0), p0));
            store(a, pos, select(filtered, narrow(outer, q1, q0), q0));
        }
    }

    /** Decides where luma at strength 4 changes three samples of a side, and works out x1. */
    private static final class StrongMiddle extends Stage {
        StrongMiddle(short[] lanes) {
            super(lanes);
        }

        @Override
        void apply(byte[] a, int pos, int stride, int alpha, int beta) {
            if (pos == IDLE) {
                return;
            }
            short[] lanes = this.lanes;
            ShortVector p0 = load(lanes, P0);
            ShortVector q0 = load(lanes, Q0);
            ShortVector small = distance(p0, q0).sub(constant((alpha >> 2) + 2)).and(load(lanes, FILTERED));
            ShortVector inner = p0.add(q0).add(TWO);
            ShortVector betas = constant(beta);
            for (int side = 0; side < 2; side++) {
                int row = side * WIDTH;
                ShortVector x2 = sample(a, pos, stride, offset(side, 2));
                ShortVector x1 = load(lanes, P1 + row);
                ShortVector wide = distance(x2, load(lanes, P0 + row))
                        .sub(betas)
                        .and(small)
                        .lanewise(ASHR, 15);
                ShortVector sum = x2.add(x1).add(inner);
                select(wide, sum.lanewise(ASHR, 2), x1).intoArray(lanes, CHANGED + row);
                x2.intoArray(lanes, X2 + row);
                wide.intoArray(lanes, WIDE + row);
                sum.intoArray(lanes, SUM + row);
            }
        }
    }

    /** Works out x0 for luma at strength 4, and stores it with x1. */
    private static final class StrongNear extends Stage {
        StrongNear(short[] lanes) {
            super(lanes);
        }

        @Override
        void apply(byte[] a, int pos, int stride, int first, int second) {
            if (pos == IDLE) {
                return;
            }
            short[] lanes = this.lanes;
            ShortVector outer = load(lanes, P1).add(load(lanes, Q1)).add(TWO);
            ShortVector middle = load(lanes, P0).add(load(lanes, Q0)).add(outer);
            for (int side = 0; side < 2; side++) {
                int row = side * WIDTH;
                ShortVector x0 = load(lanes, P0 + row);
                x0 = select(load(lanes, FILTERED), narrow(outer, load(lanes, P1 + row), x0), x0);
                x0 = select(
                        load(lanes, WIDE + row),
                        load(lanes, SUM + row).add(middle).lanewise(ASHR, 3),
                        x0);
                storeNear(a, pos, stride, side, x0, load(lanes, CHANGED + row));
            }
        }
    }

    /** Works out and stores x2 for luma at strength 4. */
    private static final class StrongFar extends Stage {
        StrongFar(short[] lanes) {
            super(lanes);
        }

        @Override
        void apply(byte[] a, int pos, int stride, int first, int second) {
            if (pos == IDLE) {
                return;
            }
            short[] lanes = this.lanes;
            for (int side = 0; side < 2; side++) {
                int row = side * WIDTH;
                ShortVector x3 = sample(a, pos, stride, offset(side, 3));
                ShortVector x2 = load(lanes, X2 + row);
                ShortVector sum =
                        load(lanes, SUM + row).lanewise(ASHR, 1).add(x3).add(x2).add(ONE);
                x2 = select(load(lanes, WIDE + row), sum.lanewise(ASHR, 2), x2);
                if (stride == TRANSPOSED) {
                    storePairs(a, pos + (3 * side - 2) * ROW, outward(side, x2, x3));
                } else {
                    store(a, pos + offset(side, 2) * stride, x2);
                }
            }
        }
    }
}
