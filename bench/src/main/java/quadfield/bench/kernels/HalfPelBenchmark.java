package quadfield.bench.kernels;

import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import quadfield.kernels.Family;
import quadfield.kernels.Picture;

/** Predicts one 16x16 luma block of MPEG-4, as the mean of one, two or four samples. */
public class HalfPelBenchmark extends KernelBenchmark {
    @Param({"1", "2", "4"})
    public int samples;

    private final Picture reference = noise(1);
    private final Picture target = noise(2);
    private final int pos = target.lumaAt(16, 16);

    public HalfPelBenchmark() {
        super(Family.HALF_PEL);
    }

    @Benchmark
    public void predict() {
        int stride = target.stride;
        kernels.halfPel()
                .predict(
                        target.luma,
                        pos,
                        stride,
                        reference.luma,
                        pos + 3,
                        stride,
                        16,
                        16,
                        samples > 1 ? 1 : 0,
                        samples / 4,
                        1);
    }
}
