package quadfield.bench.kernels;

import org.openjdk.jmh.annotations.Benchmark;
import quadfield.kernels.Family;
import quadfield.kernels.Picture;

/** Filters sixteen samples' length of a block edge. */
public class PostFilterBenchmark extends KernelBenchmark {
    private static final int STRENGTH = 6;

    private final Picture target = noise(1);

    public PostFilterBenchmark() {
        super(Family.POST_FILTER);
    }

    @Benchmark
    public void horizontalEdge() {
        kernels.postFilter().horizontalEdge(target.luma, target.lumaAt(16, 16), target.stride, STRENGTH);
    }

    @Benchmark
    public void verticalEdge() {
        kernels.postFilter().verticalEdge(target.luma, target.lumaAt(16, 16), target.stride, false, STRENGTH);
        kernels.postFilter().verticalEdge(target.luma, target.lumaAt(16, 24), target.stride, false, STRENGTH);
    }
}
