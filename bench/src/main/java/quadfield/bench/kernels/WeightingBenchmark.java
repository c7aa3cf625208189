package quadfield.bench.kernels;

import static quadfield.kernels.Weighting.pair;

import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import quadfield.kernels.Family;
import quadfield.kernels.Picture;

/** Weights one square luma partition. The weights keep the block in range however often they are applied. */
public class WeightingBenchmark extends KernelBenchmark {
    @Param({"16", "8"})
    public int size;

    private final Picture other = noise(1);
    private final Picture target = noise(2);
    private final int pos = target.lumaAt(16, 16);

    public WeightingBenchmark() {
        super(Family.WEIGHTING);
    }

    @Benchmark
    public void average() {
        kernels.weighting().average(target.luma, pos, target.stride, other.luma, pos, other.stride, size, size);
    }

    @Benchmark
    public void weight() {
        kernels.weighting().weight(target.luma, pos, target.stride, size, size, 6, pair(60, 60), pair(8, 8));
    }

    @Benchmark
    public void blend() {
        kernels.weighting()
                .blend(
                        target.luma,
                        pos,
                        target.stride,
                        other.luma,
                        pos,
                        other.stride,
                        size,
                        size,
                        5,
                        pair(21, 21),
                        pair(43, 43),
                        0);
    }
}
