package quadfield.transport;

import java.io.IOException;
import org.jspecify.annotations.Nullable;

/**
 * Where the packets of a transport stream lie (H.222.0 2.4.3.2), and the fields of their headers.
 *
 * @param first the offset of the first sync byte
 * @param stride 188, or 192 with M2TS time codes, or 204 with parity bytes
 */
record TsGrid(long first, int stride) {
    static final int SYNC = 0x47;
    static final int PACKET = 188;

    private static final int[] STRIDES = {PACKET, 192, 204};

    /** Sync bytes in step that prove a stream that does not start with one. */
    private static final int PROOF = 8;

    private static final int PROOF_AT_START = 3;

    /** Looks for a first packet among the next bytes of a source, which stays where it is. */
    static @Nullable TsGrid find(Source source, int reach) throws IOException {
        for (int at = 0; at < reach && source.has(at + 1); at++) {
            for (int i = 0; i < STRIDES.length && source.u8(at) == SYNC; i++) {
                int stride = STRIDES[i];
                int needed = at == (stride == 192 ? 4 : 0) ? PROOF_AT_START : PROOF;
                if (inStep(source, at, stride, needed)) {
                    return new TsGrid(source.position() + at, stride);
                }
            }
        }
        return null;
    }

    private static boolean inStep(Source source, int at, int stride, int count) throws IOException {
        for (int i = 0; i < count; i++) {
            int packet = at + i * stride;
            // The test of adaptation_field_control rules out a flat run of the sync byte's value.
            if (!source.has(packet + 4) || source.u8(packet) != SYNC || (source.u8(packet + 3) & 0x30) == 0) {
                return false;
            }
        }
        return true;
    }

    static boolean hasError(Bytes packet) {
        return packet.u8(1) >= 0x80;
    }

    static boolean startsUnit(Bytes packet) {
        return (packet.u8(1) & 0x40) != 0;
    }

    static int pid(Bytes packet) {
        return packet.u16(1) & 0x1FFF;
    }

    static boolean isScrambled(Bytes packet) {
        return packet.u8(3) >= 0x80;
    }

    static boolean hasPayload(Bytes packet) {
        return (packet.u8(3) & 0x10) != 0;
    }

    static boolean isDiscontinuity(Bytes packet) {
        return (packet.u8(3) & 0x20) != 0 && packet.u8(4) > 0 && packet.u8(5) >= 0x80;
    }

    static Bytes payload(Bytes packet) {
        return hasPayload(packet) ? packet.from((packet.u8(3) & 0x20) != 0 ? 5 + packet.u8(4) : 4) : Bytes.EMPTY;
    }

    /** The elementary stream's bytes in the first payload of a PES packet (2.4.3.6). */
    static Bytes afterPesHeader(Bytes payload) {
        return payload.from(9 + payload.u8(8));
    }
}
