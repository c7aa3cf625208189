package quadfield.transport;

/** One sample of an MP4 track, as a sample table or a fragment describes it. It is reused. */
final class Sample {
    long offset;
    long size;

    /** The composition time, in the track's timescale. */
    long time;

    long duration;
    boolean sync;

    /** The number of its sample description, from 1. */
    long description;
}
