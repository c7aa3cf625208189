package quadfield.codec.mpeg4.entropy;

import quadfield.codec.bits.BitReader;
import quadfield.codec.bits.CodeTable;
import quadfield.codec.bits.SyntaxException;

/** The variable-length codes of a macroblock's header (annex B). */
@SuppressWarnings("ArrayRecordComponent") // A record, because the compiler then trusts its fields to be constant.
record Code(String name, short[] table, int shift) {
    /** Table B-6. In this and the next, a value is {@code mb_type << 2 | cbpc}, with type 5 for stuffing. */
    static final Code INTRA_MCBPC =
            of("mcbpc", 9, "- - - - - - - - - - - - 1 001 010 011 0001 000001 000010 000011 000000001");

    /** Table B-7, and as type 6 the four vectors with dquant of H.263 version 2, which FFmpeg writes in baseline too. */
    static final Code INTER_MCBPC = of(
            "mcbpc",
            13,
            "1 0011 0010 000101 011 0000111 0000110 000000101 010 0000101 0000100 00000101"
                    + " 00011 00000100 00000011 0000011 000100 000000100 000000011 000000010 000000001"
                    + " - - - 00000000010 0000000001100 0000000001110 0000000001111");

    /** Table B-8, for intra macroblocks. */
    static final Code CBPY =
            of("cbpy", 6, "0011 00101 00100 1001 00011 0111 000010 1011 00010 000011 0101 1010 0100 1000 0110 11");

    /** Table B-12, by magnitude and without the sign bit. */
    static final Code VECTOR = of(
            "motion vector",
            12,
            "1 01 001 0001 000011 0000101 0000100 0000011 000001011 000001010 000001001 0000010001 0000010000"
                    + " 0000001111 0000001110 0000001101 0000001100 0000001011 0000001010 0000001001 0000001000"
                    + " 0000000111 0000000110 0000000101 0000000100 00000000111 00000000110 00000000101"
                    + " 00000000100 00000000011 00000000010 000000000011 000000000010");

    /** Table B-13. */
    static final Code LUMA_DC_SIZE = of(
            "dct_dc_size", 11, "011 11 10 010 001 0001 00001 000001 0000001 00000001 000000001 0000000001 00000000001");

    /** Table B-14. */
    static final Code CHROMA_DC_SIZE = of(
            "dct_dc_size",
            12,
            "11 10 01 001 0001 00001 000001 0000001 00000001 000000001 0000000001 00000000001 000000000001");

    private static Code of(String name, int bits, String codes) {
        short[] table = new short[1 << bits];
        CodeTable.fill(table, 0, codes, 0, bits);
        return new Code(name, table, Long.SIZE - bits);
    }

    /** The {@link CodeTable} entry for the code at the top of a window. */
    int entry(long window) {
        int entry = table[(int) (window >>> shift)];
        if (entry == 0) {
            throw invalid();
        }
        return entry;
    }

    int read(BitReader in) {
        int entry = entry(in.window());
        in.skip(CodeTable.length(entry));
        return CodeTable.value(entry);
    }

    private SyntaxException invalid() {
        return new SyntaxException("a " + name + " code is invalid");
    }
}
