package quadfield.conceal;

import java.util.List;
import org.jspecify.annotations.Nullable;
import quadfield.kernels.Concealer;
import quadfield.kernels.DamagedPicture;
import quadfield.kernels.Kernels;

/** The built-in concealment methods, by name. */
public final class Concealers {
    private static final List<String> NAMES = List.of("auto", "copy");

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

    private static final class Lazy implements Concealer {
        private final String name;
        private @Nullable Concealer method;

        Lazy(String name) {
            this.name = name;
        }

        @Override
        public void conceal(DamagedPicture damaged, Kernels kernels) {
            if (method == null) {
                method = new Copy(name.equals("auto"));
            }
            method.conceal(damaged, kernels);
        }
    }
}
