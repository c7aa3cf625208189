package quadfield.kernels.vector;

import static jdk.incubator.vector.VectorOperators.ASHR;
import static jdk.incubator.vector.VectorOperators.LSHL;
import static quadfield.kernels.vector.Strips.ZERO;
import static quadfield.kernels.vector.Strips.load;
import static quadfield.kernels.vector.Strips.store;

import java.util.List;
import jdk.incubator.vector.ShortVector;
import quadfield.kernels.Drill;
import quadfield.kernels.PostFilter;
import quadfield.kernels.inter.BlockKernel;

/**
 * The deblocking filter of H.263 J.3, a whole horizontal edge at a time. Vertical edges stay packed: with
 * four samples to a line, transposing them would cost more than filtering.
 */
final class VectorPostFilter implements PostFilter {
    private static final int ROW = 16;

    private final short[] reaches = new short[ROW];
    private final BlockKernel inner = new Inner(reaches);
    private final BlockKernel outer = new Outer(reaches);
    private final PostFilter packed;

    VectorPostFilter(PostFilter packed) {
        this.packed = packed;
    }

    static List<Drill> drills() {
        short[] reaches = new short[ROW];
        return List.of(BlockDrill.dense(new Inner(reaches), MAX_STRENGTH), BlockDrill.dense(new Outer(reaches), 0));
    }

    @Override
    public void horizontalEdge(byte[] plane, int pos, int stride, int strength) {
        // Two kernels, because one would pass C2's inlining budget. The source position counts their lanes.
        BlockKernel.run(inner, plane, pos - 2 * stride, stride, plane, 0, 0, ROW, 4, strength);
        BlockKernel.run(outer, plane, pos - 2 * stride, stride, plane, 0, 0, ROW, 4, 0);
    }

    @Override
    public void verticalEdge(byte[] plane, int pos, int stride, boolean interleaved, int strength) {
        packed.verticalEdge(plane, pos, stride, interleaved, strength);
    }

    private static ShortVector within(ShortVector value, ShortVector limit) {
        return value.min(limit).max(ZERO.sub(limit));
    }

    private static int lane(int srcPos) {
        return srcPos & (ROW - Strips.WIDTH);
    }

    /** Filters the middle two of four rows in place, and notes how far it moved them. Its mode is the strength. */
    private static final class Inner extends BlockKernel {
        private final short[] reaches;

        Inner(short[] reaches) {
            super(Strips.WIDTH);
            this.reaches = reaches;
        }

        @Override
        protected void strip(
                byte[] dst, int dstPos, int dstStride, byte[] src, int srcPos, int srcStride, int height, int mode) {
            if (height == 0) {
                return;
            }
            ShortVector span = load(dst, dstPos).sub(load(dst, dstPos + 3 * dstStride));
            ShortVector b = load(dst, dstPos + dstStride);
            ShortVector c = load(dst, dstPos + 2 * dstStride);
            ShortVector step = c.sub(b).lanewise(LSHL, 2).add(span);
            ShortVector jump = step.abs().lanewise(ASHR, 3);
            ShortVector reach = Strips.constant(2 * mode).sub(jump).max(ZERO).min(jump);
            reach.intoArray(reaches, lane(srcPos));
            ShortVector change = within(step, reach);
            // A loop, since a second store would take the kernel to the inlining cutoff.
            ShortVector moved = b.add(change);
            for (int row = 1; row <= 2; row++) {
                store(dst, dstPos + row * dstStride, Strips.clip(Strips.exact(moved)));
                moved = c.sub(change);
            }
        }
    }

    /** Filters the first and the last of the four rows, by at most half as much. */
    private static final class Outer extends BlockKernel {
        private final short[] reaches;

        Outer(short[] reaches) {
            super(Strips.WIDTH);
            this.reaches = reaches;
        }

        @Override
        protected void strip(
                byte[] dst, int dstPos, int dstStride, byte[] src, int srcPos, int srcStride, int height, int mode) {
            if (height == 0) {
                return;
            }
            ShortVector a = load(dst, dstPos);
            ShortVector d = load(dst, dstPos + 3 * dstStride);
            ShortVector span = a.sub(d);
            ShortVector reach = load(reaches, lane(srcPos));
            ShortVector half = span.max(d.sub(a)).lanewise(ASHR, 1);
            ShortVector change = within(span, half.min(reach).lanewise(ASHR, 1));
            store(dst, dstPos, a.sub(change));
            store(dst, dstPos + 3 * dstStride, d.add(change));
        }
    }
}
