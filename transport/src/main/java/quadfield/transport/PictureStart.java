package quadfield.transport;

/**
 * What the bytes up to a packet's first slice tell a seek (H.264 7.3.1, 7.3.3 and D.1.8; ISO/IEC
 * 14496-2 6.2.5; H.263 5.1.3).
 *
 * @param headers the bytes before the picture if they hold sequence headers, else none
 */
record PictureStart(Entry entry, Bytes headers) {
    /** Whether decoding that starts at a picture gives it, and all shown after it, exactly. */
    enum Entry {
        NO,
        /** It does, but pictures that follow it and are shown before it are lost. */
        OPEN,
        CLOSED
    }

    private static final int RECOVERY_POINT = 6;

    static PictureStart of(VideoCodec codec, Bytes data) {
        if (codec == VideoCodec.H263) {
            boolean intra = data.s32(0) >> 10 == 0x20 && (data.u8(4) & 0x1C) != 0x1C && (data.u8(4) & 2) == 0;
            return new PictureStart(intra ? Entry.CLOSED : Entry.NO, Bytes.EMPTY);
        }
        boolean h264 = codec == VideoCodec.H264;
        boolean sequence = false;
        boolean recovery = false;
        for (int at = data.afterStartCode(0); at < data.length; at = data.afterStartCode(at)) {
            int code = h264 ? data.u8(at) & 31 : data.u8(at);
            if (h264 ? code == 1 || code == 2 || code == 5 : code == 0xB6) {
                boolean closed = h264 ? code == 5 : data.u8(at + 1) >> 6 == 0;
                Entry entry = closed ? Entry.CLOSED : recovery && isIntraSlice(data.u8(at + 1)) ? Entry.OPEN : Entry.NO;
                return new PictureStart(entry, data.slice(0, sequence ? at - 3 : 0));
            }
            sequence |= h264 ? code == 7 : code >> 4 == 2;
            recovery |= h264 && code == 6 && recoversAtOnce(data.slice(at, data.afterStartCode(at) - at));
        }
        return new PictureStart(Entry.NO, sequence ? data : Bytes.EMPTY);
    }

    /** Whether first_mb_in_slice is 0 and slice_type is 2 or 7. */
    private static boolean isIntraSlice(int firstByte) {
        return firstByte >> 4 == 0b1011 || firstByte == 0b10001000;
    }

    /** Whether an SEI unit holds a recovery point whose recovery_frame_cnt is 0. */
    private static boolean recoversAtOnce(Bytes unit) {
        for (int at = 1; at + 2 < unit.length; ) {
            int type = unit.u8(at++);
            int size = 0;
            do {
                size += unit.u8(at);
            } while (unit.u8(at++) == 255);
            if (type == RECOVERY_POINT) {
                return unit.u8(at) >= 0x80;
            }
            for (; size > 0 && at < unit.length; size--) {
                at += unit.u8(at + 1) == 3 && unit.u16(at - 1) == 0 ? 2 : 1;
            }
        }
        return false;
    }
}
