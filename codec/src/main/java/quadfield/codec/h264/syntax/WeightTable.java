package quadfield.codec.h264.syntax;

import quadfield.codec.bits.BitReader;
import quadfield.kernels.Weighting;

/** A slice's explicit prediction weights (H.264 7.3.3.2), paired as the {@link Weighting} kernels take them. */
public final class WeightTable {
    public static final int LUMA = 0;
    public static final int CHROMA = 1;

    private final int lumaLog2Denom;
    private final int chromaLog2Denom;
    private final int sizeOfList0;

    /** For each entry of the two lists: luma weights and offsets, then chroma's. */
    private final int[] values;

    WeightTable(BitReader in, int sizeOfList0, int sizeOfList1, boolean hasChroma) {
        this.sizeOfList0 = sizeOfList0;
        lumaLog2Denom = in.ue("luma_log2_weight_denom", 7);
        chromaLog2Denom = hasChroma ? in.ue("chroma_log2_weight_denom", 7) : 0;
        values = new int[4 * (sizeOfList0 + sizeOfList1)];
        for (int i = 0; i < values.length; i += 4) {
            values[i] = unity(LUMA);
            values[i + 2] = unity(CHROMA);
            if (in.flag()) {
                int weight = weight(in);
                int offset = offset(in);
                values[i] = Weighting.pair(weight, weight);
                values[i + 1] = Weighting.pair(offset, offset);
            }
            if (hasChroma && in.flag()) {
                int cbWeight = weight(in);
                int cbOffset = offset(in);
                values[i + 2] = Weighting.pair(cbWeight, weight(in));
                values[i + 3] = Weighting.pair(cbOffset, offset(in));
            }
        }
    }

    private static int weight(BitReader in) {
        return in.se("a prediction weight", -128, 128);
    }

    private static int offset(BitReader in) {
        return in.se("a prediction offset", -128, 127);
    }

    private int unity(int plane) {
        return 0x10001 << log2Denom(plane);
    }

    public int log2Denom(int plane) {
        return plane == LUMA ? lumaLog2Denom : chromaLog2Denom;
    }

    /** The key to the weights of a plane of a reference. */
    public int entry(int list, int refIdx, int plane) {
        return 4 * (list * sizeOfList0 + refIdx) + 2 * plane;
    }

    public int weights(int entry) {
        return values[entry];
    }

    public int offsets(int entry) {
        return values[entry + 1];
    }

    /** Whether the entry leaves a prediction as it is. */
    public boolean isNeutral(int entry) {
        return values[entry] == unity(entry >> 1 & 1) && values[entry + 1] == 0;
    }
}
