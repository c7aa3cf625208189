package quadfield.transport;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.util.HexFormat;

/** Puts together the small files that FFmpeg cannot write. */
final class Build {
    /** What {@link #avcC} holds, as a demuxer delivers it. */
    static final String SETS = "000000016742001e" + "0000000168ce";

    private Build() {}

    /** Joins arrays, Latin-1 strings, and big-endian ints and longs. */
    static byte[] join(Object... parts) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        for (Object part : parts) {
            if (part instanceof Integer number) {
                out.writeBytes(ByteBuffer.allocate(4).putInt(number).array());
            } else if (part instanceof Long number) {
                out.writeBytes(ByteBuffer.allocate(8).putLong(number).array());
            } else {
                out.writeBytes(part instanceof String text ? text.getBytes(ISO_8859_1) : (byte[]) part);
            }
        }
        return out.toByteArray();
    }

    static byte[] hex(String digits) {
        return HexFormat.of().parseHex(digits.replace(" ", ""));
    }

    static byte[] avcC(int lengthSize) {
        return hex("0142001e f" + Integer.toHexString(11 + lengthSize) + " e1 0004 6742001e 01 0002 68ce");
    }

    /** The offset of the first occurrence of some bytes, given as for {@link #join}. */
    static int indexOf(byte[] content, Object wanted) {
        return new String(content, ISO_8859_1).indexOf(new String(join(wanted), ISO_8859_1));
    }

    /** A copy with some bytes replaced. */
    static byte[] patch(byte[] content, int at, Object replacement) {
        byte[] copy = content.clone();
        byte[] bytes = join(replacement);
        System.arraycopy(bytes, 0, copy, at, bytes.length);
        return copy;
    }
}
