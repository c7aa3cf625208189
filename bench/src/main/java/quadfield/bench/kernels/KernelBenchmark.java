package quadfield.bench.kernels;

import java.util.Locale;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;
import quadfield.kernels.Family;
import quadfield.kernels.KernelProvider;
import quadfield.kernels.KernelSet;
import quadfield.kernels.Kernels;
import quadfield.kernels.Picture;

/** The settings that all kernel benchmarks share: nanoseconds a call, in each set. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
@Warmup(iterations = 4, time = 250, timeUnit = TimeUnit.MILLISECONDS)
@Measurement(iterations = 4, time = 250, timeUnit = TimeUnit.MILLISECONDS)
@Fork(value = 1, jvmArgsPrepend = "--add-modules=jdk.incubator.vector")
public abstract class KernelBenchmark {
    @Param({"scalar", "packed", "vector"})
    public String set = "scalar";

    protected Kernels kernels = KernelProvider.supplier(KernelSet.SCALAR).get();

    private final Family family;

    protected KernelBenchmark(Family family) {
        this.family = family;
    }

    @Setup
    public void chooseKernels() {
        KernelSet chosen = KernelSet.valueOf(set.toUpperCase(Locale.ROOT));
        if (chosen == KernelSet.VECTOR) {
            KernelProvider.vectorUnavailable().ifPresent(reason -> {
                throw new IllegalStateException("no vector kernels to measure: " + reason);
            });
            // The decoder runs code compiled for all of a kernel's branches, not for one benchmark's. It also
            // runs enough kinds of kernel that C2 inlines none, which a small family alone would not show it.
            KernelProvider.warmUp(Set.of(Family.INTERPOLATION), () -> false);
            KernelProvider.warmUp(Set.of(family), () -> false);
        }
        kernels = KernelProvider.supplier(chosen).get();
    }

    /** A small picture of mid-grey noise, which like most video seldom needs clipping. */
    protected static Picture noise(long seed) {
        Picture picture = new Picture(64, 64);
        Random random = new Random(seed);
        for (byte[] plane : new byte[][] {picture.luma, picture.chroma}) {
            for (int i = 0; i < plane.length; i++) {
                plane[i] = (byte) (96 + random.nextInt(64));
            }
        }
        return picture;
    }
}
