package quadfield.codec.mpeg4.syntax;

import quadfield.codec.bits.BitReader;
import quadfield.codec.bits.SyntaxException;

/**
 * The header of a picture (6.2.5), or as much of it as a header extension repeats or a guess supplies.
 *
 * @param seconds the ones of modulo_time_base
 * @param increment vop_time_increment, or {@link #UNKNOWN}
 * @param rounding vop_rounding_type, or {@link #UNKNOWN}
 * @param dcThreshold the least quantiser at which intra DC is coded like any other coefficient
 * @param fcode vop_fcode_forward; 1 in an I-VOP
 */
public record VopHeader(
        int type, int seconds, int increment, boolean coded, int rounding, int dcThreshold, int quant, int fcode) {
    public static final int I = 0;
    public static final int P = 1;
    public static final int B = 2;
    public static final int S = 3;
    public static final int UNKNOWN = -1;

    /** The threshold that no quantiser reaches. */
    public static final int NEVER = 32;

    /** Table 6-21. */
    private static final int[] DC_THRESHOLDS = {NEVER, 13, 15, 17, 19, 21, 23, 0};

    /** Reads a header, but that of a B-VOP or S-VOP only as far as vop_coded. */
    public static VopHeader parse(BitReader in, Layer layer) {
        int type = in.bits(2);
        int seconds = readSeconds(in);
        int increment = readIncrement(in, layer);
        boolean coded = in.flag();
        if (!coded || type > P) {
            return new VopHeader(type, seconds, increment, coded, UNKNOWN, NEVER, 0, 1);
        }
        int rounding = type == P ? in.bits(1) : 0;
        Estimates estimates = layer.tools().estimates();
        in.skip(type == P ? estimates.predictedBits() : estimates.intraBits());
        int dcThreshold = DC_THRESHOLDS[in.bits(3)];
        if (layer.format().interlaced()) {
            in.skip(2); // top_field_first, alternate_vertical_scan_flag
        }
        return new VopHeader(type, seconds, increment, true, rounding, dcThreshold, readQuant(in), readFcode(in, type));
    }

    /** Reads what follows a header_extension_code of 1. */
    static VopHeader parseExtension(BitReader in, Layer layer) {
        int seconds = readSeconds(in);
        int increment = readIncrement(in, layer);
        int type = SyntaxException.check("vop_coding_type", in.bits(2), I, P);
        return new VopHeader(
                type, seconds, increment, true, UNKNOWN, DC_THRESHOLDS[in.bits(3)], 0, readFcode(in, type));
    }

    /** Stands in for a header that was lost. */
    public static VopHeader guess(int type, int dcThreshold, int fcode) {
        return new VopHeader(type, 0, UNKNOWN, true, UNKNOWN, dcThreshold, 0, fcode);
    }

    /** The length of vop_time_increment after which the header goes on as nearly all do, or 0 if there is none. */
    static int guessTimeBits(BitReader in) {
        int type = in.bits(2);
        readSeconds(in);
        for (int bits = 1; bits <= 16; bits++) {
            // A marker, vop_coded, in a P-VOP the rounding, and an intra_dc_vlc_thr of 0.
            int next = (int) (in.window() << 1 + bits >>> 58);
            if ((next & (type == I ? 0b111110 : 0b110111)) == 0b110000) {
                return bits;
            }
        }
        return 0;
    }

    /** The zeros in this picture's resync markers. */
    public int markerZeros() {
        return 15 + fcode;
    }

    public boolean isTimed() {
        return increment != UNKNOWN;
    }

    /** Whether both can be headers of one picture, as far as each is known. */
    public boolean agreesWith(VopHeader other) {
        return type == other.type
                && fcode == other.fcode
                && (!isTimed() || !other.isTimed() || (increment == other.increment && seconds == other.seconds));
    }

    static int readQuant(BitReader in) {
        return SyntaxException.check("the quantiser", in.bits(5), 1, 31);
    }

    private static int readFcode(BitReader in, int type) {
        return type == I ? 1 : SyntaxException.check("vop_fcode_forward", in.bits(3), 1, 7);
    }

    private static int readSeconds(BitReader in) {
        int seconds = 0;
        while (in.flag()) {
            seconds++;
        }
        return seconds;
    }

    private static int readIncrement(BitReader in, Layer layer) {
        int marked = in.bits(layer.timing().bits() + 2);
        if ((marked & marked >> layer.timing().bits() + 1 & 1) == 0) {
            throw new SyntaxException("a marker bit beside vop_time_increment is 0");
        }
        return marked >> 1 & (1 << layer.timing().bits()) - 1;
    }
}
