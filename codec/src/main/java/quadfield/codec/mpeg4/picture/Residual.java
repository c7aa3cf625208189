package quadfield.codec.mpeg4.picture;

import java.util.Arrays;
import quadfield.kernels.Idct;

/** The coded coefficients of a picture, dequantised and in the form that {@link Idct} takes. */
public final class Residual {
    /** Six full blocks, each with its mismatch correction. */
    private static final int MACROBLOCK = 6 * 65;

    public int[] coefficients = new int[16 * MACROBLOCK];
    public int size;

    /** For each coded macroblock, where its upper luma, lower luma and chroma blocks start, and where they end. */
    public int[] bounds = {};

    public void begin(int macroblocks) {
        size = 0;
        if (bounds.length != 4 * macroblocks) {
            bounds = new int[4 * macroblocks];
        }
    }

    /** Makes room for one more macroblock, and notes where it starts. */
    public void open(int macroblock) {
        if (size + MACROBLOCK > coefficients.length) {
            coefficients = Arrays.copyOf(coefficients, size + size / 2 + MACROBLOCK);
        }
        bounds[4 * macroblock] = size;
    }
}
