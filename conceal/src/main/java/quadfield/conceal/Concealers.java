package quadfield.conceal;

import java.util.EnumSet;
import java.util.List;
import org.jspecify.annotations.Nullable;
import quadfield.conceal.blend.Blend;
import quadfield.conceal.blend.Effort;
import quadfield.conceal.published.EdgeOrder;
import quadfield.conceal.published.Extrapolation;
import quadfield.conceal.published.Hybrid;
import quadfield.conceal.published.Hybrid.Step;
import quadfield.conceal.published.Priority;
import quadfield.kernels.Concealer;
import quadfield.kernels.DamagedPicture;
import quadfield.kernels.Kernels;

/** The built-in concealment methods, by name. */
public final class Concealers {
    private static final List<String> NAMES =
            List.of("auto", "best", "copy", "bma", "hybrid", "edge-order", "priority", "extrapolate1", "extrapolate2");

    private Concealers() {}

    /** The names that {@link #create} knows; the first is the default. */
    public static List<String> names() {
        return NAMES;
    }

    /**
     * Creates a concealer for one thread. It loads its code and buffers when it first meets damage.
     *
     * @throws IllegalArgumentException if there is no such method
     */
    public static Concealer create(String name) {
        if (!NAMES.contains(name)) {
            throw new IllegalArgumentException(
                    "unknown concealment method '" + name + "'; choose from " + String.join(", ", NAMES));
        }
        return new Lazy(name);
    }

    /** A class of its own, so that verifying {@link Concealers} loads none of the methods. */
    private static final class Methods {
        private Methods() {}

        static Concealer build(String name) {
            return switch (name) {
                case "auto" -> new Blend(Effort.AUTO);
                case "best" -> new Blend(Effort.BEST);
                case "copy" -> new Hybrid(EnumSet.noneOf(Step.class));
                case "bma" -> new Hybrid(EnumSet.of(Step.MATCHING));
                case "hybrid" -> new Hybrid(EnumSet.allOf(Step.class));
                case "edge-order" -> new EdgeOrder();
                case "priority" -> new Priority();
                case "extrapolate1" -> new Extrapolation(false);
                case "extrapolate2" -> new Extrapolation(true);
                default -> throw new AssertionError(name);
            };
        }
    }

    private static final class Lazy implements Concealer {
        private final String name;
        private @Nullable Concealer method;

        Lazy(String name) {
            this.name = name;
        }

        @Override
        public void conceal(DamagedPicture damaged, Kernels kernels) {
            if (method == null) {
                method = Methods.build(name);
            }
            method.conceal(damaged, kernels);
        }
    }
}
