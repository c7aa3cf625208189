package quadfield.bench.kernels;

import java.util.Random;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Setup;
import quadfield.kernels.Family;
import quadfield.kernels.Picture;

/** Adds a residual and its negation in turn, so that few samples drift out of range. */
public class TransformBenchmark extends KernelBenchmark {
    /** The coefficients of a call, at random places. */
    @Param({"2", "12"})
    public int count;

    private final Picture picture = noise(1);
    private final int lumaPos = picture.lumaAt(16, 16);
    private final int chromaPos = picture.chromaAt(8, 8);
    private int[] small = {};
    private int[] large = {};
    private int[] luma = {};
    private int[] chroma = {};
    private int from;

    public TransformBenchmark() {
        super(Family.TRANSFORM);
    }

    @Setup
    public void prepare() {
        small = coefficients(0x33);
        large = coefficients(0x77);
        luma = coefficients(0xff);
        chroma = coefficients(0x7f);
    }

    @Benchmark
    public void block4x4() {
        kernels.transform().block4x4(picture.luma, lumaPos, picture.stride, small, turn(), from + count);
    }

    @Benchmark
    public void block8x8() {
        kernels.transform().block8x8(picture.luma, lumaPos, picture.stride, large, turn(), from + count);
    }

    @Benchmark
    public void luma4x4() {
        kernels.transform().luma4x4(picture.luma, lumaPos, picture.stride, luma, turn(), from + count);
    }

    @Benchmark
    public void luma8x8() {
        kernels.transform().luma8x8(picture.luma, lumaPos, picture.stride, luma, turn(), from + count);
    }

    @Benchmark
    public void chroma() {
        kernels.transform().chroma(picture.chroma, chromaPos, picture.stride, chroma, turn(), from + count);
    }

    private int turn() {
        from = count - from;
        return from;
    }

    /** Odd values seldom leave a sum exactly halfway, where the two signs would round differently. */
    private int[] coefficients(int placeMask) {
        Random random = new Random(placeMask);
        int[] places = random.ints()
                .map(place -> place & placeMask)
                .distinct()
                .limit(count)
                .toArray();
        int[] coefficients = new int[2 * count];
        for (int i = 0; i < count; i++) {
            int value = random.nextInt(-200, 200) | 1;
            coefficients[i] = value << 16 | places[i];
            coefficients[count + i] = -value << 16 | places[i];
        }
        return coefficients;
    }
}
