package quadfield.kernels;

/** One implementation of each kernel family. Kernels own scratch memory, so each thread has its own. */
public record Kernels(
        Interpolation interpolation,
        Weighting weighting,
        Transform transform,
        Intra intra,
        Deblock deblock,
        Distance distance,
        HalfPel halfPel,
        Idct idct,
        PostFilter postFilter) {}
