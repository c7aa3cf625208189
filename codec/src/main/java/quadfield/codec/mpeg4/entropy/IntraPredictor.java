package quadfield.codec.mpeg4.entropy;

import java.util.Arrays;
import quadfield.codec.mpeg4.picture.Macroblocks;

/**
 * Predicts the DC value, and the first row or column, of an intra block from a neighbour (7.4.3).
 *
 * <p>It keeps sixteen values for each block of the last row of macroblocks: the dequantised DC, the
 * seven levels right of it, the quantiser, and the seven levels below the DC.
 */
final class IntraPredictor {
    private static final int BLOCK = 16;
    private static final int MACROBLOCK = 6 * BLOCK;
    private static final int QUANT = 8;

    /** The macroblock that stands in for those that are outside the packet, or not intra. */
    private static final int ABSENT = 0;

    /** For each place, where it is kept. Those that are not kept go to the quantiser's, which is written last. */
    private static final byte[] KEPT_AT = new byte[64];

    static {
        Arrays.fill(KEPT_AT, (byte) QUANT);
        for (int i = 0; i < 8; i++) {
            KEPT_AT[8 * i] = (byte) (QUANT + i);
            KEPT_AT[i] = (byte) i;
        }
    }

    private final int slotMask;
    private final int[] kept;
    private int current;
    private int left;
    private int corner;
    private int above;
    private int own;
    private int source;
    private boolean fromAbove;

    IntraPredictor(int columns) {
        slotMask = 2 * Integer.highestOneBit(columns + 1) - 1;
        kept = new int[MACROBLOCK * (slotMask + 2)];
        for (int block = 0; block < 6; block++) {
            kept[ABSENT + BLOCK * block] = 1024;
        }
    }

    /** Moves to a macroblock, which may be predicted from those from {@code first} on. */
    void beginMacroblock(Macroblocks macroblocks, int macroblock, int first) {
        int columns = macroblocks.columns;
        boolean inner = macroblock % columns != 0;
        current = slot(macroblock);
        left = inner ? neighbour(macroblocks, macroblock - 1, first) : ABSENT;
        corner = inner ? neighbour(macroblocks, macroblock - columns - 1, first) : ABSENT;
        above = neighbour(macroblocks, macroblock - columns, first);
    }

    /** Moves to one of its blocks, and returns whether that is predicted from above rather than from the left. */
    boolean beginBlock(int block) {
        own = current + BLOCK * block;
        boolean chroma = block >= 4;
        boolean right = !chroma && (block & 1) != 0;
        boolean lower = !chroma && (block & 2) != 0;
        int a = (right ? current : left) + BLOCK * (chroma ? block : block ^ 1);
        int b = (lower ? (right ? current : left) : (right ? above : corner)) + BLOCK * (chroma ? block : block ^ 3);
        int c = (lower ? current : above) + BLOCK * (chroma ? block : block ^ 2);
        fromAbove = Math.abs(kept[a] - kept[b]) < Math.abs(kept[b] - kept[c]);
        source = fromAbove ? c : a;
        return fromAbove;
    }

    /** Takes the levels of the first row and column out of {@code list[from..to)}. Returns its new end. */
    int takeEdges(int[] list, int from, int to) {
        Arrays.fill(kept, own, own + BLOCK, 0);
        int end = from;
        for (int i = from; i < to; i++) {
            int entry = list[i];
            int at = KEPT_AT[entry & 63];
            kept[own + at] = entry >> 16;
            list[end] = entry;
            end += at == QUANT ? 1 : 0;
        }
        return end;
    }

    /** Returns the dequantised DC value, given its differential if that was not among the levels. */
    int predictDc(int differential, int scaler) {
        int dc = (kept[own] + differential + (kept[source] + scaler / 2) / scaler) * scaler;
        kept[own] = Math.min(Math.max(dc, 0), 2047);
        return Quantiser.saturate(dc);
    }

    void predictAc(int quant) {
        int sourceQuant = kept[source + QUANT];
        for (int i = fromAbove ? 1 : QUANT + 1, end = i + 7; i < end; i++) {
            int level = kept[source + i];
            if (sourceQuant != quant) {
                level = (level * sourceQuant + (level < 0 ? -(quant / 2) : quant / 2)) / quant;
            }
            kept[own + i] = Quantiser.saturate(kept[own + i] + level);
        }
    }

    /** Appends the levels right of the DC that are not zero. Returns the list's new end. */
    int appendRow(int[] list, int end, int marks) {
        return append(list, end, marks, own, 1);
    }

    /** Appends those below the DC, and so ends the block. */
    int appendColumn(int[] list, int end, int marks, int quant) {
        kept[own + QUANT] = quant;
        return append(list, end, marks, own + QUANT, 8);
    }

    private int append(int[] list, int end, int marks, int base, int step) {
        for (int i = 1; i < 8; i++) {
            int level = kept[base + i];
            list[end] = level << 16 | marks | i * step;
            end += (level | -level) >>> 31;
        }
        return end;
    }

    private int neighbour(Macroblocks macroblocks, int macroblock, int first) {
        return macroblock >= first && (macroblocks.kinds[macroblock] & Macroblocks.INTRA) != 0
                ? slot(macroblock)
                : ABSENT;
    }

    private int slot(int macroblock) {
        return MACROBLOCK * (1 + (macroblock & slotMask));
    }
}
