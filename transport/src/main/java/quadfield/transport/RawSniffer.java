package quadfield.transport;

import java.io.IOException;
import quadfield.transport.TransportException.Reason;

/**
 * Tells elementary streams apart by their start codes (H.264 table 7-1, ISO/IEC 14496-2 table 6-3,
 * H.263 5.1). It decides at the first picture that follows its headers, so a live source is not held
 * up. A stream that lacks headers needs a longer run of plausible units.
 */
final class RawSniffer {
    /** How far to look: past any junk, or the rest of a large picture. */
    private static final int REACH = 8 << 20;

    /** A start code, and the bytes after it that are judged. */
    private static final int LOOK = 7;

    private static final int SLICES_WITHOUT_HEADERS = 24;
    private static final int PICTURES_WITHOUT_HEADERS = 4;

    private final Source source;
    private boolean sequenceSet;
    private boolean objectLayer;
    private int slices;
    private int sliceRun;
    private int planeRun;
    private int shortHeaderRun;
    private int shortHeaderFormat;
    private int oddities;
    private int previousCode = -1;

    private RawSniffer(Source source) {
        this.source = source;
    }

    /** The codec of the stream at the position, which stays; {@code OTHER} if it looks like none. */
    static VideoCodec recognise(Source source) throws IOException {
        RawSniffer sniffer = new RawSniffer(source);
        for (int at = 0; at < REACH && source.has(at + LOOK); at++) {
            if (source.u8(at) == 0 && source.u8(at + 1) == 0) {
                VideoCodec codec = sniffer.afterTwoZeros(at);
                if (codec != VideoCodec.OTHER) {
                    return codec;
                }
            }
        }
        return sniffer.bestGuess();
    }

    private VideoCodec afterTwoZeros(int at) throws TransportException {
        int third = source.u8(at + 2);
        if (third == 1) {
            shortHeaderRun = 0;
            int code = source.u8(at + 3);
            refuseOthers(code, source.u8(at + 4));
            boolean h264 = isH264(code, at + 4);
            boolean mpeg4 = isMpeg4(code);
            previousCode = code;
            return h264 ? VideoCodec.H264 : mpeg4 ? VideoCodec.MPEG4 : VideoCodec.OTHER;
        }
        if (third == 2 || (third == 0 && source.u8(at + 3) > 1)) {
            // No video stream holds these bytes, and most other binary files are full of them.
            oddities++;
            sliceRun = 0;
            planeRun = 0;
            shortHeaderRun = 0;
        }
        return isH263(at) ? VideoCodec.H263 : VideoCodec.OTHER;
    }

    private void refuseOthers(int code, int next) throws TransportException {
        if (oddities > SLICES_WITHOUT_HEADERS) {
            return;
        }
        if (previousCode == 0x40 && code == 0x42 && next == 1) {
            throw Demuxers.otherCodec("H.265 (HEVC)");
        }
        if (previousCode == 0xB8 && code == 0) {
            throw Demuxers.otherCodec("MPEG-1 or MPEG-2 video");
        }
        if (previousCode == 0xBA && (code == 0xBB || code == 0xE0)) {
            throw new TransportException(Reason.UNSUPPORTED, "the MPEG program stream format is not supported");
        }
    }

    private boolean isH264(int header, int body) {
        int type = header & 31;
        boolean reference = header >= 0x20;
        boolean plausible = header < 0x80
                && switch (type) {
                    case 1, 2, 3, 4, 13, 14, 15, 19, 20, 21 -> true;
                    case 5, 7, 8 -> reference;
                    case 6, 9, 10, 11, 12 -> !reference;
                    default -> false;
                };
        if (!plausible) {
            oddities++;
            sliceRun = 0;
            return false;
        }
        if (type == 7) {
            sequenceSet |= isProfile(source.u8(body)) && (source.u8(body + 1) & 3) == 0 && source.u8(body + 2) < 64;
        }
        if (type != 1 && type != 2 && type != 5) {
            return false;
        }
        slices++;
        return sequenceSet || ++sliceRun >= SLICES_WITHOUT_HEADERS;
    }

    private static boolean isProfile(int profile) {
        return switch (profile) {
            case 44, 66, 77, 83, 86, 88, 100, 110, 118, 122, 128, 144, 244 -> true;
            default -> false;
        };
    }

    private boolean isMpeg4(int code) {
        if (code == 0xB6) {
            return objectLayer || ++planeRun >= PICTURES_WITHOUT_HEADERS;
        }
        if (code != 0xB2 && code != 0xB3) {
            objectLayer = code >> 4 == 2 && previousCode < 0x20 && sliceRun < 2;
        }
        return false;
    }

    private boolean isH263(int at) {
        int format = source.u8(at + 4) >> 2 & 7;
        if (source.u8(at + 2) >> 2 != 0x20 || (source.u8(at + 3) & 3) != 2 || format == 0) {
            return false;
        }
        shortHeaderRun = format == shortHeaderFormat ? shortHeaderRun + 1 : 1;
        shortHeaderFormat = format;
        return at == 0 || shortHeaderRun >= PICTURES_WITHOUT_HEADERS;
    }

    /** Judges a stream that ended before it gave proof. */
    private VideoCodec bestGuess() {
        if (sequenceSet || slices > 4 * oddities + 1 || (slices == 1 && oddities == 0 && source.u8(0) == 0)) {
            return VideoCodec.H264;
        }
        return objectLayer && oddities < 8 ? VideoCodec.MPEG4 : VideoCodec.OTHER;
    }
}
