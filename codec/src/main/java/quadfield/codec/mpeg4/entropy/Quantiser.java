package quadfield.codec.mpeg4.entropy;

import quadfield.kernels.Idct;

/** Inverse quantisation (7.4.4), in place on a list of {@code level << 16 | place}. */
final class Quantiser {
    private static final int LAST_PLACE = 63;

    private Quantiser() {}

    /** Table 7-1. */
    static int dcScaler(int quant, boolean luma) {
        if (quant < 5) {
            return 8;
        }
        if (luma) {
            return quant < 9 ? 2 * quant : quant < 25 ? quant + 8 : 2 * quant - 16;
        }
        return quant < 25 ? (quant + 13) / 2 : quant - 6;
    }

    /** What the second method adds to a magnitude, after multiplying it by twice the quantiser. */
    static int offset(int quant) {
        return (quant - 1) | 1;
    }

    /** Saturates a magnitude and gives it a sign, which is 0 or -1. */
    static int withSign(int magnitude, int sign) {
        return (Math.min(magnitude, 2047 - sign) ^ sign) - sign;
    }

    static int saturate(int value) {
        return Math.min(Math.max(value, -2048), 2047);
    }

    /** The second method. */
    static void uniform(int[] list, int from, int to, int quant) {
        for (int i = from; i < to; i++) {
            replace(list, i, Math.abs(list[i] >> 16) * 2 * quant + offset(quant));
        }
    }

    /**
     * The first method, for the AC coefficients of an intra block. The standard asks for mismatch control
     * here too, but FFmpeg and Xvid leave it out, and what they predict from is what counts.
     */
    static void weightedIntra(int[] list, int from, int to, int quant, int[] weights) {
        for (int i = from; i < to; i++) {
            replace(list, i, (Math.abs(list[i] >> 16) * quant * weights[list[i] & LAST_PLACE]) >> 3);
        }
    }

    /** The first method for an inter block. Returns the list's new end, which mismatch control may move. */
    static int weightedInter(int[] list, int from, int to, int quant, int[] weights) {
        int parity = 0;
        for (int i = from; i < to; i++) {
            replace(list, i, ((2 * Math.abs(list[i] >> 16) + 1) * quant * weights[list[i] & LAST_PLACE]) >> 4);
            parity ^= list[i];
        }
        if ((parity & 1 << 16) != 0) {
            return to;
        }
        int last = list[to - 1];
        if ((last & LAST_PLACE) == LAST_PLACE) {
            list[to - 1] = last ^ 1 << 16;
            return to;
        }
        list[to] = 1 << 16 | last & Idct.SECOND | LAST_PLACE;
        return to + 1;
    }

    private static void replace(int[] list, int index, int magnitude) {
        list[index] = withSign(magnitude, list[index] >> 31) << 16 | list[index] & Idct.PLACE;
    }
}
