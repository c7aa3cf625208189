package quadfield;

import java.util.EnumSet;
import quadfield.kernels.Family;
import quadfield.kernels.KernelProvider;
import quadfield.kernels.KernelSet;
import quadfield.pipeline.WarmUp;

/** The implementations of the pixel arithmetic. All give the same samples. */
public enum KernelChoice {
    /** Packed at first; vector once a job is long enough to repay compiling it. */
    AUTO,
    /** The Vector API from the start, which is slow until compiled. Packed if the JVM lacks it. */
    VECTOR,
    /** Several samples in a {@code long}. */
    PACKED,
    /** One sample at a time: the reference. */
    SCALAR;

    /**
     * Compiles the vector kernels now, in the caller's thread, so that {@link #AUTO} uses them from
     * the first frame. It takes seconds, once for the JVM, and suits a server as it starts.
     */
    public static void warmUp() {
        WarmUp.now(EnumSet.allOf(Family.class));
    }

    /** As {@link #warmUp()}, but sooner done: only for the kernels that one codec needs. */
    public static void warmUp(VideoCodec codec) {
        WarmUp.now(Codecs.create(codec, null, DecoderOptions.defaults().withPostFilter(true))
                .families());
    }

    /** Returns, for people, which kernels this choice runs at present, and why if they are not vector kernels. */
    public String describe() {
        return KernelProvider.describe(set());
    }

    KernelSet set() {
        return KernelSet.valueOf(name());
    }
}
