package quadfield.codec.h264.entropy;

import static quadfield.codec.h264.entropy.CabacEngine.lpsRange;
import static quadfield.codec.h264.entropy.CabacEngine.part;
import static quadfield.codec.h264.entropy.CabacEngine.shift;
import static quadfield.codec.h264.entropy.CabacEngine.transition;

/** One block of coefficients under CABAC: its significance map, then its levels (H.264 7.3.5.3.3 and 9.3.3.1.3). */
final class CabacBlock {
    // ctxBlockCat.
    static final int LUMA_DC = 0;
    static final int LUMA_AC = 1;
    static final int LUMA_4X4 = 2;
    static final int CHROMA_DC = 3;
    static final int CHROMA_AC = 4;
    static final int LUMA_8X8 = 5;

    private static final int CODED_BLOCK_FLAG = 85;

    // By category, and for fields 8 further on: the last scan position, and the first contexts (tables 9-34 and 9-40).
    private static final int[] LAST_POSITION = {15, 14, 15, 3, 14, 63, 0, 0};
    private static final int[] SIGNIFICANT = {105, 120, 134, 149, 152, 402, 0, 0, 277, 292, 306, 321, 324, 436, 0, 0};
    private static final int[] LAST = {166, 181, 195, 210, 213, 417, 0, 0, 338, 353, 367, 382, 385, 451, 0, 0};
    private static final int[] LEVEL = {227, 237, 247, 257, 266, 426, 0, 0};

    /**
     * For category, field and scan position: the context of significant_coeff_flag, and in the high half that of the
     * last flag. A block's last position has neither, and 0.
     */
    private static final int[] MAP_CONTEXTS = mapContexts();

    /*
     * The level contexts as a machine of eight states, a nibble each: 0 to 3 count the levels of 1
     * so far, and 4 to 7 the greater ones.
     */
    private static final int FIRST_BIN_CONTEXT = 0x0000_4321;
    private static final int LATER_BIN_CONTEXT = 0x9876_5555;
    private static final int STATE_AFTER_ONE = 0x7654_3321;
    private static final int STATE_AFTER_MORE = 0x7765_4444;

    private final CabacEngine engine;
    private final Coefficients out;
    private int fieldCategories;

    CabacBlock(CabacEngine engine, Coefficients out) {
        this.engine = engine;
        this.out = out;
    }

    private static int[] mapContexts() {
        int[] contexts = new int[16 * 64];
        for (int kind = 0; kind < 16; kind++) {
            boolean large = (kind & 7) == LUMA_8X8;
            byte[] significant8x8 = kind < 8 ? CabacTables.SIGNIFICANT_8X8_FRAME : CabacTables.SIGNIFICANT_8X8_FIELD;
            for (int i = 0; i < LAST_POSITION[kind & 7]; i++) {
                contexts[64 * kind + i] = (SIGNIFICANT[kind] + (large ? significant8x8[i] : i))
                        | (LAST[kind] + (large ? CabacTables.LAST_8X8[i] : i)) << 16;
            }
        }
        return contexts;
    }

    void setField(boolean field) {
        fieldCategories = field ? 8 : 0;
    }

    boolean isCoded(int category, int increment) {
        return engine.bin(CODED_BLOCK_FLAG + 4 * category + increment) != 0;
    }

    /** Appends a coded block's coefficients, scaled by a row of {@link Scaling} and a shift. */
    void read(int category, int row, int shift, int place) {
        levels(significanceMap(category), LEVEL[category & 7], row, shift, place);
    }

    /**
     * Returns a bit for each scan position that has a coefficient. Most of a stream's bins are read here and in
     * {@link #levels}, so both write {@link CabacEngine#bin} out, with its state in locals and one refill for two bins.
     */
    private long significanceMap(int category) {
        long[] contexts = engine.contexts;
        long range = engine.range;
        long offset = engine.offset;
        int at = 64 * (category + fieldCategories);
        int pair = MAP_CONTEXTS[at & 1023];
        long map = 0;
        do {
            offset = engine.topUp(offset);
            int index = pair & 0xffff;
            long context = contexts[index];
            long lastContext = contexts[pair >>> 16];
            long lps = lpsRange(context, range);
            long isLps = (range - lps - offset) >> 63;
            offset -= (range - lps) & isLps;
            range = part(range, lps, isLps);
            offset <<= shift(range);
            range <<= shift(range);
            contexts[index] = transition(context ^ isLps);
            if (((context ^ isLps) & 1) != 0) {
                map |= 1L << at;
                lps = lpsRange(lastContext, range);
                isLps = (range - lps - offset) >> 63;
                offset -= (range - lps) & isLps;
                range = part(range, lps, isLps);
                offset <<= shift(range);
                range <<= shift(range);
                contexts[pair >>> 16] = transition(lastContext ^ isLps);
                if (((lastContext ^ isLps) & 1) != 0) {
                    break;
                }
            }
            pair = MAP_CONTEXTS[++at & 1023];
        } while (pair != 0);
        engine.range = range;
        engine.offset = offset;
        return map | 1L << at;
    }

    private void levels(long significant, int firstContext, int row, int shift, int place) {
        long[] contexts = engine.contexts;
        long range = engine.range;
        long offset = engine.offset;
        int state = 0;
        long map = significant;
        do {
            offset = engine.topUp(offset);
            int index = firstContext + (FIRST_BIN_CONTEXT >>> state & 15);
            long context = contexts[index];
            long lps = lpsRange(context, range);
            long isLps = (range - lps - offset) >> 63;
            offset -= (range - lps) & isLps;
            range = part(range, lps, isLps);
            offset <<= shift(range);
            range <<= shift(range);
            contexts[index] = transition(context ^ isLps);
            int level = 1;
            if (((context ^ isLps) & 1) == 0) {
                state = (STATE_AFTER_ONE >>> state & 15) << 2;
            } else {
                engine.range = range;
                engine.offset = offset;
                level = greaterLevel(firstContext + (LATER_BIN_CONTEXT >>> state & 15));
                range = engine.range;
                offset = engine.offset;
                state = (STATE_AFTER_MORE >>> state & 15) << 2;
            }
            long negative = ((range >>> 1) - offset) >> 63;
            offset = (offset - ((range >>> 1) & negative)) << 1;
            int position = 63 - Long.numberOfLeadingZeros(map);
            map ^= 1L << position;
            level = (level ^ (int) negative) - (int) negative;
            out.entries[out.count++] = Scaling.entry(level << shift, out.scales[row + position], place);
        } while (map != 0);
        engine.range = range;
        engine.offset = engine.topUp(offset);
    }

    private int greaterLevel(int context) {
        int level = 2;
        while (level < 15 && engine.bin(context) != 0) {
            level++;
        }
        return level < 15 ? level : level + engine.expGolomb(0);
    }
}
