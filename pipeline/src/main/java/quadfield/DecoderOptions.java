package quadfield;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import quadfield.conceal.Concealers;
import quadfield.partition.quadro.QuadroCodec;
import quadfield.transport.Demuxers;
import quadfield.transport.net.LiveOptions;

/**
 * How to decode. Options are immutable: start from {@link #defaults}, and each {@code with} method
 * returns a changed copy. Neither threads nor kernels change a single sample of the output.
 */
public final class DecoderOptions {
    private static final long LIVE_LATENCY_NANOS = 200_000_000;
    private static final int MAX_THREADS = 256;
    private static final int MAX_DEFAULT_THREADS = 32;

    /** Reached through a final field and never changed afterwards, so options can be shared freely. */
    private final Values values;

    private DecoderOptions(Values values) {
        this.values = values;
    }

    /** Returns the defaults: every core, automatic kernels and concealment, and the first decodable video track. */
    public static DecoderOptions defaults() {
        return new DecoderOptions(new Values());
    }

    /** Returns the names that {@link #withConcealment(String)} takes. The first is the default. */
    public static List<String> concealmentNames() {
        List<String> names = new ArrayList<>(Concealers.names());
        names.add(QuadroCodec.BASIC);
        return List.copyOf(names);
    }

    /**
     * Sets how many cores to keep busy. With 1, all decoding happens in the caller's thread.
     *
     * @throws IllegalArgumentException unless the count is from 1 to 256
     */
    public DecoderOptions withThreads(int threads) {
        if (threads < 1 || threads > MAX_THREADS) {
            throw new IllegalArgumentException("threads must be from 1 to " + MAX_THREADS + ", not " + threads);
        }
        Values copy = values.copy();
        copy.threads = threads;
        return new DecoderOptions(copy);
    }

    /** Sets which implementation of the pixel arithmetic runs. */
    public DecoderOptions withKernels(KernelChoice kernels) {
        Values copy = values.copy();
        copy.kernels = Objects.requireNonNull(kernels);
        return new DecoderOptions(copy);
    }

    /**
     * Repairs damage with a built-in method.
     *
     * @throws IllegalArgumentException unless the name is one of {@link #concealmentNames}
     */
    public DecoderOptions withConcealment(String name) {
        if (!concealmentNames().contains(name)) {
            throw new IllegalArgumentException(
                    "unknown concealment method '" + name + "'; choose from " + String.join(", ", concealmentNames()));
        }
        Values copy = values.copy();
        copy.concealmentName = name;
        copy.concealment = null;
        return new DecoderOptions(copy);
    }

    /** Repairs damage with the caller's own method. */
    public DecoderOptions withConcealment(Concealment concealment) {
        Values copy = values.copy();
        copy.concealment = Objects.requireNonNull(concealment);
        return new DecoderOptions(copy);
    }

    /** Sets whether the first damage ends decoding with a {@link DamagedVideoException}. */
    public DecoderOptions withStrict(boolean strict) {
        Values copy = values.copy();
        copy.strict = strict;
        return new DecoderOptions(copy);
    }

    /** Sets whether a stream that starts in mid-GOP also gives its first pictures, concealed, or skips them. */
    public DecoderOptions withAllFrames(boolean allFrames) {
        Values copy = values.copy();
        copy.allFrames = allFrames;
        return new DecoderOptions(copy);
    }

    /**
     * Sets whether MPEG-4 and H.263 frames are deblocked before they are delivered. Later frames are still
     * predicted from the unfiltered ones. H.264 has a filter of its own, and is not affected.
     */
    public DecoderOptions withPostFilter(boolean postFilter) {
        Values copy = values.copy();
        copy.postFilter = postFilter;
        return new DecoderOptions(copy);
    }

    /**
     * Picks one of a container's video tracks, counting video tracks only, from 0.
     *
     * @throws IllegalArgumentException if the number is negative
     */
    public DecoderOptions withTrack(int track) {
        if (track < 0) {
            throw new IllegalArgumentException("tracks count from 0, so there is no track " + track);
        }
        Values copy = values.copy();
        copy.track = track;
        return new DecoderOptions(copy);
    }

