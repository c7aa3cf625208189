package quadfield.transport.rtp;

import java.io.ByteArrayOutputStream;
import quadfield.transport.Bytes;

/**
 * Unpacks single NAL units, STAP-A and FU-A (RFC 6184 5.6 to 5.8). Of a unit with a lost fragment,
 * the part before the loss is kept, since its macroblocks can still be decoded.
 */
final class H264Depacketizer implements Depacketizer {
    static final int IDR_SLICE = 5;
    static final int SPS = 7;
    static final int PPS = 8;
    static final int STAP_A = 24;
    static final int FU_A = 28;
    static final int FIRST_FRAGMENT = 0x80;
    static final int LAST_FRAGMENT = 0x40;

    private static final byte[] START_CODE = {0, 0, 0, 1};

    private boolean inUnit;
    private boolean sawSps;
    private boolean sawPps;
    private boolean sawEntry;

    @Override
    public boolean unpack(Bytes payload, ByteArrayOutputStream out) {
        int type = payload.u8(0) & 31;
        if (type == FU_A) {
            return fragment(payload, out);
        }
        inUnit = false;
        if (type == STAP_A) {
            return aggregate(payload, out);
        }
        // Some cameras leave the start code in.
        Bytes unit = payload.startsWithStartCode() ? payload.from(payload.u8(2) == 1 ? 3 : 4) : payload;
        int unitType = unit.u8(0) & 31;
        if (unitType > 0 && unitType < STAP_A) {
            begin(unit.u8(0), unit.from(1), out);
        }
        // Receivers ignore the reserved types. The others belong to the interleaved mode.
        return unitType < STAP_A || unitType >= 30;
    }

    private boolean aggregate(Bytes payload, ByteArrayOutputStream out) {
        int at = 1;
        for (int size; at + 2 < payload.length && (size = payload.u16(at)) <= payload.length - at - 2; at += 2 + size) {
            if (size > 0) {
                begin(payload.u8(at + 2), payload.slice(at + 3, size - 1), out);
            }
        }
        return at >= payload.length || (payload.length - at <= 2 && payload.u16(at) == 0);
    }

    private boolean fragment(Bytes payload, ByteArrayOutputStream out) {
        int flags = payload.u8(1);
        Bytes body = payload.from(2);
        boolean sound = payload.length >= 2 && (inUnit || (flags & FIRST_FRAGMENT) != 0);
        if ((flags & FIRST_FRAGMENT) != 0) {
            begin((payload.u8(0) & 0xE0) | (flags & 31), body, out);
        } else if (sound) {
            out.write(body.array, body.offset, body.length);
        }
        inUnit = sound && (flags & LAST_FRAGMENT) == 0;
        return sound;
    }

    private void begin(int header, Bytes body, ByteArrayOutputStream out) {
        out.writeBytes(START_CODE);
        out.write(header);
        out.write(body.array, body.offset, body.length);
        int type = header & 31;
        sawSps |= type == SPS;
        sawPps |= type == PPS;
        sawEntry |= sawSps && sawPps && type == IDR_SLICE && isFirstSlice(body);
    }

    /** Whether first_mb_in_slice is 0. */
    private static boolean isFirstSlice(Bytes body) {
        return body.u8(0) >= 0x80;
    }

    @Override
    public void interrupt() {
        inUnit = false;
    }

    @Override
    public boolean continuesPicture(Bytes payload) {
        boolean fragment = (payload.u8(0) & 31) == FU_A;
        if (fragment && (payload.u8(1) & FIRST_FRAGMENT) == 0) {
            return true;
        }
        Bytes unit = payload.from(fragment ? 1 : 0);
        int type = unit.u8(0) & 31;
        return (type == 1 || type == IDR_SLICE) && !isFirstSlice(unit.from(1));
    }

    @Override
    public boolean sawEntry() {
        return sawEntry;
    }
}
