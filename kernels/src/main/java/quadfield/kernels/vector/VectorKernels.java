package quadfield.kernels.vector;

import java.nio.ByteOrder;
import java.util.List;
import java.util.Optional;
import jdk.incubator.vector.ShortVector;
import quadfield.kernels.Deblock;
import quadfield.kernels.Drill;
import quadfield.kernels.Family;
import quadfield.kernels.Interpolation;
import quadfield.kernels.Intra;
import quadfield.kernels.Kernels;
import quadfield.kernels.Transform;
import quadfield.kernels.VectorBackend;
import quadfield.kernels.Weighting;
import quadfield.kernels.packed.PackedKernels;

/** Assembles the vector set and the drills that warm it up. */
public final class VectorKernels implements VectorBackend {
    private static final int MIN_BITS = 128;

    @Override
    public Optional<String> unsupported() {
        int bits = ShortVector.SPECIES_PREFERRED.vectorBitSize();
        if (bits < MIN_BITS) {
            return Optional.of("vectors are " + bits + " bits wide, and the kernels need " + MIN_BITS);
        }
        if (!ByteOrder.nativeOrder().equals(ByteOrder.LITTLE_ENDIAN)) {
            return Optional.of("the vector kernels need a little-endian processor");
        }
        return Optional.empty();
    }

    @Override
    public Kernels create() {
        Kernels packed = PackedKernels.create();
        Interpolation interpolation = VectorInterpolation.create();
        Weighting weighting = VectorWeighting.create();

        Transform transform = new VectorTransform();
        Intra intra = packed.intra();
        Deblock deblock = new VectorDeblock();
        return new Kernels(
                interpolation,
                weighting,
                transform,
                intra,
                deblock,
                new VectorDistance(),
                VectorHalfPel.create(),
                new VectorIdct(),
                new VectorPostFilter(packed.postFilter()));
    }

    @Override
    public List<Drill> drills(Family family) {
        return switch (family) {
            case INTERPOLATION -> VectorInterpolation.drills();
            case WEIGHTING -> VectorWeighting.drills();

            case TRANSFORM -> ReconstructionDrills.transform();
            case INTRA -> List.of();
            case DEBLOCK -> ReconstructionDrills.deblock();
            case DISTANCE -> VectorDistance.drills();
            case IDCT -> VectorIdct.drills();
            case HALF_PEL -> VectorHalfPel.drills();
            case POST_FILTER -> VectorPostFilter.drills();
        };
    }
}
