package quadfield.bench.encode;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import quadfield.DecoderOptions;
import quadfield.EncoderOptions;
import quadfield.Frame;
import quadfield.KernelChoice;
import quadfield.Quality;
import quadfield.VideoEncoder;
import quadfield.VideoReader;
import quadfield.codec.h264.H264Codec;
import quadfield.kernels.KernelProvider;

/** Compares the encoder with x264 at four fixed QPs, and prints BD-rate and warm speed as a Markdown table. */
public final class EncodeBenchmark {
    private static final int[] QPS = {22, 27, 32, 37};
    private static final int TIMED_QP = 27;
    private static final int TIMED_PASSES = 3;
    private static final int WARM_UP_FRAMES = 400;
    private static final long MAX_WARM_UP_NANOS = 10_000_000_000L;

    /** x264 through FFmpeg, without the SEI that holds its settings. */
    private static final String X264 = "ffmpeg -nostdin -v error -f rawvideo -s SIZE -i IN -c:v libx264 -threads 1"
            + " -profile:v baseline -preset medium -tune psnr -refs 1 -qp QP -bsf:v filter_units=remove_types=6 -f h264 -";

    private final List<byte[]> frames = new ArrayList<>();
    private int width;
    private int height;

    private EncodeBenchmark(Path file, int count) throws IOException {
        try (VideoReader video = VideoReader.open(file)) {
            for (Frame frame; frames.size() < count && (frame = video.read()) != null; frame.close()) {
                width = frame.width();
                height = frame.height();
                frames.add(frame.toYuv());
            }
        }
    }

    public static void main(String[] args) throws IOException, InterruptedException {
        if (args.length < 2 || !args[0].matches("[1-9]\\d{0,5}")) {
            System.err.println("Usage: encode FRAMES VIDEO...   (needs ffmpeg with libx264)");
            System.exit(2);
        }
        long start = System.nanoTime();
        KernelProvider.warmUp(new H264Codec().families(), () -> System.nanoTime() - start > MAX_WARM_UP_NANOS);
        System.out.println("Kernels: " + KernelChoice.AUTO.describe() + "\n");
        System.out.println("| Sequence | BD-rate, luma | BD-rate, all planes | Frames a second |\n|---|--:|--:|--:|");
        for (int i = 1; i < args.length; i++) {
            EncodeBenchmark clip = new EncodeBenchmark(Path.of(args[i]), Integer.parseInt(args[0]));
            for (int done = 0; i == 1 && done < WARM_UP_FRAMES; done += clip.frames.size()) {
                clip.encode(TIMED_QP);
            }
            System.out.println("| " + Path.of(args[i]).getFileName() + " | " + clip.measure() + " |");
        }
    }

    private String measure() throws IOException, InterruptedException {
        Curves ours = new Curves();
        Curves x264 = new Curves();
        for (int qp : QPS) {
            ours.add(encode(qp));
            x264.add(encodeWithX264(qp));
        }
        double[] rates = new double[TIMED_PASSES];
        for (int pass = 0; pass < TIMED_PASSES; pass++) {
            long start = System.nanoTime();
            encode(TIMED_QP);
            rates[pass] = frames.size() * 1e9 / (double) (System.nanoTime() - start);
        }
        Arrays.sort(rates);
        return String.format(
                Locale.ROOT,
                "%+.1f%% | %+.1f%% | %.0f",
                ours.luma.bdRate(x264.luma),
                ours.all.bdRate(x264.all),
                rates[TIMED_PASSES / 2]);
    }

    private byte[] encode(int qp) {
        ByteArrayOutputStream stream = new ByteArrayOutputStream();
        try (VideoEncoder encoder =
                new VideoEncoder(width, height, EncoderOptions.defaults().withQp(qp))) {
            for (byte[] frame : frames) {
                stream.writeBytes(encoder.encode(frame, 0));
            }
        }
        return stream.toByteArray();
    }

    private byte[] encodeWithX264(int qp) throws IOException, InterruptedException {
        Path raw = Files.createTempFile("quadfield", ".yuv");
        try {
            try (OutputStream out = Files.newOutputStream(raw)) {
                for (byte[] frame : frames) {
                    out.write(frame);
                }
            }
            List<String> command = Arrays.stream(X264.replace("SIZE", width + "x" + height)
                            .replace("QP", Integer.toString(qp))
                            .split(" ", -1))
                    .map(word -> word.equals("IN") ? raw.toString() : word)
                    .toList();
            Process process = new ProcessBuilder(command)
                    .redirectError(ProcessBuilder.Redirect.INHERIT)
                    .start();
            byte[] stream = process.getInputStream().readAllBytes();
            if (process.waitFor() != 0) {
                throw new IOException("failed: " + String.join(" ", command));
            }
            return stream;
        } finally {
            Files.delete(raw);
        }
    }

    /** One encoder's curves, by the mean PSNR of the decoded frames. */
    private final class Curves {
        final RateCurve luma = new RateCurve();
        final RateCurve all = new RateCurve();

        void add(byte[] stream) throws IOException {
            double lumaSum = 0;
            double allSum = 0;
            DecoderOptions options = DecoderOptions.defaults().withThreads(1).withStrict(true);
            try (VideoReader video = VideoReader.open(new ByteArrayInputStream(stream), options)) {
                for (byte[] original : frames) {
                    try (Frame frame = video.read()) {
                        if (frame == null) {
                            throw new IOException("a stream has too few frames");
                        }
                        Quality quality = Quality.of(original, frame.toYuv(), width, height);
                        lumaSum += quality.psnr(Quality.Part.Y);
                        allSum += quality.psnr(Quality.Part.ALL);
                    }
                }
            }
            luma.add(stream.length, lumaSum / frames.size());
            all.add(stream.length, allSum / frames.size());
        }
    }
}
