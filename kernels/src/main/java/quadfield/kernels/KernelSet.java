package quadfield.kernels;

/** The implementations of the kernels to choose from. All give the same samples. */
public enum KernelSet {
    /** Packed at first, then vector for each family that {@link KernelProvider#warmUp} has made ready. */
    AUTO,

    /** The Vector API from the first call, which is slow until it is compiled; packed where there is none. */
    VECTOR,

    /** Several samples in a {@code long}. */
    PACKED,

    /** One sample at a time, as the standard writes it. */
    SCALAR
}
