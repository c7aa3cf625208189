package quadfield.kernels.vector;

import static jdk.incubator.vector.VectorOperators.ADD;
import static jdk.incubator.vector.VectorOperators.LSHR;
import static jdk.incubator.vector.VectorOperators.XOR;
import static quadfield.kernels.vector.Strips.AS_SPAN_SHORTS;
import static quadfield.kernels.vector.Strips.exact;

import java.util.List;
import jdk.incubator.vector.ByteVector;
import jdk.incubator.vector.ShortVector;
import quadfield.kernels.Distance;
import quadfield.kernels.Drill;
import quadfield.kernels.packed.PackedDistance;

/** Block distances, a row at a time. The largest sum, 256 times 255, fits an unsigned 16-bit lane. */
final class VectorDistance implements Distance {
    private static final byte SIGN = (byte) 0x80;

    private final Distance narrow = new PackedDistance();
    private final SumKernel absolutes = new Absolutes();
    private final SumKernel squares = new Squares();
    private final SumKernel hadamard = new VectorHadamard();

    @Override
    public int sad(byte[] a, int aPos, int aStride, byte[] b, int bPos, int bStride, int width, int height) {
        return width == 16
                ? absolutes.sum(a, aPos, aStride, b, bPos, bStride, width, height)
                : narrow.sad(a, aPos, aStride, b, bPos, bStride, width, height);
    }

    @Override
    public int satd(byte[] a, int aPos, int aStride, byte[] b, int bPos, int bStride, int width, int height) {
        return width < Strips.WIDTH
                ? narrow.satd(a, aPos, aStride, b, bPos, bStride, width, height)
                : hadamard.sum(a, aPos, aStride, b, bPos, bStride, width, height);
    }

    @Override
    public int ssd(byte[] a, int aPos, int aStride, byte[] b, int bPos, int bStride, int width, int height) {
        return width < Strips.WIDTH
                ? narrow.ssd(a, aPos, aStride, b, bPos, bStride, width, height)
                : squares.sum(a, aPos, aStride, b, bPos, bStride, width, height);
    }

    static List<Drill> drills() {
        return List.of(
                BlockDrill.dense(new Absolutes(), 0),
                BlockDrill.dense(new Squares(), 0),
                BlockDrill.dense(new VectorHadamard(), 0));
    }

    private static final class Absolutes extends SumKernel {
        Absolutes() {
            super(16);
        }

        @Override
        protected void strip(byte[] a, int aPos, int aStride, byte[] b, int bPos, int bStride, int height, int mode) {
            if (height == 0) {
                return;
            }
            ShortVector sums = ShortVector.zero(ShortVector.SPECIES_128);
            for (int y = 0; y < height; y++, aPos += aStride, bPos += bStride) {
                // Flipping the top bit makes the signed order of bytes their unsigned order.
                ByteVector one = Strips.span(a, aPos).lanewise(XOR, SIGN);
                ByteVector other = Strips.span(b, bPos).lanewise(XOR, SIGN);
                ShortVector pairs =
                        AS_SPAN_SHORTS.cast(one.max(other).sub(one.min(other)).reinterpretAsShorts());
                sums = pairs.and((short) 0xff).add(pairs.lanewise(LSHR, 8)).add(AS_SPAN_SHORTS.cast(sums));
            }
            total += AS_SPAN_SHORTS.cast(sums).reduceLanes(ADD) & 0xffff;
        }
    }

    /** A square fills its lane, so its two bytes are summed apart. */
    private static final class Squares extends SumKernel {
        Squares() {
            super(Strips.WIDTH);
        }

        @Override
        protected void strip(byte[] a, int aPos, int aStride, byte[] b, int bPos, int bStride, int height, int mode) {
            if (height == 0) {
                return;
            }
            ShortVector lows = Strips.constant(0);
            ShortVector highs = lows;
            for (int y = 0; y < height; y++, aPos += aStride, bPos += bStride) {
                ShortVector difference = Strips.load(a, aPos).sub(Strips.load(b, bPos));
                ShortVector square = difference.mul(difference);
                lows = square.and(Strips.MAX_SAMPLE).add(exact(lows));
                highs = square.lanewise(LSHR, 8).add(exact(highs));
            }
            total += (exact(lows).reduceLanes(ADD) & 0xffff)
                    + 256 * (exact(highs).reduceLanes(ADD) & 0xffff);
        }
    }
}
