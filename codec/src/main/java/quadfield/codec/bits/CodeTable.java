package quadfield.codec.bits;

/** Builds lookup tables for variable-length codes. An entry is {@code value << 5 | length}, or 0 where no code fits. */
public final class CodeTable {
    private CodeTable() {}

    /**
     * Fills {@code 1 << indexBits} entries, for the bits that follow {@code zeros} zero bits.
     *
     * @param codes the codes of the values from 0 up, separated by spaces; a dash for a value that has none
     */
    public static void fill(short[] table, int start, String codes, int zeros, int indexBits) {
        String[] words = codes.split(" ", -1);
        for (int value = 0; value < words.length; value++) {
            int length = words[value].length();
            int spare = zeros + indexBits - length;
            if (spare >= 0 && !words[value].equals("-")) {
                int first = Integer.parseInt(words[value], 2) << spare;
                int end = Math.min(first + (1 << spare), 1 << indexBits);
                for (int index = first; index < end; index++) {
                    table[start + index] = (short) (value << 5 | length);
                }
            }
        }
    }

    public static int value(int entry) {
        return entry >> 5;
    }

    public static int length(int entry) {
        return entry & 31;
    }
}
