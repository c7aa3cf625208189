package quadfield.kernels;

/** Measures how far two blocks differ, for motion search and concealment. A kernel reads only the blocks. */
public interface Distance {
    /**
     * The sum of the absolute differences.
     *
     * @param width 4, 8 or 16
     * @param height 4, 8 or 16
     */
    int sad(byte[] a, int aPos, int aStride, byte[] b, int bPos, int bStride, int width, int height);

    /**
     * Half the sum of the absolute 4x4 Hadamard coefficients of the differences, which foretells the
     * bits of a residual better than {@link #sad} does. Sizes are as there.
     */
    int satd(byte[] a, int aPos, int aStride, byte[] b, int bPos, int bStride, int width, int height);

    /** The sum of the squared differences. Sizes are as in {@link #sad}. */
    int ssd(byte[] a, int aPos, int aStride, byte[] b, int bPos, int bStride, int width, int height);
}
