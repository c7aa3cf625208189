package quadfield.codec.mpeg4.syntax;

import quadfield.codec.bits.BitReader;

/** The weights of the first inverse quantisation method (6.3.3), in raster order. */
@SuppressWarnings("ArrayRecordComponent") // Never changed or compared.
public record Matrices(int[] intra, int[] inter) {
    private static final int[] DEFAULT_INTRA = {
        8, 17, 18, 19, 21, 23, 25, 27, 17, 18, 19, 21, 23, 25, 27, 28, 20, 21, 22, 23, 24, 26, 28, 30, 21, 22, 23, 24,
        26, 28, 30, 32, 22, 23, 24, 26, 28, 30, 32, 35, 23, 24, 26, 28, 30, 32, 35, 38, 25, 26, 28, 30, 32, 35, 38, 41,
        27, 28, 30, 32, 35, 38, 41, 45
    };

    private static final int[] DEFAULT_INTER = {
        16, 17, 18, 19, 20, 21, 22, 23, 17, 18, 19, 20, 21, 22, 23, 24, 18, 19, 20, 21, 22, 23, 24, 25, 19, 20, 21, 22,
        23, 24, 26, 27, 20, 21, 22, 23, 25, 26, 27, 28, 21, 22, 23, 24, 26, 27, 28, 30, 22, 23, 24, 26, 27, 28, 30, 31,
        23, 24, 25, 27, 28, 30, 31, 33
    };

    static Matrices parse(BitReader in) {
        return new Matrices(in.flag() ? load(in) : DEFAULT_INTRA, in.flag() ? load(in) : DEFAULT_INTER);
    }

    /** A zero ends the list, and the weight before it fills the rest. */
    private static int[] load(BitReader in) {
        int[] weights = new int[64];
        int weight = 0;
        boolean ended = false;
        for (byte place : Scans.ZIGZAG) {
            int next = ended ? 0 : in.bits(8);
            ended = next == 0;
            weight = ended ? weight : next;
            weights[place] = weight;
        }
        return weights;
    }
}
