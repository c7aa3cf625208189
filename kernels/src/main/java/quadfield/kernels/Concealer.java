package quadfield.kernels;

/** Fills the holes of a picture. One thread uses an instance, which carries nothing over between pictures. */
public interface Concealer {
    /** Writes every sample of the lost macroblocks, and no other. */
    void conceal(DamagedPicture damaged, Kernels kernels);
}
