package quadfield.codec;

/** The pipeline, as a header stage sees it. Called only on the thread that runs that stage. */
public interface PictureSink<R extends CodedPicture> {
    /** Returns the next record to fill, waiting for a free one. At most one is claimed at a time. */
    R claim();

    /** Passes the claimed record on to the entropy and pixel stages. */
    void submit();

    /** Returns a frame of this coded size that has been {@link DecodedFrame#reset}, held once by the caller. */
    DecodedFrame allocate(int width, int height);

    /**
     * Queues the next frame in display order. All its pictures have been submitted, but may not be
     * finished. The sink takes over one hold on the frame.
     */
    void display(DecodedFrame frame);

    /** Reports damage that belongs to no frame, such as a unit that had to be dropped. */
    void damaged(String what);

    /** Reports a picture that was passed over because the stream had not reached an entry point. */
    void skipped();
}
