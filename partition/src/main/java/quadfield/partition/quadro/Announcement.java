package quadfield.partition.quadro;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.HexFormat;
import org.jspecify.annotations.Nullable;
import quadfield.codec.bits.BitReader;
import quadfield.codec.h264.encode.NalUnits;

/**
 * The user-data SEI message before each refresh (H.264 D.1.6).
 *
 * @param layout the number of a {@link Layout}
 * @param frame the number of the refresh's frame in the stream, modulo {@link #FRAMES}
 */
record Announcement(int version, int layout, int width, int height, int frame) {
    static final int FRAMES = 1 << 16;

    private static final int USER_DATA_UNREGISTERED = 5;
    private static final byte[] UUID = HexFormat.of().parseHex("b1d7a3f45c2e4f8a9d6b71e0c4a85f23");
    private static final int BYTES = UUID.length + 8;

    /** Reads an SEI unit; returns null if its first message is another. */
    static @Nullable Announcement parse(BitReader in) {
        int start = in.position() / 8 + 2;
        if (in.limit() < 8 * (start + BYTES)
                || in.bits(8) != USER_DATA_UNREGISTERED
                || in.bits(8) < BYTES
                || !Arrays.equals(in.data(), start, start + UUID.length, UUID, 0, UUID.length)) {
            return null;
        }
        in.skip(8 * UUID.length);
        return new Announcement(in.bits(8), in.bits(8), in.bits(16), in.bits(16), in.bits(16));
    }

    byte[] unit() {
        ByteBuffer payload = ByteBuffer.allocate(BYTES).put(UUID);
        payload.put((byte) version).put((byte) layout);
        payload.putShort((short) width).putShort((short) height).putShort((short) frame);
        return NalUnits.sei(USER_DATA_UNREGISTERED, payload.array());
    }
}
