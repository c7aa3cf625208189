package quadfield.codec.h264.syntax;

/** Which fields of a frame a picture covers, as a mask. A field's parity is its structure less one. */
public final class Structure {
    public static final int TOP = 1;
    public static final int BOTTOM = 2;
    public static final int FRAME = TOP | BOTTOM;

    private Structure() {}

    /** 1 for a bottom field; 0 for a top field or a frame. */
    public static int parity(int structure) {
        return structure == BOTTOM ? 1 : 0;
    }

    public static int opposite(int field) {
        return field ^ FRAME;
    }
}
