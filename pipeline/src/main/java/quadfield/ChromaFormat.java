package quadfield;

/** How much colour a stream carries. */
public enum ChromaFormat {
    /** None. Frames are delivered as 4:2:0 with neutral chroma. */
    MONOCHROME,
    /** Half the width and half the height of luma. */
    YUV420,
    /** Half the width of luma. */
    YUV422,
    /** As much as luma. */
    YUV444
}
