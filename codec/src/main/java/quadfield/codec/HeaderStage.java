package quadfield.codec;

/**
 * The sequential stage: it finds the pictures in a byte stream, and settles their references and
 * their display order. Damage never makes it throw; it warns and carries on. Its methods throw
 * {@link StreamException} for a stream that it cannot decode, after which {@link #flush} still
 * delivers the earlier pictures.
 */
public interface HeaderStage {
    /** The timestamp of data that has none. */
    long NO_TIMESTAMP = Long.MIN_VALUE;

    /**
     * What the caller asks of the stage.
     *
     * @param allFrames whether to decode and conceal the pictures before the first entry point
     * @param lowDelay whether a stream that does not say if it reorders pictures is taken not to, until it does
     */
    record Options(boolean allFrames, boolean lowDelay) {
        public Options(boolean allFrames) {
            this(allFrames, false);
        }
    }

    /** Stamps the next picture that starts in the bytes fed from now on. */
    void timestamp(long timestamp);

    /**
     * Takes start-code delimited bytes, cut anywhere, and copies what it keeps. It stops after each
     * whole unit, so that the caller can take frames out before more pile up.
     *
     * @return how many bytes it took: at least one, if there was one
     */
    int feed(byte[] data, int offset, int length);

    /** Says that the bytes so far end a picture, which can then start without waiting for the next. */
    void endPicture();

    /** Says that bytes are missing between those fed so far and the next. */
    void gap();

    /**
     * Ends the stream: submits the last picture, displays all that wait, and lets go of every frame.
     * Parameter sets are kept, and feeding may go on at any entry point.
     */
    void flush();
}
