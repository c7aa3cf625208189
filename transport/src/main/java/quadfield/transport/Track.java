package quadfield.transport;

import java.util.Locale;

/** A video track while its container's headers are being read: a {@link VideoTrack} and its framing. */
final class Track {
    /** The number by which the container marks the track's data. */
    long id;

    VideoCodec codec = VideoCodec.OTHER;
    String codecName = VideoCodec.OTHER.title;
    Framing framing = Framing.NONE;
    boolean encrypted;
    int width;
    int height;
    int rotation;
    Ratio aspect = Ratio.UNKNOWN;
    int matrix = 2;
    boolean fullRange;
    Ratio frameRate = Ratio.UNKNOWN;
    Ratio timeBase = Ratio.UNKNOWN;
    long duration = -1;
    long frameCount = -1;

    void setCodec(VideoCodec codec) {
        this.codec = codec;
        codecName = codec.title;
    }

    /** Sets the codec by a four-character code, as MP4, AVI and enhanced FLV use them. */
    void setCodec(String code) {
        switch (code.toUpperCase(Locale.ROOT)) {
            case "AVC1", "AVC2", "AVC3", "AVC4", "DVA1", "DVAV", "H264", "X264", "DAVC", "VSSH", "SMV2", "Q264" ->
                setCodec(VideoCodec.H264);
            case "MP4V", "FMP4", "XVID", "DIVX", "DX50", "MP4S", "M4S2", "3IV2", "3IVX", "RMP4", "SEDG", "UMP4" ->
                setCodec(VideoCodec.MPEG4);
            case "H263", "S263", "X263", "U263", "M263" -> setCodec(VideoCodec.H263);
            case "HVC1", "HEV1", "DVH1", "DVHE", "HEVC", "H265" -> setOther("H.265 (HEVC)");
            case "VVC1", "VVI1" -> setOther("H.266 (VVC)");
            case "AV01" -> setOther("AV1");
            case "VP08", "VP80" -> setOther("VP8");
            case "VP09", "VP90" -> setOther("VP9");
            case "MJPG", "JPEG", "MJPA", "MJPB" -> setOther("Motion JPEG");
            case "MPG1", "MPG2", "M1V ", "M2V1" -> setOther("MPEG-1 or MPEG-2 video");
            case "DIV3", "MP41", "MP42", "MP43" -> setOther("Microsoft MPEG-4");
            case "APCH", "APCN", "APCS", "APCO", "AP4H", "AP4X" -> setOther("ProRes");
            case "????", "RAW ", "I420", "YV12", "YUY2", "UYVY" -> setOther("uncompressed");
            default -> setOther("of type '" + code + "'");
        }
    }

    void setOther(String name) {
        codec = VideoCodec.OTHER;
        codecName = name;
    }

    /** Takes the codec, size and configuration from a BITMAPINFOHEADER. */
    void setBitmapInfo(Bytes info) {
        // A negative height means that the rows are stored top down.
        long rows = Integer.reverseBytes(info.s32(8));
        setSize(info.littleU32(4), Math.abs(rows));
        setCodec(info.text(16, 4));
        framing = Framing.of(codec, info.from(40));
    }

    /** Takes a size, unless it is absurd. */
    void setSize(long width, long height) {
        if (isSide(width) && isSide(height)) {
            this.width = (int) width;
            this.height = (int) height;
        }
    }

    /** Derives the samples' aspect ratio from the shape of the whole picture on display. */
    void setDisplayShape(long displayWidth, long displayHeight) {
        if (isSide(displayWidth) && isSide(displayHeight)) {
            aspect = Ratio.of(displayWidth * height, displayHeight * width);
        }
    }

    private static boolean isSide(long length) {
        return length > 0 && length < 1 << 24;
    }

    /** Takes a clockwise angle, to the nearest quarter turn. */
    void setRotation(double degrees) {
        rotation = 90 * (int) (Math.round(degrees / 90) & 3);
    }

    /** Takes a rate that was rounded for storage, and restores the exact one if it is a usual one. */
    void setRoundedRate(double perSecond) {
        if (!(perSecond > 0.001 && perSecond < 1e6)) {
            return;
        }
        long whole = Math.round(perSecond);
        boolean ntsc = whole > 0 && Math.abs(perSecond * 1.001 / whole - 1) < 2e-4;
        frameRate = ntsc ? Ratio.of(whole * 1000, 1001) : Ratio.of(Math.round(perSecond * 1000), 1000);
    }

    VideoTrack describe(int index) {
        return new VideoTrack(
                index,
                codec,
                codecName,
                encrypted,
                width,
                height,
                rotation,
                aspect,
                matrix,
                fullRange,
                frameRate,
                timeBase,
                duration,
                frameCount);
    }
}
