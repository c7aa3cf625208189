package quadfield.transport;

/** The coding standard of a video track. */
public enum VideoCodec {
    /** ITU-T H.264. */
    H264("H.264"),
    /** MPEG-4 Part 2. */
    MPEG4("MPEG-4 Part 2"),
    /** ITU-T H.263, whose baseline is the short video header of MPEG-4 Part 2. */
    H263("H.263"),
    /** Any other; the track names it. */
    OTHER("an unknown codec");

    /** The name for people. */
    public final String title;

    VideoCodec(String title) {
        this.title = title;
    }
}
