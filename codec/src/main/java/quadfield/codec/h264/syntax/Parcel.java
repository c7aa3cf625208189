package quadfield.codec.h264.syntax;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.zip.CRC32;
import org.jspecify.annotations.Nullable;
import quadfield.codec.bits.BitReader;
import quadfield.codec.bits.SyntaxException;

/**
 * The envelope in which a picture's extra descriptions travel: an SEI unit with one message of
 * unregistered user data (H.264 D.1.7), as docs/protection.md specifies. The codec only delivers it.
 *
 * @param frameNum that of the picture, modulo 256
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record Parcel(int frameNum, byte[] contents) {
    public static final int SEI_TYPE = 5;

    /** The bytes around the contents: the UUID, the version, frame_num and the check. */
    public static final int OVERHEAD = 20;

    private static final byte[] UUID = HexFormat.of().parseHex("c7d15e4a9b3f4e62a18d52f6b0397c1e");
    private static final int VERSION = 1;

    /** Returns the SEI payload. */
    public static byte[] wrap(int frameNum, byte[] contents) {
        ByteBuffer payload = ByteBuffer.allocate(OVERHEAD + contents.length);
        payload.put(UUID).put((byte) VERSION).put((byte) frameNum).put(contents);
        return payload.putShort(check(payload.array(), 0, payload.position())).array();
    }

    /** Reads an SEI unit without moving in it. Returns null if it is no parcel, one of another version, or a damaged one. */
    public static @Nullable Parcel of(BitReader in) {
        int first = in.position();
        try {
            int size = Sei.extensible(in) == SEI_TYPE ? Sei.extensible(in) : 0;
            int start = in.position() / 8;
            return size >= OVERHEAD && size <= in.limit() / 8 - start
                    ? unwrap(in.data(), start, start + size - 2)
                    : null;
        } catch (SyntaxException e) {
            return null;
        } finally {
            in.seek(first);
        }
    }

    private static @Nullable Parcel unwrap(byte[] data, int start, int end) {
        int body = start + UUID.length;
        boolean sound = Arrays.equals(data, start, body, UUID, 0, UUID.length)
                && data[body] == VERSION
                && ByteBuffer.wrap(data).getShort(end) == check(data, start, end);
        return sound ? new Parcel(data[body + 1] & 0xff, Arrays.copyOfRange(data, body + 2, end)) : null;
    }

    private static short check(byte[] data, int start, int end) {
        CRC32 crc = new CRC32();
        crc.update(data, start, end - start);
        return (short) crc.getValue();
    }
}
