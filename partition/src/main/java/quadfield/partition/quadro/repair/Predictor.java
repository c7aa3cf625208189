package quadfield.partition.quadro.repair;

import quadfield.kernels.Interpolation;
import quadfield.kernels.Kernels;
import quadfield.kernels.Picture;

/** Fetches a square block along a vector in quarter samples, which it shortens to stay within the reference's border. */
final class Predictor {
    static final int STRIDE = Interpolation.SPAN;

    /** How far outside the picture a block may start. */
    private static final int REACH = 20;

    final byte[] luma = new byte[16 * STRIDE];
    final byte[] chroma = new byte[8 * STRIDE];

    private final Interpolation kernel;

    Predictor(Kernels kernels) {
        kernel = kernels.interpolation();
    }

    void predictLuma(Picture reference, int left, int top, int side, int dx, int dy) {
        int x = place(left, dx, reference.width);
        int y = place(top, dy, reference.height);
        int from = reference.lumaAt(x >> 2, y >> 2);
        kernel.luma(luma, 0, STRIDE, reference.luma, from, reference.stride, side, side, x & 3, y & 3);
    }

    void predict(Picture reference, int left, int top, int side, int dx, int dy) {
        predictLuma(reference, left, top, side, dx, dy);
        int x = place(left, dx, reference.width);
        int y = place(top, dy, reference.height);
        int from = reference.chromaAt(x >> 3, y >> 3);
        kernel.chroma(chroma, 0, STRIDE, reference.chroma, from, reference.stride, side, side / 2, x & 7, y & 7);
    }

    private static int place(int start, int vector, int size) {
        return Math.max(-4 * REACH, Math.min(4 * start + vector, 4 * (size + REACH - 16)));
    }

    void store(Picture target, int left, int top, int side) {
        for (int y = 0; y < side; y++) {
            System.arraycopy(luma, y * STRIDE, target.luma, target.lumaAt(left, top + y), side);
        }
        for (int y = 0; y < side / 2; y++) {
            System.arraycopy(chroma, y * STRIDE, target.chroma, target.chromaAt(left / 2, top / 2 + y), side);
        }
    }
}
