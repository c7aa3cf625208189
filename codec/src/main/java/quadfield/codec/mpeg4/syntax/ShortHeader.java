package quadfield.codec.mpeg4.syntax;

import org.jspecify.annotations.Nullable;
import quadfield.codec.SequenceFormat;
import quadfield.codec.StreamException;
import quadfield.codec.bits.BitReader;
import quadfield.codec.bits.SyntaxException;

/**
 * The short video header (6.2.5.2), which is the picture header of H.263 baseline.
 *
 * @param format source_format
 * @param unsupported the optional mode of H.263 that the picture uses, or null
 */
public record ShortHeader(
        int format, VopHeader vop, @Nullable String unsupported) {
    /** The bytes by which {@link #begins} knows a header. */
    public static final int SIGNATURE = 5;

    private static final int EXTENDED = 7;
    private static final int[] WIDTHS = {0, 128, 176, 352, 704, 1408};
    private static final int[] HEIGHTS = {0, 96, 144, 288, 576, 1152};

    /** Whether the lowest five bytes are a start marker, a time, the two fixed bits and a possible format. */
    public static boolean begins(long bytes) {
        return (bytes & 0xff_ff_fc_03_00L) == 0x80_02_00 && (bytes & 0x1c) != 0;
    }

    /** Reads a header from the third byte of its start marker on. */
    static ShortHeader parse(BitReader in) {
        in.skip(6);
        int time = in.bits(8);
        SyntaxException.check("the start of the picture type", in.bits(2), 2, 2);
        in.skip(3); // split screen, document camera, freeze release
        int format = in.bits(3);
        if (format == EXTENDED) {
            throw new StreamException(
                    StreamException.Reason.UNSUPPORTED, "the extended picture types of H.263+ are not supported");
        }
        SyntaxException.check("source_format", format, 1, WIDTHS.length - 1);
        int type = in.bits(1);
        int modes = in.bits(4);
        int quant = VopHeader.readQuant(in);
        String unsupported = name(modes << 1 | in.bits(1));
        while (unsupported == null && in.flag()) {
            in.skip(8); // psupp
        }
        return new ShortHeader(format, new VopHeader(type, 0, time, true, 0, VopHeader.NEVER, quant, 1), unsupported);
    }

    private static @Nullable String name(int modes) {
        String[] names = {
            "continuous presence (annex C)",
            "PB-frames (annex G)",
            "advanced prediction (annex F)",
            "arithmetic coding (annex E)",
            "unrestricted vectors (annex D)"
        };
        return modes == 0 ? null : "H.263 with " + names[Integer.numberOfTrailingZeros(modes)] + " is not supported";
    }

    /** The layer that the header implies (table 6-24). */
    Layer layer() {
        SequenceFormat sequence = new SequenceFormat(
                "Baseline",
                "unknown",
                0,
                0,
                WIDTHS[format],
                HEIGHTS[format],
                1,
                8,
                false,
                12,
                11,
                30000,
                1001,
                2,
                false,
                1,
                0,
                null);
        return new Layer(
                sequence, new Layer.Timing(256, 8, 0, false), Layer.Tools.plain(Layer.Layout.SHORT_HEADER), null);
    }
}
