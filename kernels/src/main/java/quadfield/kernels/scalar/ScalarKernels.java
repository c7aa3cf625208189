package quadfield.kernels.scalar;

import quadfield.kernels.Kernels;

/** Assembles the scalar set. */
public final class ScalarKernels {
    private ScalarKernels() {}

    public static Kernels create() {
        return new Kernels(
                new ScalarInterpolation(),
                new ScalarWeighting(),
                new ScalarTransform(),
                new ScalarIntra(),
                new ScalarDeblock(),
                new ScalarDistance(),
                new ScalarHalfPel(),
                new ScalarIdct(),
                new ScalarPostFilter());
    }
}
