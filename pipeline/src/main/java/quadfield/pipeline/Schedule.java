package quadfield.pipeline;

import quadfield.codec.CodedPicture;

/** Decides when, and on which threads, pictures pass the entropy and pixel stages. Called on one thread. */
interface Schedule<R extends CodedPicture> extends AutoCloseable {
    /** Returns a free record, waiting for one if too many pictures are under way. */
    R claim();

    void submit(R record);

    /** Takes back the records of finished pictures, and with them their holds on frames. */
    void retire();

    /** Learns the size of the pictures to come. */
    void resize(int macroblocks);

    /** Whether starting another picture now would keep workers busy, with so many frames yet to be taken. */
    boolean wantsMore(int waitingFrames);

    /**
     * Waits until another picture has passed both stages; returns false if none was under way.
     *
     * @param patient whether the caller prefers fewer wake-ups to hearing of it at once
     */
    boolean advance(boolean patient);

    /** If a picture has failed, waits until every picture after it has been marked as failed too. */
    void settleFailure();

    /** While set, pictures are abandoned instead of decoded. Clearing it waits for those under way. */
    void discard(boolean discard);

    /** Abandons the pictures under way, and ends every thread. */
    @Override
    void close();
}
