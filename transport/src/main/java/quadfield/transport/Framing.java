package quadfield.transport;

/**
 * How a track stores its pictures, from its decoder configuration (ISO/IEC 14496-15 5.3.3 for H.264).
 *
 * @param lengthSize bytes in the length before each NAL unit, or 0 if start codes are expected
 * @param headers the start-code delimited parameter sets that the container keeps out of band
 */
record Framing(int lengthSize, Bytes headers) {
    static final Framing NONE = new Framing(0, Bytes.EMPTY);

    /** The start code with its leading zero_byte. */
    static final Bytes START_CODE = new Bytes(new byte[] {0, 0, 0, 1});

    /** Far more than 32 sequence and 256 picture parameter sets need. */
    private static final int LONGEST = 1 << 20;

    /** Reads an AVCDecoderConfigurationRecord, or headers that have start codes. It keeps no view of them. */
    static Framing of(VideoCodec codec, Bytes configuration) {
        Bytes record = configuration.slice(0, LONGEST);
        if (record.startsWithStartCode()) {
            return new Framing(0, record.copy());
        }
        if (codec != VideoCodec.H264 || record.length < 5 || record.u8(0) > 1) {
            return NONE;
        }
        Packet sets = new Packet();
        int pictureSets = appendSets(sets, record, 6, record.u8(5) & 31);
        appendSets(sets, record, pictureSets + 1, record.u8(pictureSets));
        return new Framing((record.u8(4) & 3) + 1, sets.bytes());
    }

    /** Returns the offset after the sets. */
    private static int appendSets(Packet sets, Bytes record, int start, int count) {
        int at = start;
        for (int i = 0; i < count && at + 2 < record.length; i++) {
            Bytes set = record.slice(at + 2, record.u16(at));
            if (set.length > 0 && !set.startsWithStartCode()) {
                sets.append(START_CODE);
            }
            sets.append(set);
            at += 2 + set.length;
        }
        return at;
    }
}
