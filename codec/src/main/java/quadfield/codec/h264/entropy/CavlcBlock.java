package quadfield.codec.h264.entropy;

import quadfield.codec.bits.BitReader;
import quadfield.codec.bits.CodeTable;
import quadfield.codec.bits.SyntaxException;

/** One block of coefficients under CAVLC (H.264 9.2). */
final class CavlcBlock {
    /** The nC that stands for chroma DC. */
    static final int CHROMA_DC = 17;

    /** A coeff_token has at most 9 bits, or else starts with 6 zeros and has at most 10 more. */
    private static final int SHORT_TOKENS = 1 << 9;

    private static final int LONG_TOKENS = 1 << 10;
    private static final int TOKENS_PER_TABLE = SHORT_TOKENS + LONG_TOKENS;
    private static final short[] TOKENS = new short[CavlcTables.COEFF_TOKEN.length * TOKENS_PER_TABLE];

    /** Where each nC's table starts. */
    private static final int[] TOKEN_TABLE = new int[32];

    /** Nine bits for each TotalCoeff; those for chroma DC follow from 17. */
    private static final short[] TOTAL_ZEROS = new short[20 << 9];

    /** Three bits for each zerosLeft up to 7. The longer codes are a run of zeros, which is counted. */
    private static final short[] RUNS = new short[8 << 3];

    /** Level escapes past this would not fit the 16 bits that a coefficient has. */
    private static final int MAX_LEVEL_PREFIX = 19;

    static {
        for (int i = 0; i < CavlcTables.COEFF_TOKEN.length; i++) {
            CodeTable.fill(TOKENS, i * TOKENS_PER_TABLE, CavlcTables.COEFF_TOKEN[i], 0, 9);
            CodeTable.fill(TOKENS, i * TOKENS_PER_TABLE + SHORT_TOKENS, CavlcTables.COEFF_TOKEN[i], 6, 10);
        }
        for (int nC = 0; nC <= CHROMA_DC; nC++) {
            TOKEN_TABLE[nC] = TOKENS_PER_TABLE * (nC == CHROMA_DC ? 4 : nC >= 8 ? 3 : nC >= 4 ? 2 : nC / 2);
        }
        for (int i = 0; i < CavlcTables.TOTAL_ZEROS.length; i++) {
            CodeTable.fill(TOTAL_ZEROS, (i + 1) << 9, CavlcTables.TOTAL_ZEROS[i], 0, 9);
        }
        for (int i = 0; i < CavlcTables.TOTAL_ZEROS_CHROMA_DC.length; i++) {
            CodeTable.fill(TOTAL_ZEROS, (i + 17) << 9, CavlcTables.TOTAL_ZEROS_CHROMA_DC[i], 0, 9);
        }
        for (int i = 0; i < CavlcTables.RUN_BEFORE.length; i++) {
            CodeTable.fill(RUNS, (i + 1) << 3, CavlcTables.RUN_BEFORE[i], 0, 3);
        }
    }

    private final Coefficients out;

    CavlcBlock(Coefficients out) {
        this.out = out;
    }

    /** Appends a block of up to {@code size} coefficients, scaled by a row of {@link Scaling} and a shift, and returns TotalCoeff. */
    int read(BitReader in, int nC, int size, int row, int shift, int place) {
        int bits = (int) (in.window() >>> 48);
        int token = TOKENS[TOKEN_TABLE[nC & 31] + (bits >= LONG_TOKENS ? bits >> 7 : SHORT_TOKENS + bits)];
        int total = CodeTable.value(token) >> 2;
        if (token == 0 || total > size) {
            throw new SyntaxException("a coeff_token is invalid");
        }
        int position = in.position() + CodeTable.length(token);
        if (total > 0) {
            position = levels(in.data(), position, total, CodeTable.value(token) & 3);
            position = runs(in.data(), position, total, size, row, shift, place);
        }
        in.seek(position);
        return total;
    }

    /** Leaves the levels after the end of the list, and returns the new bit position. */
    private int levels(byte[] data, int from, int total, int trailingOnes) {
        int[] levels = out.entries;
        int first = out.count;
        long window = BitReader.window(data, from);
        // Storing three signs is quicker than looping over as many as there are.
        levels[first] = (int) (window >> 63) | 1;
        levels[first + 1] = (int) (window << 1 >> 63) | 1;
        levels[first + 2] = (int) (window << 2 >> 63) | 1;
        int position = from + trailingOnes;
        int suffixLength = total > 10 && trailingOnes < 3 ? 1 : 0;
        int bias = trailingOnes < 3 ? 2 : 0;
        for (int i = first + trailingOnes; i < first + total; i++) {
            window = BitReader.window(data, position);
            int prefix = Long.numberOfLeadingZeros(window);
            int suffixBits = suffixLength;
            int code = (prefix << suffixLength) + bias;
            if (prefix >= 14) {
                suffixBits = prefix > 14 ? prefix - 3 : suffixLength == 0 ? 4 : suffixLength;
                code = escapeBase(prefix, suffixLength) + bias;
            }
            int length = prefix + 1 + suffixBits;
            code += (int) (window >>> -length) - (1 << suffixBits);
            position += length;
            int magnitude = (code >> 1) + 1;
            int sign = -(code & 1);
            levels[i] = (magnitude ^ sign) - sign;
            suffixLength = Math.max(suffixLength, 1);
            suffixLength = Math.min(suffixLength + (((3 << (suffixLength - 1)) - magnitude) >>> 31), 6);
            bias = 0;
        }
        return position;
    }

    private static int escapeBase(int prefix, int suffixLength) {
        if (prefix == 14) {
            return 14 << suffixLength;
        }
        SyntaxException.check("level_prefix", prefix, 0, MAX_LEVEL_PREFIX);
        return (15 << Math.max(suffixLength, 1)) + (1 << (prefix - 3)) - 4096;
    }

    /** Places and scales the levels, and returns the new bit position. */
    private int runs(byte[] data, int from, int total, int size, int row, int shift, int place) {
        int position = from;
        int zeros = 0;
        if (total < size) {
            int entry = TOTAL_ZEROS[
                    (size == 4 ? total + 16 : total) << 9 | (int) (BitReader.window(data, position) >>> 55)];
            position += CodeTable.length(entry);
            zeros = CodeTable.value(entry);
            if (entry == 0 || total + zeros > size) {
                throw new SyntaxException("a total_zeros is invalid");
            }
        }
        int[] entries = out.entries;
        int[] scales = out.scales;
        int i = out.count;
        int end = i + total;
        int scan = row + total + zeros;
        while (true) {
            entries[i] = Scaling.entry(entries[i] << shift, scales[--scan], place);
            if (++i == end) {
                out.count = end;
                return position;
            }
            if (zeros > 0) {
                long window = BitReader.window(data, position);
                int entry = RUNS[(Math.min(zeros, 7) << 3 | (int) (window >>> 61)) & 63];
                int run = CodeTable.value(entry);
                position += CodeTable.length(entry);
                if (entry == 0) {
                    run = SyntaxException.check("run_before", Long.numberOfLeadingZeros(window) + 4, 0, zeros);
                    position += run - 3;
                }
                zeros -= run;
                scan -= run;
            }
        }
    }
}
