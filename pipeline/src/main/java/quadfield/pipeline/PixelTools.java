package quadfield.pipeline;

import java.util.function.Supplier;
import quadfield.kernels.Concealer;
import quadfield.kernels.Kernels;

/** Equips pixel workers. Each worker calls it once, on its own thread. */
public interface PixelTools {
    Supplier<Kernels> newKernels();

    Concealer newConcealer();
}