    /**
     * Sets who hears of trouble that belongs to no single frame, such as a truncated file or skipped
     * pictures. The listener gets one sentence at a time, on the thread that calls the decoder, and
     * must not call the decoder itself. A frame tells of its own damage through {@link Frame#damage}.
     */
    public DecoderOptions withWarningListener(Consumer<String> listener) {
        Values copy = values.copy();
        copy.warningListener = Objects.requireNonNull(listener);
        return new DecoderOptions(copy);
    }

    /**
     * Sets how long a missing RTP packet is waited for. Packets that come in order never wait. The
     * default is 200 ms, or for a capture 5 s of its own clock.
     *
     * @throws IllegalArgumentException unless the time is from zero to an hour
     */
    public DecoderOptions withLatency(Duration latency) {
        Values copy = values.copy();
        copy.latencyNanos = Clock.within("latency", latency);
        return new DecoderOptions(copy);
    }

    /**
     * Sets how long a silent server or sender is waited for. The default is 10 s.
     *
     * @throws IllegalArgumentException unless the time is more than zero and at most an hour
     */
    public DecoderOptions withTimeout(Duration timeout) {
        if (timeout.isZero()) {
            throw new IllegalArgumentException("the timeout must be more than zero");
        }
        Values copy = values.copy();
        copy.timeoutNanos = Clock.within("timeout", timeout);
        return new DecoderOptions(copy);
    }

    /** Sets how an RTSP server is asked to send its packets. */
    public DecoderOptions withRtspTransport(RtspTransport transport) {
        Values copy = values.copy();
        copy.rtspTransport = Objects.requireNonNull(transport);
        return new DecoderOptions(copy);
    }

    /** Returns how many cores to keep busy. The default is all of them, up to 32. */
    public int threads() {
        return values.threads;
    }

    /** Returns which kernels run. */
    public KernelChoice kernels() {
        return values.kernels;
    }

    /** Returns whether damage ends decoding. */
    public boolean strict() {
        return values.strict;
    }

    /** Returns whether pictures before the first entry point are delivered. */
    public boolean allFrames() {
        return values.allFrames;
    }

    /** Returns whether MPEG-4 and H.263 frames are deblocked. The default is not to. */
    public boolean postFilter() {
        return values.postFilter;
    }

    int track() {
        return values.track;
    }

    /** The latency, or -1 if it has not been set. */
    long latencyNanos() {
        return values.latencyNanos;
    }

    LiveOptions live() {
        return new LiveOptions(
                values.track,
                values.latencyNanos < 0 ? LIVE_LATENCY_NANOS : values.latencyNanos,
                values.timeoutNanos,
                values.rtspTransport != RtspTransport.TCP,
                values.rtspTransport != RtspTransport.UDP);
    }

    String concealmentName() {
        return values.concealmentName;
    }

    @Nullable
    Concealment concealment() {
        return values.concealment;
    }

    void warn(String message) {
        if (values.warningListener != null) {
            values.warningListener.accept(message);
        }
    }

    private static final class Values implements Cloneable {
        int threads = Math.min(Runtime.getRuntime().availableProcessors(), MAX_DEFAULT_THREADS);
        KernelChoice kernels = KernelChoice.AUTO;
        String concealmentName = concealmentNames().get(0);

        @Nullable
        Concealment concealment;

        @Nullable
        Consumer<String> warningListener;

        long latencyNanos = -1;
        long timeoutNanos = 10_000_000_000L;
        RtspTransport rtspTransport = RtspTransport.AUTO;
        boolean strict;
        boolean allFrames;
        boolean postFilter;
        int track = Demuxers.DEFAULT_TRACK;

        Values copy() {
            try {
                return (Values) clone();
            } catch (CloneNotSupportedException e) {
                throw new AssertionError(e);
            }
        }
    }
}
