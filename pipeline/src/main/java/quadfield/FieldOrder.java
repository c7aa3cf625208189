package quadfield;

/** How a frame's lines are meant to be shown. Interlaced frames are delivered woven, not deinterlaced. */
public enum FieldOrder {
    /** All at once. */
    PROGRESSIVE,
    /** The even lines, then the odd ones. */
    TOP_FIRST,
    /** The odd lines, then the even ones. */
    BOTTOM_FIRST
}
