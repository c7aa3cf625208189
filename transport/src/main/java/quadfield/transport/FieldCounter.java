package quadfield.transport;

/**
 * Counts the fields that start in a packet, two for a frame picture, as a packet need not be one frame.
 * For H.264 it reads just enough of 7.3.2.1.1 and 7.3.3 to reach field_pic_flag.
 */
final class FieldCounter {
    private final VideoCodec codec;
    private boolean framesOnly = true;
    private int frameNumBits;

    private Bytes unit = Bytes.EMPTY;
    private int bit;

    FieldCounter(VideoCodec codec) {
        this.codec = codec;
    }

    /** Whether the last sequence parameter set allows field pictures. */
    boolean allowsFields() {
        return !framesOnly;
    }

    int count(Bytes data) {
        if (codec == VideoCodec.H263) {
            return data.s32(0) >> 10 == 0x20 ? 2 : 0;
        }
        int fields = 0;
        for (int at = data.afterStartCode(0); at < data.length; at = data.afterStartCode(at)) {
            fields += codec == VideoCodec.H264 ? countUnit(data.from(at)) : data.u8(at) == 0xB6 ? 2 : 0;
        }
        return fields;
    }

    private int countUnit(Bytes nal) {
        unit = nal;
        bit = 8;
        int type = nal.u8(0) & 31;
        if (type == 7) {
            readSequenceSet();
        }
        if ((type != 1 && type != 2 && type != 5) || golomb() != 0) {
            return 0;
        }
        skipGolombs(2);
        bits(frameNumBits);
        return !framesOnly && bits(1) == 1 ? 1 : 2;
    }

    private void readSequenceSet() {
        int profile = bits(24) >> 16;
        golomb();
        if (profile != 66 && profile != 77 && profile != 88) {
            boolean fullChroma = golomb() == 3;
            bits(fullChroma ? 1 : 0);
            skipGolombs(2);
            int lists = (bits(2) & 1) == 0 ? 0 : fullChroma ? 12 : 8;
            for (int list = 0; list < lists; list++) {
                skipScalingList(bits(1) == 0 ? 0 : list < 6 ? 16 : 64);
            }
        }
        frameNumBits = 4 + Math.min(golomb(), 12);
        int orderType = golomb();
        if (orderType == 1) {
            bits(1);
            skipGolombs(2);
            skipGolombs(Math.min(golomb(), 255));
        }
        skipGolombs(orderType == 0 ? 2 : 1);
        bits(1);
        skipGolombs(2);
        framesOnly = bits(1) == 1;
    }

    private void skipScalingList(int size) {
        for (int i = 0, scale = 8; i < size && scale != 0; i++) {
            int code = golomb();
            scale = scale + ((code & 1) == 1 ? (code + 1) / 2 : -code / 2) & 0xFF;
        }
    }

    private void skipGolombs(int count) {
        for (int i = 0; i < count; i++) {
            golomb();
        }
    }

    private int golomb() {
        int zeros = 0;
        while (zeros < 30 && bits(1) == 0) {
            zeros++;
        }
        return (1 << zeros) - 1 + bits(zeros);
    }

    private int bits(int count) {
        int value = 0;
        for (int i = 0; i < count; i++, bit++) {
            if (bit % 8 == 0 && unit.number(bit / 8 - 2, 3) == 3) {
                bit += 8;
            }
            value = value << 1 | unit.u8(bit / 8) >> 7 - bit % 8 & 1;
        }
        return value;
    }
}
