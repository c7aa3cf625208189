package quadfield.bench.kernels;

import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.Param;
import quadfield.kernels.Family;
import quadfield.kernels.Picture;

/** Predicts one square partition: each kind of luma position, the mean of all sixteen, and chroma. */
public class InterpolationBenchmark extends KernelBenchmark {
    /** The partition's side in luma samples. */
    @Param({"16", "8"})
    public int size;

    private final Picture reference = noise(1);
    private final Picture target = noise(2);

    public InterpolationBenchmark() {
        super(Family.INTERPOLATION);
    }

    @Benchmark
    public void lumaWhole() {
        luma(0, 0);
    }

    @Benchmark
    public void lumaHorizontal() {
        luma(2, 0);
    }

    @Benchmark
    public void lumaVertical() {
        luma(0, 2);
    }

    @Benchmark
    public void lumaCentre() {
        luma(2, 2);
    }

    @Benchmark
    @OperationsPerInvocation(16)
    public void lumaAllPositions() {
        for (int position = 0; position < 16; position++) {
            luma(position & 3, position >> 2);
        }
    }

    @Benchmark
    public void chroma() {
        kernels.interpolation()
                .chroma(
                        target.chroma,
                        target.chromaAt(8, 8),
                        target.stride,
                        reference.chroma,
                        reference.chromaAt(5, 3),
                        reference.stride,
                        size,
                        size / 2,
                        3,
                        5);
    }

    private void luma(int xFrac, int yFrac) {
        kernels.interpolation()
                .luma(
                        target.luma,
                        target.lumaAt(16, 16),
                        target.stride,
                        reference.luma,
                        reference.lumaAt(11, 7),
                        reference.stride,
                        size,
                        size,
                        xFrac,
                        yFrac);
    }
}
