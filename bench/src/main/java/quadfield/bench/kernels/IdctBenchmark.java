package quadfield.bench.kernels;

import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import quadfield.kernels.Family;
import quadfield.kernels.Idct;
import quadfield.kernels.IdctArithmetic;
import quadfield.kernels.Picture;

/** Transforms two 8x8 luma blocks of six coefficients each. Every other call undoes the one before, so nothing clips. */
public class IdctBenchmark extends KernelBenchmark {
    private static final int[] PLACES = {0, 1, 8, 9, 16, 27};
    private static final int COUNT = 2 * PLACES.length;

    @Param({"MATRIX", "TANGENT"})
    public IdctArithmetic arithmetic = IdctArithmetic.MATRIX;

    private final Picture target = noise(1);
    private final int pos = target.lumaAt(16, 16);
    private final int[] coefficients = new int[2 * COUNT];
    private int from;

    public IdctBenchmark() {
        super(Family.IDCT);
        for (int i = 0; i < COUNT; i++) {
            int place = PLACES[i / 2] | (i & 1) * Idct.SECOND;
            coefficients[i] = (31 - 2 * i) << 16 | place;
            coefficients[COUNT + i] = (2 * i - 31) << 16 | place;
        }
    }

    @Benchmark
    public void add() {
        from = COUNT - from;
        kernels.idct().add(arithmetic, target.luma, pos, target.stride, false, coefficients, from, from + COUNT);
    }
}
