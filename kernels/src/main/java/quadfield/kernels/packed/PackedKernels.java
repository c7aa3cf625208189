package quadfield.kernels.packed;

import quadfield.kernels.Deblock;
import quadfield.kernels.Interpolation;
import quadfield.kernels.Intra;
import quadfield.kernels.Kernels;
import quadfield.kernels.Transform;
import quadfield.kernels.Weighting;

/** Assembles the packed set. */
public final class PackedKernels {
    private PackedKernels() {}

    public static Kernels create() {
        Interpolation interpolation = PackedInterpolation.create();
        Weighting weighting = PackedWeighting.create();

        Transform transform = new PackedTransform();
        Intra intra = new PackedIntra();
        Deblock deblock = new PackedDeblock();
        return new Kernels(
                interpolation,
                weighting,
                transform,
                intra,
                deblock,
                new PackedDistance(),
                PackedHalfPel.create(),
                new PackedIdct(),
                new PackedPostFilter());
    }
}
