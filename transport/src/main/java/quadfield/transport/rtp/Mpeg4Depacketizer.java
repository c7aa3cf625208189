package quadfield.transport.rtp;

import java.io.ByteArrayOutputStream;
import quadfield.transport.Bytes;

/**
 * Unpacks MPEG-4 Visual (RFC 6416 5.2), whose payloads are plain runs of the stream. Those after a
 * loss are passed on too: the decoder finds the next resynchronisation marker in them.
 */
final class Mpeg4Depacketizer implements Depacketizer {
    static final int VOP = 0xB6;

    private boolean sawLayer;
    private boolean sawEntry;

    @Override
    public boolean unpack(Bytes payload, ByteArrayOutputStream out) {
        out.write(payload.array, payload.offset, payload.length);
        for (int at = 0; !sawEntry && at + 4 <= payload.length; at++) {
            if (payload.s32(at) >> 8 == 1) {
                sawLayer |= payload.u8(at + 3) >> 4 == 2;
                sawEntry = sawLayer && payload.u8(at + 3) == VOP && payload.u8(at + 4) >> 6 == 0;
            }
        }
        return true;
    }

    @Override
    public void interrupt() {}

    @Override
    public boolean continuesPicture(Bytes payload) {
        return !payload.startsWithStartCode();
    }

    @Override
    public boolean sawEntry() {
        return sawEntry;
    }
}
