package quadfield;

/** How a frame is predicted, going by its most dependent slice. */
public enum FrameType {
    /** From itself alone. */
    I,
    /** Each block from at most one other frame. */
    P,
    /** Each block from up to two other frames. */
    B
}
