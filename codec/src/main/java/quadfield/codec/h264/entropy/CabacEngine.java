package quadfield.codec.h264.entropy;

import quadfield.codec.bits.BitReader;
import quadfield.codec.bits.SyntaxException;

/**
 * CABAC's arithmetic decoder and its contexts (H.264 9.3.1 and 9.3.3.2).
 *
 * <p>The standard's nine-bit range and offset sit in bits 62 to 54 of two longs. Below the offset
 * come the stream's next bits and then a marker bit, so no count of bits is kept: when shifting has
 * carried the marker out of the low word, 32 more bits go in.
 *
 * <p>A context holds its state's four values of rangeTabLPS, which takes the table lookup out of
 * the chain of dependencies from one bin to the next.
 */
final class CabacEngine {
    private static final int SCALE = 54;
    private static final long LPS_MASK = 0xffL << SCALE;

    /** The context after a bin: at index state for the most probable bin, and at 255 - state for the other. */
    private static final long[] TRANSITIONS = transitions();

    /** The state, {@code pStateIdx << 1 | valMPS}, in the low byte; rangeTabLPS from bit 61 down. */
    final long[] contexts = new long[CabacInitTables.CONTEXTS];

    long range;
    long offset;

    private byte[] data = new byte[0];
    private int next;
    private int end;

    private static long context(int state) {
        long context = state;
        for (int quarter = 0; quarter < 4; quarter++) {
            context |= (long) CabacTables.RANGE_LPS[4 * (state >> 1) + quarter] << (SCALE - 8 * quarter);
        }
        return context;
    }

    private static long[] transitions() {
        long[] transitions = new long[256];
        for (int state = 0; state < 128; state++) {
            int index = state >> 1;
            int mps = state & 1;
            transitions[state] = context(Math.min(index + 1, 62) << 1 | mps);
            transitions[255 - state] = context(CabacTables.NEXT_AFTER_LPS[index] << 1 | (index == 0 ? 1 - mps : mps));
        }
        return transitions;
    }

    /** The contexts by preCtxState. */
    private static final long[] INITIAL = initial();

    private static long[] initial() {
        long[] initial = new long[128];
        for (int i = 0; i < 128; i++) {
            initial[i] = context(i < 64 ? (63 - i) << 1 : (i - 64) << 1 | 1);
        }
        return initial;
    }

    /** Initialises the contexts from a table of {@link CabacInitTables}. */
    void initContexts(byte[] table, int qp) {
        for (int i = 0; i < CabacInitTables.CONTEXTS; i++) {
            contexts[i] = INITIAL[Math.max(1, Math.min((table[2 * i] * qp >> 4) + table[2 * i + 1], 126))];
        }
    }

    /** Starts decoding at byte {@code from}. Zeros, {@link BitReader#PADDING} of them, start at byte {@code to}. */
    void start(byte[] newData, int from, int to) {
        data = newData;
        end = to;
        next = from + 4;
        range = 510L << SCALE;
        offset = (word(from) << 1 | 1) << 30;
        if (offset > range) {
            throw new SyntaxException("the arithmetic code starts out of range");
        }
    }

    /** The bit after the last that the standard's decoder would have read. */
    int position() {
        return 8 * next - (SCALE - 1 - Long.numberOfTrailingZeros(offset));
    }

    private long word(int at) {
        return BitReader.window(data, 8 * Math.min(at, end)) >>> 32;
    }

    /** Returns the offset with enough bits for three bins. */
    long topUp(long value) {
        return (int) value == 0 ? refill(value) : value;
    }

    /** Returns the offset with 32 more bits in place of its marker, which has left the low word. */
    private long refill(long value) {
        long bits = word(next);
        next += 4;
        return value + (((bits << 1 | 1) - (1L << 32)) << (Long.numberOfTrailingZeros(value) - 32));
    }

    /** The width of the least probable bin's part of the range. */
    static long lpsRange(long context, long range) {
        return context << ((int) (range >>> 57) & 24) & LPS_MASK;
    }

    /** The part of the range that a bin chooses; {@code isLps} is 0 or -1. */
    static long part(long range, long lps, long isLps) {
        long mps = range - lps;
        return mps ^ ((mps ^ lps) & isLps);
    }

    /** The shift that renormalises a part of the range. */
    static int shift(long part) {
        return Long.numberOfLeadingZeros(part) - 1;
    }

    /** The context after a bin; {@code outcome} is the context, inverted for the least probable bin. */
    static long transition(long outcome) {
        return TRANSITIONS[(int) outcome & 255];
    }

    /** Decodes a bin, with no branch on its value. */
    int bin(int index) {
        long context = contexts[index];
        long lps = lpsRange(context, range);
        long isLps = (range - lps - offset) >> 63;
        long part = part(range, lps, isLps);
        offset = topUp((offset - ((range - lps) & isLps)) << shift(part));
        range = part << shift(part);
        contexts[index] = transition(context ^ isLps);
        return (int) (context ^ isLps) & 1;
    }

    /** Decodes an equiprobable bin, as 0 or -1. */
    int bypassMask() {
        long half = range >>> 1;
        long isOne = (half - offset) >> 63;
        long value = (offset - (half & isOne)) << 1;
        offset = topUp(value);
        return (int) isOne;
    }

    /** Decodes the suffix of a UEGk code (9.3.2.3). */
    int expGolomb(int order) {
        int bits = order;
        while (bypassMask() != 0) {
            if (++bits > 16) {
                throw new SyntaxException("an escape code is too long");
            }
        }
        int value = 1;
        while (bits-- > 0) {
            value = 2 * value - bypassMask();
        }
        return value - (1 << order);
    }

    /** Decodes the bin that ends a slice or announces PCM samples. */
    boolean terminate() {
        long rest = range - (2L << SCALE);
        if (offset > rest) {
            return true;
        }
        offset = topUp(offset << shift(rest));
        range = rest << shift(rest);
        return false;
    }
}
