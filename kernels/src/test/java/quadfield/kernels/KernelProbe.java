package quadfield.kernels;

import java.util.EnumSet;
import java.util.List;
import java.util.function.Supplier;

/** Runs in a JVM of its own and prints, as {@code key=value} lines, how the kernels fare there. */
final class KernelProbe {
    private static final int ROUNDS = 6000;

    private KernelProbe() {}

    /** With the argument {@code launch}, does only what a short job does. */
    public static void main(String[] args) {
        Supplier<Kernels> auto = KernelProvider.supplier(KernelSet.AUTO);
        Kernels cold = auto.get();
        new Workload().run(cold, 50);
        System.out.println("before=" + KernelProvider.describe(KernelSet.AUTO));
        System.out.println("warmBefore=" + KernelProvider.isWarm(EnumSet.allOf(Family.class)));
        if (List.of(args).contains("launch")) {
            return;
        }
        // Distance goes first, since its 128-bit kernel muddles the type profiles that all kernels share.
        for (Family family : List.of(Family.DISTANCE, Family.POST_FILTER, Family.WEIGHTING, Family.TRANSFORM)) {
            KernelProvider.warmUp(EnumSet.of(family), () -> false);
        }
        KernelProvider.warmUp(() -> false);
        System.out.println("after=" + KernelProvider.describe(KernelSet.AUTO));
        System.out.println("warmAfter=" + KernelProvider.isWarm(EnumSet.allOf(Family.class)));
        System.out.println("vector=" + KernelProvider.describe(KernelSet.VECTOR));
        System.out.println("switched=" + !auto.get().equals(cold));

        int rounds = KernelProvider.vectorUnavailable().isPresent() ? 50 : ROUNDS;
        Workload workload = new Workload();
        Meters meter = new JvmMeters();
        // Kernels build some tables on first use.
        new Workload().run(auto.get(), 1);
        long before = meter.allocated();
        long checksum = workload.run(auto.get(), rounds);
        long allocated = meter.allocated() - before;
        // The JVM itself allocates a few hundred bytes, once, as it links and compiles the workload.
        System.out.println("bytesPerRound=" + allocated / rounds);
        for (KernelSet set : List.of(KernelSet.SCALAR, KernelSet.PACKED, KernelSet.VECTOR)) {
            System.out.println(
                    set + "=" + (new Workload().run(KernelProvider.supplier(set).get(), rounds) == checksum));
        }
    }
}
