package quadfield;

/** A video coding standard. Later releases may add more. */
public enum VideoCodec {
    /** H.264, also called AVC and MPEG-4 Part 10. */
    H264,
    /** MPEG-4 Part 2, with H.263 baseline. */
    MPEG4
}
