package quadfield.kernels;

import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Loads the vector kernels by name, once and only when asked, or learns why they cannot run. */
final class VectorLoader {
    private static final String MODULE = "jdk.incubator.vector";

    /** The backend, or the reason that there is none. */
    record Result(@Nullable VectorBackend backend, Optional<String> obstacle) {}

    private static final class Holder {
        static final Result RESULT = tryLoad();
    }

    private VectorLoader() {}

    static Result load() {
        return Holder.RESULT;
    }

    /** What rules vectors out, as far as that is known without loading any of their classes. */
    static Optional<String> jvmObstacle() {
        if (ModuleLayer.boot().findModule(MODULE).isEmpty()) {
            return Optional.of("the JVM was started without --add-modules=" + MODULE);
        }
        String mode = System.getProperty("java.vm.info", "");
        if (!System.getProperty("java.vm.name", "").contains("Server VM")
                || mode.contains("interpreted mode")
                || mode.contains("emulated-client")) {
            return Optional.of("the JVM runs without the C2 compiler");
        }
        return Optional.empty();
    }

    private static Result tryLoad() {
        Optional<String> obstacle = jvmObstacle();
        if (obstacle.isPresent()) {
            return new Result(null, obstacle);
        }
        try {
            VectorBackend backend = Class.forName("quadfield.kernels.vector.VectorKernels")
                    .asSubclass(VectorBackend.class)
                    .getConstructor()
                    .newInstance();
            obstacle = backend.unsupported();
            if (obstacle.isPresent()) {
                return new Result(null, obstacle);
            }
            // Initialises every kernel class here, where a changed incubator API means a fallback.
            backend.create();
            return new Result(backend, obstacle);
        } catch (ReflectiveOperationException | LinkageError e) {
            return new Result(null, Optional.of("the vector kernels do not load on this JVM: " + e));
        }
    }
}
