package quadfield.codec.h264.entropy;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import quadfield.codec.bits.BitWriter;

/** Writes, or only counts, the codes that {@link CavlcBlock} and {@link CavlcReader} read (H.264 9.1.2 and 9.2). */
public final class CavlcWriter {
    /** The largest level that every suffixLength can code with Baseline's longest level_prefix. */
    public static final int MAX_LEVEL = 2063;

    /** Each entry is {@code code << 5 | length}. */
    private static final int[][] TOKENS = parse(CavlcTables.COEFF_TOKEN);

    private static final int[][] TOTAL_ZEROS = parse(CavlcTables.TOTAL_ZEROS);
    private static final int[][] TOTAL_ZEROS_CHROMA_DC = parse(CavlcTables.TOTAL_ZEROS_CHROMA_DC);
    private static final int[][] RUNS = parse(CavlcTables.RUN_BEFORE);
    private static final int[] INTRA_PATTERNS = invert(CavlcTables.CBP_INTRA);
    private static final int[] INTER_PATTERNS = invert(CavlcTables.CBP_INTER);

    private CavlcWriter() {}

    private static int[][] parse(String[] tables) {
        int[][] parsed = new int[tables.length][];
        for (int i = 0; i < tables.length; i++) {
            parsed[i] = Arrays.stream(tables[i].split(" ", -1))
                    .mapToInt(word -> word.equals("-") ? 0 : Integer.parseInt(word, 2) << 5 | word.length())
                    .toArray();
        }
        return parsed;
    }

    private static int[] invert(byte[] table) {
        int[] inverse = new int[table.length];
        for (int i = 0; i < table.length; i++) {
            inverse[table[i]] = i;
        }
        return inverse;
    }

    /** The codeNum of a coded_block_pattern. */
    public static int patternCode(int pattern, boolean intra) {
        return (intra ? INTRA_PATTERNS : INTER_PATTERNS)[pattern];
    }

    /**
     * Codes a block, and returns its length in bits.
     *
     * @param out null to count only
     * @param mask a bit for each level from {@code start} on that is not zero
     * @param size 16, 15, or 4 for chroma DC, which ignores nC
     */
    public static int block(@Nullable BitWriter out, int[] levels, int start, int mask, int size, int nC) {
        int[] tokens = TOKENS[size == 4 ? 4 : nC >= 8 ? 3 : nC >= 4 ? 2 : nC >> 1];
        if (mask == 0) {
            return put(out, tokens[0]);
        }
        int total = Integer.bitCount(mask);
        int ones = 0;
        int signs = 0;
        int rest = mask;
        while (ones < 3 && rest != 0 && Math.abs(levels[start + last(rest)]) == 1) {
            signs = signs << 1 | levels[start + last(rest)] >>> 31;
            rest ^= 1 << last(rest);
            ones++;
        }
        int bits = put(out, tokens[4 * total + ones]) + put(out, signs << 5 | ones);
        int suffixLength = total > 10 && ones < 3 ? 1 : 0;
        for (int bias = ones < 3 ? 2 : 0; rest != 0; rest ^= 1 << last(rest), bias = 0) {
            int level = levels[start + last(rest)];
            int magnitude = Math.abs(level);
            bits += put(out, level(2 * magnitude - 2 + (level >>> 31) - bias, suffixLength));
            suffixLength = Math.max(suffixLength, 1);
            suffixLength += magnitude > 3 << (suffixLength - 1) && suffixLength < 6 ? 1 : 0;
        }
        return total == size ? bits : bits + runs(out, mask, total, size);
    }

    private static int level(int code, int suffixLength) {
        if (suffixLength == 0 && code >= 14 && code < 30) {
            return (16 + code - 14) << 5 | 19;
        }
        if (code >> suffixLength < 15) {
            int one = 1 << suffixLength;
            return (one | (code & (one - 1))) << 5 | ((code >> suffixLength) + 1 + suffixLength);
        }
        return (4096 + code - (15 << Math.max(suffixLength, 1))) << 5 | 28;
    }

    private static int runs(@Nullable BitWriter out, int mask, int total, int size) {
        int place = last(mask);
        int zeros = place + 1 - total;
        int bits = put(out, (size == 4 ? TOTAL_ZEROS_CHROMA_DC : TOTAL_ZEROS)[total - 1][zeros]);
        for (int rest = mask ^ 1 << place; zeros > 0 && rest != 0; rest ^= 1 << place) {
            int run = place - last(rest) - 1;
            bits += put(out, RUNS[Math.min(zeros, 7) - 1][run]);
            zeros -= run;
            place = last(rest);
        }
        return bits;
    }

    private static int last(int mask) {
        return 31 - Integer.numberOfLeadingZeros(mask);
    }

    private static int put(@Nullable BitWriter out, int entry) {
        if (out != null) {
            out.bits(entry >> 5, entry & 31);
        }
        return entry & 31;
    }
}
