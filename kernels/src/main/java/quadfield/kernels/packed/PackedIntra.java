package quadfield.kernels.packed;

import quadfield.kernels.Intra;

/** Intra prediction, eight samples at a time (H.264 8.3). */
public final class PackedIntra implements Intra {
    @Override
    public void luma4x4(byte[] plane, int pos, int stride, int mode, int available) {
        Intra4x4.MODES[mode].predict(plane, pos, stride, mode, available);
    }

    @Override
    public void luma8x8(byte[] plane, int pos, int stride, int mode, int available) {
        Intra8x8.MODES[mode].predict(plane, pos, stride, mode, available);
    }

    @Override
    public void luma16x16(byte[] plane, int pos, int stride, int mode, int available) {
        IntraMacroblock.LUMA[mode].predict(plane, pos, stride, mode, available);
    }

    @Override
    public void chroma(byte[] plane, int pos, int stride, int mode, int available) {
        IntraMacroblock.CHROMA[mode].predict(plane, pos, stride, mode, available);
    }

    /** The mean of the available sides, given the sums of their {@code 1 << log2} samples. */
    static int dc(int top, int left, int log2, int available) {
        int twice =
                switch (available & (TOP | LEFT)) {
                    case TOP | LEFT -> top + left;
                    case TOP -> 2 * top;
                    case LEFT -> 2 * left;
                    default -> 256 << log2;
                };
        return (twice + (1 << log2)) >> (log2 + 1);
    }
}
