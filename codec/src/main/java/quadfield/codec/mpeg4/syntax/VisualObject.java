package quadfield.codec.mpeg4.syntax;

import quadfield.codec.bits.BitReader;

/**
 * What the headers above a layer say about it (6.2.2).
 *
 * @param profileAndLevel profile_and_level_indication, or 0 if there was none
 */
public record VisualObject(int profileAndLevel, boolean fullRange, int matrix) {
    private static final int UNSPECIFIED_MATRIX = 2;
    private static final int VIDEO = 1;

    public static final VisualObject ABSENT = new VisualObject(0, false, UNSPECIFIED_MATRIX);

    /** Reads a visual object sequence header. */
    public static VisualObject parseSequence(BitReader in) {
        return new VisualObject(in.bits(8), false, UNSPECIFIED_MATRIX);
    }

    /** Reads the header of a visual object in this sequence. */
    public VisualObject parseObject(BitReader in) {
        if (in.flag()) {
            in.skip(7); // visual_object_verid, visual_object_priority
        }
        if (in.bits(4) != VIDEO || !in.flag()) {
            return new VisualObject(profileAndLevel, false, UNSPECIFIED_MATRIX);
        }
        in.skip(3); // video_format
        boolean videoRange = in.flag();
        return new VisualObject(profileAndLevel, videoRange, in.flag() ? in.bits(24) & 0xff : UNSPECIFIED_MATRIX);
    }

    /** The profile's name (table G-1), or else that of the layer's video_object_type_indication (table 6-10). */
    String profile(int objectType) {
        if (profileAndLevel == 0) {
            return objectType <= 1 ? "Simple" : objectType == 0x11 ? "Advanced Simple" : "unknown";
        }
        return switch (profileAndLevel >> 4) {
            case 0x0 -> "Simple";
            case 0x1 -> "Simple Scalable";
            case 0x2 -> "Core";
            case 0x3 -> "Main";
            case 0x4 -> "N-bit";
            case 0x9 -> "Advanced Real Time Simple";
            case 0xA -> "Core Scalable";
            case 0xB -> "Advanced Coding Efficiency";
            case 0xC -> "Advanced Core";
            case 0xE -> "Studio";
            case 0xF -> profileAndLevel < 0xF8 ? "Advanced Simple" : "Fine Granularity Scalable";
            default -> "unknown";
        };
    }

    String level() {
        return switch (profileAndLevel) {
            case 0x00, 0xFF -> "unknown";
            case 0x04 -> "4a";
            case 0x08 -> "0";
            case 0x09 -> "0b";
            case 0xF7 -> "3b";
            default -> Integer.toString(profileAndLevel & 7);
        };
    }
}
