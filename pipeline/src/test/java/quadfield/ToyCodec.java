package quadfield;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.function.IntConsumer;
import java.util.function.Supplier;
import quadfield.codec.Codec;
import quadfield.codec.CodedPicture;
import quadfield.codec.DecodedFrame;
import quadfield.codec.FrameInfo;
import quadfield.codec.HeaderStage;
import quadfield.codec.PictureSink;
import quadfield.codec.Progress;
import quadfield.codec.SequenceFormat;
import quadfield.codec.StreamException;
import quadfield.kernels.BlockMotion;
import quadfield.kernels.Concealer;
import quadfield.kernels.DamagedPicture;
import quadfield.kernels.Kernels;

/**
 * A codec whose streams are a letter a picture, for testing the pipeline alone. A picture's first
 * luma sample is its reference's plus one, and its second is its place in decoding order.
 *
 * <p>I, P and B are pictures; a B is shown before the I or P that precedes it. R is an I of another
 * size, and D a P that lost its last macroblock. E throws in the entropy stage, X in the pixel stage,
 * and M runs out of memory there. The others are no pictures: u is unsupported, w is stray damage, s is
 * skipped, and z displays a frame that is never decoded.
 */
final class ToyCodec implements Codec<ToyCodec.Job> {
    final RuntimeException fault = new IllegalStateException("a fault in a stage");

    final AtomicInteger records = new AtomicInteger();
    final AtomicInteger submitted = new AtomicInteger();

    /** Called in each stage with the picture's place in decoding order. */
    volatile IntConsumer inEntropy = place -> {};

    volatile IntConsumer inPixels = place -> {};

    PacketDecoder decoder(DecoderOptions options) {
        submitted.set(0);
        return new PacketDecoder(VideoCodec.H264, this, options.withKernels(KernelChoice.PACKED));
    }

    static void send(PacketDecoder decoder, String pictures) {
        decoder.send(pictures.getBytes(US_ASCII));
    }

    /** Adds "place:value" for each frame that comes without more input. */
    static List<String> receive(PacketDecoder decoder, List<String> frames) throws IOException {
        for (Frame frame; (frame = decoder.receive()) != null; frame.close()) {
            frames.add(frame.luma().get(1, 0) + ":" + frame.luma().get(0, 0));
        }
        return frames;
    }

    /** Decodes a stream, taking frames as they come, so that their buffers are reused. */
    List<String> decode(String pictures, int threads) throws IOException {
        List<String> frames = new ArrayList<>();
        try (PacketDecoder decoder = decoder(DecoderOptions.defaults().withThreads(threads))) {
            for (int at = 0; at < pictures.length(); at += 40) {
                send(decoder, pictures.substring(at, Math.min(at + 40, pictures.length())));
                receive(decoder, frames);
            }
            decoder.finish();
            return receive(decoder, frames);
        }
    }

    /** Every frame of a stream, left open. */
    List<Frame> frames(String pictures, DecoderOptions options) throws IOException {
        try (PacketDecoder decoder = decoder(options)) {
            send(decoder, pictures);
            decoder.finish();
            List<Frame> frames = new ArrayList<>();
            for (Frame frame; (frame = decoder.receive()) != null; ) {
                frames.add(frame);
            }
            return frames;
        }
    }

    static final class Job implements CodedPicture {
        char letter;
        int place;
        boolean parsed;
        DecodedFrame frame;
        DecodedFrame reference;

        @Override
        public void abandon(Throwable cause) {
            frame.fail(cause);
            finish();
        }

        void finish() {
            frame.rows(0).advance(Progress.DONE);
            frame.rows(1).advance(Progress.DONE);
        }

        @Override
        public void release() {
            frame.release();
            frame = null;
            if (reference != null) {
                reference.release();
            }
        }
    }

    @Override
    public Job newRecord() {
        records.incrementAndGet();
        return new Job();
    }

