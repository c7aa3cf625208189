package quadfield.kernels.vector;

import static jdk.incubator.vector.VectorOperators.ADD;
import static jdk.incubator.vector.VectorOperators.LSHR;
import static quadfield.kernels.vector.Strips.AS_SHORTS;
import static quadfield.kernels.vector.Strips.SHORTS;
import static quadfield.kernels.vector.Strips.WIDTH;
import static quadfield.kernels.vector.Strips.load;

import jdk.incubator.vector.ShortVector;
import jdk.incubator.vector.VectorMask;
import jdk.incubator.vector.VectorShuffle;
import quadfield.kernels.inter.BlockKernel;

/** SATD of blocks that are whole {@link Strips} wide. It takes two passes, since one would be too large for C2 to inline. */
final class VectorHadamard extends SumKernel {
    private static final ShortVector SIGNS = Strips.constant(1).blend((short) -1, VectorMask.fromLong(SHORTS, 0xaaaa));
    private static final VectorShuffle<Short> NEIGHBOUR = VectorShuffle.fromOp(SHORTS, lane -> lane ^ 1);
    private static final VectorShuffle<Short> OTHER_PAIR = VectorShuffle.fromOp(SHORTS, lane -> lane ^ 2);

    private final short[] strip = new short[16 * WIDTH];

    private final BlockKernel columns = new Columns(strip);

    VectorHadamard() {
        super(WIDTH);
    }

    /** Half of |p + q| + |p - q| is the larger of |p| and |q|, which saves the last butterfly. Two lanes get each. */
    @Override
    protected void strip(byte[] a, int aPos, int aStride, byte[] b, int bPos, int bStride, int height, int mode) {
        run(columns, a, aPos, aStride, b, bPos, bStride, WIDTH, height, 0);
        if (height == 0) {
            return;
        }
        ShortVector sums = Strips.constant(0);
        for (int at = 0; at != WIDTH * height; at += WIDTH) {
            ShortVector row = load(strip, at);
            ShortVector pairs =
                    row.mul(SIGNS).add(AS_SHORTS.cast(row.rearrange(NEIGHBOUR))).abs();
            sums = pairs.max(AS_SHORTS.cast(pairs.rearrange(OTHER_PAIR))).add(Strips.exact(sums));
        }
        sums = Strips.exact(sums);
        total += (sums.and(Strips.MAX_SAMPLE).reduceLanes(ADD)
                        + 256 * sums.lanewise(LSHR, 8).reduceLanes(ADD))
                / 2;
    }

    /** The first pass, which transforms the columns of the differences. */
    private static final class Columns extends BlockKernel {
        private final short[] strip;

        Columns(short[] strip) {
            super(WIDTH);
            this.strip = strip;
        }

        @Override
        protected void strip(byte[] a, int aPos, int aStride, byte[] b, int bPos, int bStride, int height, int mode) {
            for (int at = 0; at != WIDTH * height; at += 4 * WIDTH, aPos += 4 * aStride, bPos += 4 * bStride) {
                ShortVector row0 = load(a, aPos).sub(load(b, bPos));
                ShortVector row1 = load(a, aPos + aStride).sub(load(b, bPos + bStride));
                ShortVector row2 = load(a, aPos + 2 * aStride).sub(load(b, bPos + 2 * bStride));
                ShortVector row3 = load(a, aPos + 3 * aStride).sub(load(b, bPos + 3 * bStride));
                ShortVector sum01 = row0.add(row1);
                ShortVector difference01 = row0.sub(row1);
                ShortVector sum23 = row2.add(row3);
                ShortVector difference23 = row2.sub(row3);
                sum01.add(sum23).intoArray(strip, at);
                sum01.sub(sum23).intoArray(strip, at + WIDTH);
                difference01.add(difference23).intoArray(strip, at + 2 * WIDTH);
                difference01.sub(difference23).intoArray(strip, at + 3 * WIDTH);
            }
        }
    }
}
