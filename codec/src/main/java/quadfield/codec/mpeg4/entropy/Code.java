package quadfield.codec.mpeg4.entropy;

import quadfield.codec.bits.BitReader;
import quadfield.codec.bits.CodeTable;
import quadfield.codec.bits.SyntaxException;

/** The lookup table for one of the {@link Codes} of a macroblock's header. */
@SuppressWarnings("ArrayRecordComponent") // A record, because the compiler then trusts its fields to be constant.
record Code(String name, short[] table, int shift) {
    static final Code INTRA_MCBPC = of("mcbpc", 9, Codes.INTRA_MCBPC);
    static final Code INTER_MCBPC = of("mcbpc", 13, Codes.INTER_MCBPC);
    static final Code CBPY = of("cbpy", 6, Codes.CBPY);
    static final Code VECTOR = of("motion vector", 12, Codes.VECTOR);
    static final Code LUMA_DC_SIZE = of("dct_dc_size", 11, Codes.LUMA_DC_SIZE);
    static final Code CHROMA_DC_SIZE = of("dct_dc_size", 12, Codes.CHROMA_DC_SIZE);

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
