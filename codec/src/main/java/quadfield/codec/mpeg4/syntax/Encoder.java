package quadfield.codec.mpeg4.syntax;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import quadfield.kernels.IdctArithmetic;

/**
 * How the encoder that signs a stream's user data reconstructs pictures, where a decoder must do likewise.
 *
 * @param visibleEdge whether it extends a reference from the visible edge, not from that of whole macroblocks
 * @param firstRounding the rounding of each P-VOP that follows an I-VOP, or {@link VopHeader#UNKNOWN}
 */
public record Encoder(IdctArithmetic arithmetic, boolean visibleEdge, int firstRounding) {
    public static final Encoder UNKNOWN = new Encoder(IdctArithmetic.MATRIX, false, VopHeader.UNKNOWN);

    private static final int LONGEST_SIGNATURE = 64;
    private static final String OLD_FFMPEG_BUILD = "libavcodec build: ";

    /** The encoder after one more unit of user data. Xvid may sign as DivX too, before or after its own name. */
    Encoder signedBy(byte[] data, int from, int to) {
        String text = new String(data, from, Math.min(to - from, LONGEST_SIGNATURE), ISO_8859_1);
        if (text.startsWith("XviD")) {
            return new Encoder(IdctArithmetic.TANGENT, number(text, 4) <= 12, VopHeader.UNKNOWN);
        }
        if (text.startsWith("DivX") && arithmetic != IdctArithmetic.TANGENT) {
            return new Encoder(IdctArithmetic.MATRIX, number(text, 4) < 500, VopHeader.UNKNOWN);
        }
        if (text.startsWith("FFmpe")) {
            int label = text.indexOf(OLD_FFMPEG_BUILD);
            int build = number(text, label < 0 ? text.indexOf('b') + 1 : label + OLD_FFMPEG_BUILD.length());
            return new Encoder(IdctArithmetic.MATRIX, build < 4670, VopHeader.UNKNOWN);
        }
        if (text.equals("ffmpeg")) {
            return new Encoder(IdctArithmetic.MATRIX, true, VopHeader.UNKNOWN);
        }
        return text.startsWith("Lavc") ? new Encoder(IdctArithmetic.MATRIX, false, 1) : this;
    }

    /** The version at {@code from}; without one, the newest. */
    private static int number(String text, int from) {
        int to = from;
        while (to < Math.min(text.length(), from + 9) && text.charAt(to) >= '0' && text.charAt(to) <= '9') {
            to++;
        }
        return to == from ? Integer.MAX_VALUE : Integer.parseInt(text, from, to, 10);
    }
}
