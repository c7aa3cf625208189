package quadfield.kernels.vector;

import static jdk.incubator.vector.VectorOperators.ADD;
import static jdk.incubator.vector.VectorOperators.LSHR;
import static jdk.incubator.vector.VectorOperators.XOR;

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
    private final VectorHadamard hadamard = new VectorHadamard();

    @Override
    public int sad(byte[] a, int aPos, int aStride, byte[] b, int bPos, int bStride, int width, int height) {
        return width == 16
                ? sad16(a, aPos, aStride, b, bPos, bStride, height)
                : narrow.sad(a, aPos, aStride, b, bPos, bStride, width, height);
    }

    @Override
    public int satd(byte[] a, int aPos, int aStride, byte[] b, int bPos, int bStride, int width, int height) {
        return width < Strips.WIDTH
                ? narrow.satd(a, aPos, aStride, b, bPos, bStride, width, height)
                : hadamard.satd(a, aPos, aStride, b, bPos, bStride, width, height);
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
            for (int i = 0; i < 12; i++) {
                sad16(block, 0, 16, block, i, 16, i == 0 ? 8 : 0);
                stripSsd(block, 0, 16, block, i, 16, i == 0 ? 8 : 0);
            }
        });
        return List.of(sums, VectorHadamard.drill());
    }

    private static int sad16(byte[] a, int aPos, int aStride, byte[] b, int bPos, int bStride, int height) {
        ShortVector sums = ShortVector.zero(ShortVector.SPECIES_128);
        for (int y = 0; y < height; y++, aPos += aStride, bPos += bStride) {
            // Flipping the top bit makes the signed order of bytes their unsigned order.
            ByteVector one =
                    ByteVector.fromArray(ByteVector.SPECIES_128, a, aPos).lanewise(XOR, SIGN);
            ByteVector other =
                    ByteVector.fromArray(ByteVector.SPECIES_128, b, bPos).lanewise(XOR, SIGN);
            ShortVector pairs = one.max(other).sub(one.min(other)).reinterpretAsShorts();
            sums = sums.add(pairs.and((short) 0xff)).add(pairs.lanewise(LSHR, 8));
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