    @Override
    public Consumer<Job> newEntropyStage() {
        return job -> {
            inEntropy.accept(job.place);
            if (job.letter == 'E') {
                throw fault;
            }
            job.parsed = true;
        };
    }

    @Override
    public Consumer<Job> newPixelStage(Supplier<Kernels> kernels, Concealer concealer) {
        return job -> {
            inPixels.accept(job.place);
            if (job.letter == 'X' || !job.parsed) {
                throw fault;
            }
            if (job.letter == 'M') {
                throw new OutOfMemoryError("Java heap space");
            }
            predict(job);
            if (job.letter == 'D') {
                conceal(job, concealer, kernels.get());
            }
            job.finish();
        };
    }

    private static void predict(Job job) {
        int origin = job.frame.picture.lumaAt(0, 0);
        int value = 0;
        if (job.reference != null) {
            job.reference.awaitFinished();
            value = job.reference.picture.luma[origin] + 1;
            if (job.reference.damage() != null || job.reference.inheritsDamage()) {
                job.frame.markInheritsDamage();
            }
        }
        job.frame.picture.luma[origin] = (byte) value;
        job.frame.picture.luma[origin + 1] = (byte) job.place;
    }

    private static void conceal(Job job, Concealer concealer, Kernels kernels) {
        boolean[] lost = job.frame.concealed();
        lost[lost.length - 1] = true;
        job.frame.markDamaged("a slice is missing");
        BlockMotion motion = new BlockMotion(job.frame.picture.width / 8, job.frame.picture.height / 8);
        motion.set(1, 0, 0, 4, -8, 2);
        var reference = new DamagedPicture.Reference(job.reference.picture, 2, () -> motion);
        concealer.conceal(new DamagedPicture(job.frame.picture, lost, motion, false, List.of(reference)), kernels);
    }

    @Override
    public HeaderStage newHeaderStage(PictureSink<Job> sink, HeaderStage.Options options) {
        return new Headers(sink);
    }

    private final class Headers implements HeaderStage {
        private final PictureSink<Job> sink;
        private DecodedFrame anchor;
        private long timestamp = NO_TIMESTAMP;
        private int width = 32;

        Headers(PictureSink<Job> sink) {
            this.sink = sink;
        }

        @Override
        public void timestamp(long next) {
            timestamp = next;
        }

        @Override
        public int feed(byte[] data, int offset, int length) {
            char letter = (char) data[offset];
            switch (letter) {
                case 'u' -> throw new StreamException(StreamException.Reason.UNSUPPORTED, "4:4:4 is not supported");
                case 'w' -> sink.damaged("a unit was dropped");
                case 'z' -> sink.display(sink.allocate(width, 32));
                case 's' -> sink.skipped();
                default -> picture(letter);
            }
            return 1;
        }

        private void picture(char letter) {
            boolean key = letter == 'I' || letter == 'R';
            width += letter == 'R' ? 16 : 0;
            DecodedFrame frame = sink.allocate(width, 32);
            var format = new SequenceFormat(
                    "Toy", "1", 0, 0, width, 30, 1, 8, false, 0, 0, 30000, 1001, 2, false, 0, 1, null);
            char type = key ? 'I' : letter == 'B' ? 'B' : 'P';
            frame.describe(new FrameInfo(format, timestamp, type, key, FrameInfo.Scan.PROGRESSIVE));
            timestamp = NO_TIMESTAMP;
            Job job = sink.claim();
            job.letter = letter;
            job.place = submitted.getAndIncrement();
            job.parsed = false;
            job.frame = frame;
            frame.hold();
            job.reference = key ? null : anchor;
            if (job.reference != null) {
                anchor.hold();
            }
            sink.submit();
            if (letter == 'B') {
                sink.display(frame);
            } else {
                flush();
                anchor = frame;
            }
        }

        @Override
        public void endPicture() {}

        @Override
        public void gap() {}

        @Override
        public void flush() {
            if (anchor != null) {
                sink.display(anchor);
                anchor = null;
            }
        }
    }
}
