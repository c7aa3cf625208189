package quadfield;

import java.io.IOException;
import java.util.ArrayDeque;
import org.jspecify.annotations.Nullable;
import quadfield.codec.Codec;
import quadfield.codec.DecodedFrame;
import quadfield.codec.HeaderStage;
import quadfield.pipeline.Pipeline;
import quadfield.pipeline.WarmUp;

/**
 * A pipeline with the rules that both public decoders share: an error waits behind the frames that
 * came before it, and input after an error is ignored.
 */
final class Decoder implements AutoCloseable {
    private enum Call {
        FEED,
        END_PICTURE,
        GAP,
        FLUSH,
        RESET
    }

    private static final byte[] NOTHING = {};

    private final DecoderOptions options;
    private final Pipeline<?> pipeline;
    private final WarmUp warmUp;

    /** Damage reported from inside the header stage, which is passed on once that has returned. */
    private final ArrayDeque<String> news = new ArrayDeque<>();

    private @Nullable IOException error;

    /** Whether the error also spoils the frames that wait. */
    private boolean broken;

    private @Nullable String firstDamage;
    private boolean delivered;
    private boolean muted;
    private long skipped;
    private long skippedReported;
    private double share = 1;

    /** Creates a decoder. A live one gives frames as early as it dares. */
    Decoder(Codec<?> codec, DecoderOptions options, boolean live) {
        this.options = options;
        warmUp = new WarmUp(options.kernels() == KernelChoice.AUTO, codec.families());
        HeaderStage.Options headerOptions = new HeaderStage.Options(options.allFrames(), live);
        pipeline = new Pipeline<>(codec, options.threads(), headerOptions, new Toolbox(options), new Listener());
    }

    void stamp(long timestamp) {
        pipeline.headers().timestamp(timestamp);
    }

    /** Takes bytes up to the end of one unit, and returns how many. */
    int feed(byte[] data, int offset, int length) {
        return call(Call.FEED, data, offset, length);
    }

    void endPicture() {
        call(Call.END_PICTURE);
    }

    void gap() {
        call(Call.GAP);
    }

    /** Lets every picture so far come out. */
    void flush() {
        call(Call.FLUSH);
    }

    /** Ends the input, which is an error if it held no picture. */
    void finish() {
        flush();
        if (!delivered && !pipeline.hasFrame()) {
            stop(new InvalidVideoException("no picture could be decoded: " + whyNoPicture(), null));
        }
        reportSkipped();
    }

    private String whyNoPicture() {
        if (skipped > 0) {
            return "none of the " + skipped + " pictures is a key frame or recovery point";
        }
        return firstDamage != null ? firstDamage : "the stream holds none";
    }

    /** Forgets all input, and any error with it. */
    void reset() {
        error = null;
        broken = false;
        call(Call.RESET);
    }

    private void call(Call call) {
        call(call, NOTHING, 0, 0);
    }

    private int call(Call call, byte[] data, int offset, int length) {
        int taken = length;
        if (error == null) {
            try {
                HeaderStage headers = pipeline.headers();
                switch (call) {
                    case FEED -> taken = headers.feed(data, offset, length);
                    case END_PICTURE -> headers.endPicture();
                    case GAP -> headers.gap();
                    case FLUSH -> headers.flush();
                    case RESET -> pipeline.reset();
                }
            } catch (RuntimeException | OutOfMemoryError e) {
                stop(Failures.ofDecoder(e));
            }
        }
        if (muted) {
            news.clear();
        }
        while (!news.isEmpty()) {
            damaged(news.removeFirst());
        }
        return taken;
    }

    /** Reports damage that belongs to no frame. */
    void damaged(String what) {
        if (firstDamage == null) {
            firstDamage = what;
        }
        if (error instanceof DamagedVideoException) {
            return;
        }
        if (options.strict()) {
            stop(new DamagedVideoException("the stream is damaged: " + what, null));
        } else {
            options.warn(what);
        }
    }

    /** Takes no more input. The frames so far come out, and then the error. */
    void stop(IOException reason) {
        if (error == null) {
            error = reason;
            try {
                pipeline.headers().flush();
            } catch (RuntimeException | OutOfMemoryError e) {
                reason.addSuppressed(e);
            }
        }
    }

    /** Delivers nothing more but the error. */
    private <E extends IOException> E abort(E reason) {
        error = reason;
        broken = true;
        return reason;
    }

    /** While muted, for the pictures that a seek passes over, the codec's damage and skipping go unreported. */
    void mute(boolean mute) {
        muted = mute;
        skippedReported = skipped;
    }

    /** Says how much of the input has been read, from 0 to 1. */
    void progress(double newShare) {
        share = newShare;
    }

    /** How many pictures were passed over for want of an entry point. */
    long skipped() {
        return skipped;
    }

    boolean isStopped() {
        return error != null;
    }

    boolean wantsMore() {
        return pipeline.wantsMore();
    }

    boolean awaitRoom() {
        return pipeline.awaitRoom();
    }

    boolean hasFrame() {
        return pipeline.hasFrame();
    }

    /** Whether {@link #take} would return at once. */
    boolean isReady() {
        return broken || !pipeline.hasFrame() || pipeline.hasFinishedFrame();
    }

    /** Waits for the next frame; returns null if that needs more input. */
    @Nullable
    DecodedFrame take() throws IOException {
        if (broken || !pipeline.hasFrame()) {
            if (error != null) {
                throw error;
            }
            return null;
        }
        DecodedFrame frame = pipeline.take();
        Throwable failure = frame.failure();
        if (failure != null) {
            frame.release();
            throw abort(Failures.ofDecoder(failure));
        }
        delivered = true;
        reportSkipped();
        return frame;
    }

    private void reportSkipped() {
        long count = skipped - skippedReported;
        skippedReported = skipped;
        if (count > 0 && !muted && error == null) {
            options.warn("skipped " + count + (count == 1 ? " picture" : " pictures")
                    + " that cannot be decoded without an earlier key frame");
        }
    }

    /** Lets a frame through to the caller, unless it is damaged and the options are strict. */
    Frame admit(Frame frame) throws DamagedVideoException {
        if (options.strict() && !frame.damage().isClean()) {
            frame.close();
            String cause = frame.damage().cause().orElse("it is predicted from a damaged frame");
            throw abort(new DamagedVideoException("frame " + frame.number() + " is damaged: " + cause, null));
        }
        return frame;
    }

    @Override
    public void close() {
        pipeline.close();
        warmUp.close();
    }

    private final class Listener implements Pipeline.Listener {
        @Override
        public void starting(int macroblocks) {
            warmUp.count(macroblocks, share);
        }

        @Override
        public void damaged(String what) {
            news.addLast(what);
        }

        @Override
        public void skipped() {
            skipped++;
        }
    }
}
