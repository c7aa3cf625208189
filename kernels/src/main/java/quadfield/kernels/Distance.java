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
}
