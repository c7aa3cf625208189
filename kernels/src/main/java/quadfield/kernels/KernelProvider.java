package quadfield.kernels;

import java.util.EnumSet;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.StringJoiner;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import quadfield.kernels.packed.PackedKernels;
import quadfield.kernels.scalar.ScalarKernels;

/**
 * Chooses the kernels. Vector code is some thirty times slower than scalar code until C2 has compiled
 * it, so {@link KernelSet#AUTO} runs a family's packed kernels until {@link #warmUp} has seen that
 * happen. Compiled code belongs to the JVM, and so does this state. All methods are thread-safe.
 *
 * <p>Only {@link KernelSet#VECTOR}, {@link #warmUp} and {@link #vectorUnavailable} load the Vector API.
 */
public final class KernelProvider {
    private static final long MIN_PAUSE_MILLIS = 5;

    /** Null until a warm-up has found the vector kernels usable. */
    private static volatile @Nullable WarmUp warmUp;

    /** Whether a warm-up has found them unusable. */
    private static volatile boolean refused;

    private KernelProvider() {}

    /** A source of kernels for one thread, to ask before each picture. It allocates only when a family switches. */
    public static Supplier<Kernels> supplier(KernelSet set) {
        if (set == KernelSet.SCALAR) {
            return new Source(ScalarKernels.create(), false);
        }
        VectorBackend backend = set == KernelSet.VECTOR ? VectorLoader.load().backend() : null;
        return new Source(backend == null ? PackedKernels.create() : backend.create(), set == KernelSet.AUTO);
    }

    /** Why {@code VECTOR} and {@code AUTO} run packed kernels on this JVM, if they must. */
    public static Optional<String> vectorUnavailable() {
        return VectorLoader.load().obstacle();
    }

    /** Warms up every family. */
    public static void warmUp(BooleanSupplier cancelled) {
        warmUp(EnumSet.allOf(Family.class), cancelled);
    }

    /**
     * Exercises some families' vector kernels until they are compiled, switching {@code AUTO} to each as it
     * becomes ready. Returns early when cancelled or interrupted; a later call goes on from there.
     *
     * @param cancelled polled every few milliseconds
     */
    public static void warmUp(Set<Family> families, BooleanSupplier cancelled) {
        if (isWarm(families) || cancelled.getAsBoolean()) {
            return;
        }
        VectorBackend backend = VectorLoader.load().backend();
        if (backend == null) {
            refused = true;
        } else {
            sharedWarmUp(backend).run(families, cancelled);
        }
    }

    /** Whether {@link #warmUp} has nothing left to do for some families, which includes that vectors are unavailable. */
    public static boolean isWarm(Set<Family> families) {
        WarmUp current = warmUp;
        return current == null ? knownObstacle().isPresent() : current.isFinished(families);
    }

    /** What the set runs at this moment, and why if that is not what its name says. */
    public static String describe(KernelSet set) {
        if (set == KernelSet.SCALAR || set == KernelSet.PACKED) {
            return name(set);
        }
        Optional<String> obstacle = set == KernelSet.VECTOR ? vectorUnavailable() : knownObstacle();
        if (obstacle.isPresent()) {
            return "packed (" + obstacle.get() + ")";
        }
        if (set == KernelSet.VECTOR) {
            return name(set);
        }
        WarmUp current = warmUp;
        return current == null ? "packed (the vector kernels are not warmed up)" : describe(current);
    }

    static String describe(WarmUp warmUp) {
        if (!warmUp.isFinished()) {
            return warmUp.ready() == 0
                    ? "packed (the vector kernels are not warmed up)"
                    : "vector for " + names(warmUp.ready()) + "; packed for the rest (not warmed up)";
        }
        if (warmUp.abandoned() == 0) {
            return "vector";
        }
        return warmUp.ready() == 0
                ? "packed (this JVM did not compile the vector kernels)"
                : "vector; packed for " + names(warmUp.abandoned()) + " (this JVM did not compile the vector kernels)";
    }

    private static synchronized WarmUp sharedWarmUp(VectorBackend backend) {
        WarmUp current = warmUp;
        if (current == null) {
            current = new WarmUp(backend, new JvmMeters(), MIN_PAUSE_MILLIS);
            warmUp = current;
        }
        return current;
    }

    private static Optional<String> knownObstacle() {
        return refused ? vectorUnavailable() : VectorLoader.jvmObstacle();
    }

    private static String names(int families) {
        StringJoiner names = new StringJoiner(", ");
        for (Family family : Family.values()) {
            if (WarmUp.contains(families, family)) {
                names.add(name(family));
            }
        }
        return names.toString();
    }

    private static String name(Enum<?> constant) {
        return constant.name().toLowerCase(Locale.ROOT);
    }

    /** One thread's kernels. */
    private static final class Source implements Supplier<Kernels> {
        private final boolean switching;
        private Kernels kernels;
        private int switched;

        Source(Kernels kernels, boolean switching) {
            this.kernels = kernels;
            this.switching = switching;
        }

        @Override
        public Kernels get() {
            WarmUp current = warmUp;
            if (switching && current != null && current.ready() != switched) {
                switched = current.ready();
                Kernels vector = current.backend().create();
                kernels = new Kernels(
                        choose(Family.INTERPOLATION, vector).interpolation(),
                        choose(Family.WEIGHTING, vector).weighting(),
                        choose(Family.TRANSFORM, vector).transform(),
                        choose(Family.INTRA, vector).intra(),
                        choose(Family.DEBLOCK, vector).deblock(),
                        choose(Family.DISTANCE, vector).distance(),
                        choose(Family.HALF_PEL, vector).halfPel(),
                        choose(Family.IDCT, vector).idct(),
                        choose(Family.POST_FILTER, vector).postFilter());
            }
            return kernels;
        }

        private Kernels choose(Family family, Kernels vector) {
            return WarmUp.contains(switched, family) ? vector : kernels;
        }
    }
}
