package quadfield.kernels.vector;

import static jdk.incubator.vector.VectorOperators.ADD;
import static jdk.incubator.vector.VectorOperators.LSHR;

import java.util.List;
import jdk.incubator.vector.ShortVector;
import quadfield.kernels.Distance;
import quadfield.kernels.Drill;
import quadfield.kernels.packed.PackedDistance;

/** Block distances, a row at a time. The largest sum, 256 times 255, fits an unsigned 16-bit lane. */
final class VectorDistance implements Distance {
    private final Distance narrow = new PackedDistance();

    @Override
    public int sad(byte[] a, int aPos, int aStride, byte[] b, int bPos, int bStride, int width, int height) {
        if (width < Strips.WIDTH) {
            return narrow.sad(a, aPos, aStride, b, bPos, bStride, width, height);
        }
        int sum = stripSad(a, aPos, aStride, b, bPos, bStride, height);
        return width == Strips.WIDTH ? sum : sum + stripSad(a, aPos + 8, aStride, b, bPos + 8, bStride, height);
    }

    @Override
    public int satd(byte[] a, int aPos, int aStride, byte[] b, int bPos, int bStride, int width, int height) {
        // JDK 17 boxes the vectors of a Hadamard transform once other kernels have run.
        return narrow.satd(a, aPos, aStride, b, bPos, bStride, width, height);
    }

    @Override
    public int ssd(byte[] a, int aPos, int aStride, byte[] b, int bPos, int bStride, int width, int height) {
        if (width < Strips.WIDTH) {
            return narrow.ssd(a, aPos, aStride, b, bPos, bStride, width, height);
        }
        int sum = 0;
        for (int x = 0; x < width; x += Strips.WIDTH) {
            sum += stripSsd(a, aPos + x, aStride, b, bPos + x, bStride, height);
        }
        return sum;
    }

    static List<Drill> drills() {
        byte[] block = new byte[16 * 17];
        Drill sums = new Drill(500, () -> {
            // Calls for no rows count towards compilation, and cost little.
            for (int i = 0; i < 12; i++) {
                stripSad(block, 0, 16, block, i, 16, i == 0 ? 8 : 0);
                stripSsd(block, 0, 16, block, i, 16, i == 0 ? 8 : 0);
            }
        });
        return List.of(sums);
    }

    private static int stripSad(byte[] a, int aPos, int aStride, byte[] b, int bPos, int bStride, int height) {
        ShortVector sums = ShortVector.zero(Strips.SHORTS);
        for (int y = 0; y < height; y++, aPos += aStride, bPos += bStride) {
            ShortVector one = Strips.load(a, aPos);
            ShortVector other = Strips.load(b, bPos);
            sums = sums.add(one.max(other).sub(one.min(other)));
        }
        return sums.reduceLanes(ADD) & 0xffff;
    }

    /** A square fills its lane, so its two bytes are summed apart. */
    private static int stripSsd(byte[] a, int aPos, int aStride, byte[] b, int bPos, int bStride, int height) {
        ShortVector lows = ShortVector.zero(Strips.SHORTS);
        ShortVector highs = ShortVector.zero(Strips.SHORTS);
        for (int y = 0; y < height; y++, aPos += aStride, bPos += bStride) {
            ShortVector difference = Strips.load(a, aPos).sub(Strips.load(b, bPos));
            ShortVector square = difference.mul(difference);
            lows = lows.add(square.and(Strips.MAX_SAMPLE));
            highs = highs.add(square.lanewise(LSHR, 8));
        }
        return (lows.reduceLanes(ADD) & 0xffff) + 256 * (highs.reduceLanes(ADD) & 0xffff);
    }
}
