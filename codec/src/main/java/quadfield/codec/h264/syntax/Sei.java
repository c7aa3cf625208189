package quadfield.codec.h264.syntax;

import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import quadfield.codec.bits.BitReader;
import quadfield.codec.bits.SyntaxException;

/**
 * What the SEI messages before a picture tell the decoder (H.264 7.3.2.3 and D.1).
 *
 * @param refreshFrames recovery_frame_cnt if decoding may start at the picture, or else -1
 * @param timing the first bytes of the picture timing message, which only the picture's sequence parameter set can explain
 * @param evenlyCounted whether the stream is signed by an encoder that counts every frame, and only frames, in picture order
 */
public record Sei(int refreshFrames, boolean hasTiming, long timing, int timingTail, boolean evenlyCounted) {
    public static final Sei NONE = new Sei(-1, false, 0, 0, false);

    private static final int PIC_TIMING = 1;
    private static final int USER_DATA_UNREGISTERED = 5;
    private static final int RECOVERY_POINT = 6;
    private static final int UUID_BYTES = 16;
    private static final byte[] X264 = "x264 - core".getBytes(StandardCharsets.US_ASCII);

    public boolean recoveryPoint() {
        return refreshFrames >= 0;
    }

    /** Adds the messages of one more unit. No sample depends on them, so a malformed one just ends the reading. */
    public Sei with(BitReader in) {
        Sei sei = this;
        try {
            while (in.hasMore()) {
                int type = extensible(in);
                int size =
                        SyntaxException.check("payloadSize", extensible(in), 0, (in.limit() - in.position() + 8) / 8);
                sei = sei.with(type, in.data(), in.position() / 8, size);
                in.skip(8 * size);
            }
        } catch (SyntaxException e) {
            return sei;
        }
        return sei;
    }

    private Sei with(int type, byte[] data, int start, int size) {
        if (type == RECOVERY_POINT) {
            int frames =
                    new BitReader().reset(data, 8 * start, 8 * (start + size)).ue("recovery_frame_cnt", 65_535);
            return new Sei(frames, hasTiming, timing, timingTail, evenlyCounted);
        }
        if (type == PIC_TIMING) {
            return new Sei(
                    refreshFrames, true, BitReader.window(data, 8 * start), data[start + 8] & 0xff, evenlyCounted);
        }
        int text = start + UUID_BYTES;
        if (type == USER_DATA_UNREGISTERED
                && size > UUID_BYTES + X264.length
                && Arrays.equals(data, text, text + X264.length, X264, 0, X264.length)) {
            return new Sei(refreshFrames, hasTiming, timing, timingTail, true);
        }
        return this;
    }

    static int extensible(BitReader in) {
        int sum = 0;
        int part;
        do {
            part = in.bits(8);
            sum += part;
        } while (part == 255);
        return sum;
    }

    /** The picture's pic_struct (table D-1), or -1 if it has none. */
    public int picStruct(Vui vui) {
        if (!hasTiming || !vui.picStructPresent()) {
            return -1;
        }
        int end = vui.delayBits() + 4;
        return (int) (end <= 64 ? timing >>> (64 - end) : timing << (end - 64) | timingTail >>> (72 - end)) & 15;
    }
}
