package quadfield.bench.speed;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.function.Consumer;
import quadfield.codec.DecodedFrame;
import quadfield.codec.HeaderStage;
import quadfield.codec.PictureSink;
import quadfield.codec.h264.H264Codec;
import quadfield.codec.h264.picture.PictureRecord;

/** Runs H.264's header stage without a pipeline, so that a benchmark can run the later stages itself. */
final class DirectSink implements PictureSink<PictureRecord> {
    private final ArrayDeque<DecodedFrame> free = new ArrayDeque<>();
    private final Consumer<PictureRecord> stages;
    private final boolean keep;
    private PictureRecord record = new PictureRecord();

    /** With {@code keep}, each picture gets a record of its own, which stays valid. */
    DirectSink(boolean keep, Consumer<PictureRecord> stages) {
        this.keep = keep;
        this.stages = stages;
    }

    /** Passes on every picture of a sound Annex B stream of one size. */
    void read(Path file) throws IOException {
        byte[] stream = Files.readAllBytes(file);
        HeaderStage headers = new H264Codec().newHeaderStage(this, new HeaderStage.Options(false));
        for (int at = 0; at < stream.length; ) {
            at += headers.feed(stream, at, stream.length - at);
        }
        headers.flush();
    }

    @Override
    public PictureRecord claim() {
        return record;
    }

    @Override
    public void submit() {
        stages.accept(record);
        if (keep) {
            record = new PictureRecord();
        } else {
            record.release();
        }
    }

    @Override
    public DecodedFrame allocate(int width, int height) {
        DecodedFrame frame = free.isEmpty() ? new DecodedFrame(width, height, free::push) : free.pop();
        frame.reset();
        return frame;
    }

    @Override
    public void display(DecodedFrame frame) {
        frame.release();
    }

    @Override
    public void damaged(String what) {
        throw new IllegalArgumentException("the benchmark needs a sound stream, but " + what);
    }

    @Override
    public void skipped() {
        damaged("it does not start at a key frame");
    }
}
