package quadfield.bench.loss;

import java.util.function.ObjIntConsumer;
import java.util.function.Supplier;
import quadfield.codec.DecodedFrame;
import quadfield.codec.HeaderStage;
import quadfield.codec.h264.H264Codec;
import quadfield.kernels.Concealer;
import quadfield.kernels.KernelProvider;
import quadfield.kernels.KernelSet;
import quadfield.kernels.Kernels;
import quadfield.kernels.Picture;
import quadfield.pipeline.Pipeline;
import quadfield.pipeline.PixelTools;

/**
 * Decodes an H.264 stream on one thread. It goes below the public API, so that an experiment can
 * bring any concealer, and sees the very {@link Picture} that this was given.
 */
final class Playback implements PixelTools, Pipeline.Listener {
    private final Concealer concealer;
    private final ObjIntConsumer<Picture> viewer;
    private int shown;

    private Playback(Concealer concealer, ObjIntConsumer<Picture> viewer) {
        this.concealer = concealer;
        this.viewer = viewer;
    }

    /** Shows each frame and its number to the viewer, and returns how many there were. */
    static int play(byte[] stream, Concealer concealer, ObjIntConsumer<Picture> viewer) {
        Playback playback = new Playback(concealer, viewer);
        HeaderStage.Options options = new HeaderStage.Options(false);
        try (Pipeline<?> pipeline = new Pipeline<>(new H264Codec(), 1, options, playback, playback)) {
            for (int at = 0; at < stream.length; ) {
                at += pipeline.headers().feed(stream, at, stream.length - at);
                playback.showAll(pipeline);
            }
            pipeline.headers().flush();
            playback.showAll(pipeline);
        }
        return playback.shown;
    }

    private void showAll(Pipeline<?> pipeline) {
        while (pipeline.hasFrame()) {
            DecodedFrame frame = pipeline.take();
            if (frame.failure() != null) {
                throw new IllegalStateException("frame " + shown + " failed", frame.failure());
            }
            viewer.accept(frame.picture, shown++);
            frame.release();
        }
    }

    @Override
    public Supplier<Kernels> newKernels() {
        return KernelProvider.supplier(KernelSet.AUTO);
    }

    @Override
    public Concealer newConcealer() {
        return concealer;
    }

    @Override
    public void starting(int macroblocks) {}

    @Override
    public void damaged(String what) {}

    @Override
    public void skipped() {}
}
