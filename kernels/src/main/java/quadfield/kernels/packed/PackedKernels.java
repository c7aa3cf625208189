package quadfield.kernels.packed;

import quadfield.kernels.Deblock;
import quadfield.kernels.Interpolation;
import quadfield.kernels.Intra;
import quadfield.kernels.Kernels;
import quadfield.kernels.Transform;
import quadfield.kernels.Weighting;
import quadfield.kernels.scalar.ScalarInterpolation;
import quadfield.kernels.scalar.ScalarWeighting;

/** Assembles the packed set. */
public final class PackedKernels {
    private PackedKernels() {}

    public static Kernels create() {
        Interpolation interpolation = new ScalarInterpolation();
        Weighting weighting = new ScalarWeighting();

        Transform transform = new PackedTransform();
        Intra intra = new PackedIntra();
        Deblock deblock = new PackedDeblock();
        return new Kernels(interpolation, weighting, transform, intra, deblock);
    }
}
