package quadfield.codec.mpeg4.syntax;

/** The byte after 00 00 01 (table 6-3), and two values for data that begins otherwise. */
public final class StartCode {
    public static final int VIDEO_OBJECT = 0x00;
    public static final int LAYER = 0x20;
    public static final int SEQUENCE = 0xB0;
    public static final int SEQUENCE_END = 0xB1;
    public static final int USER_DATA = 0xB2;
    public static final int GROUP = 0xB3;
    public static final int VISUAL_OBJECT = 0xB5;
    public static final int VOP = 0xB6;

    /** A picture with the short video header. Its first byte is the last of its start marker. */
    public static final int SHORT_VOP = 0x100;

    /** Data that follows a loss or the end of a picture, without any start code. */
    public static final int NONE = 0x101;

    private StartCode() {}

    public static boolean isLayer(int code) {
        return (code & ~15) == LAYER;
    }

    public static boolean isPicture(int code) {
        return code == VOP || code == SHORT_VOP;
    }
}
