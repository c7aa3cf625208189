package quadfield.codec;

/** The record of one picture (a frame or a field) on its way through the stages. */
public interface CodedPicture {
    /**
     * Gives up on the picture, because a stage threw or the decoder is closing. Its frame carries
     * the cause, and all that wait for the picture go on. No further stage may run on it.
     */
    void abandon(Throwable cause);

    /** Lets go of the frames that the record holds. Called once, after the last stage or {@link #abandon}. */
    void release();
}
