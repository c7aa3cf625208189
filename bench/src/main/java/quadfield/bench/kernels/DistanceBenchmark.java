package quadfield.bench.kernels;

import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import quadfield.kernels.Family;
import quadfield.kernels.Picture;

/** Compares one square block with an unaligned one, as a motion search does. */
public class DistanceBenchmark extends KernelBenchmark {
    @Param({"16", "8", "4"})
    public int size;

    private final Picture source = noise(1);
    private final Picture reference = noise(2);
    private final int pos = source.lumaAt(16, 16);

    public DistanceBenchmark() {
        super(Family.DISTANCE);
    }

    @Benchmark
    public int satd() {
        return kernels.distance()
                .satd(source.luma, pos, source.stride, reference.luma, pos + 3, reference.stride, size, size);
    }

    @Benchmark
    public int ssd() {
        return kernels.distance()
                .ssd(source.luma, pos, source.stride, reference.luma, pos + 3, reference.stride, size, size);
    }

    @Benchmark
    public int sad() {
        return kernels.distance()
                .sad(source.luma, pos, source.stride, reference.luma, pos + 3, reference.stride, size, size);
    }
}
