package quadfield.kernels;

/** The components of {@link Kernels}, in the order in which warming them up pays off. */
public enum Family {
    INTERPOLATION,
    DEBLOCK,
    WEIGHTING,
    TRANSFORM,
    INTRA,
    DISTANCE,
    IDCT,
    HALF_PEL,
    POST_FILTER
}
