package quadfield.bench.kernels;

import org.openjdk.jmh.annotations.Benchmark;
import quadfield.kernels.Family;
import quadfield.kernels.Intra;
import quadfield.kernels.Picture;

/** Predicts one block, taking the modes in turn. The vector set has the packed kernels here. */
public class IntraBenchmark extends KernelBenchmark {
    private static final int ALL = Intra.LEFT | Intra.LEFT_LOWER | Intra.TOP_LEFT | Intra.TOP | Intra.TOP_RIGHT;

    private final Picture picture = noise(1);
    private final int luma = picture.lumaAt(16, 16);
    private final int chroma = picture.chromaAt(8, 8);
    private int mode;

    public IntraBenchmark() {
        super(Family.INTRA);
    }

    @Benchmark
    public void luma4x4() {
        kernels.intra().luma4x4(picture.luma, luma, picture.stride, nextMode(9), ALL);
    }

    @Benchmark
    public void luma8x8() {
        kernels.intra().luma8x8(picture.luma, luma, picture.stride, nextMode(9), ALL);
    }

    @Benchmark
    public void luma16x16() {
        kernels.intra().luma16x16(picture.luma, luma, picture.stride, nextMode(4), ALL);
    }

    @Benchmark
    public void chroma() {
        kernels.intra().chroma(picture.chroma, chroma, picture.stride, nextMode(4), ALL);
    }

    private int nextMode(int modes) {
        mode = mode + 1 < modes ? mode + 1 : 0;
        return mode;
    }
}
