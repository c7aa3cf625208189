package quadfield.codec;

import org.jspecify.annotations.Nullable;

/** Describes a stream from its headers alone, whether or not we can decode it. */
public interface Probe {
    /** Takes start-code delimited bytes, cut anywhere. */
    void feed(byte[] data, int offset, int length);

    /** Ends the unit under way. */
    void finish();

    /** The format of the first sequence, or null if none has been seen. */
    @Nullable
    SequenceFormat format();

    /** How many coded frames have been seen. */
    long frames();
}
