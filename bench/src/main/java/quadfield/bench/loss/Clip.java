package quadfield.bench.loss;

import java.nio.file.Path;
import java.util.EnumMap;
import java.util.Map;
import quadfield.kernels.Picture;

/** A stretch of raw CIF video, the streams that x264 makes of it, and the measure of a decoded frame against it. */
final class Clip {
    static final int WIDTH = 352;
    static final int HEIGHT = 288;
    static final int FRAME_BYTES = WIDTH * HEIGHT * 3 / 2;

    /** The pictures from one IDR picture to the next. */
    static final int KEY_INTERVAL = 30;

    final String name;
    final int frames;

    private final Workshop workshop;
    private final String coding;
    private final Path file;
    private final byte[] samples;
    private final Map<Scenario, byte[]> streams = new EnumMap<>(Scenario.class);

    /**
     * Takes the first frames that come out of FFmpeg's {@code filters} from a file of the corpus.
     *
     * @param coding the QP, and any more flags for the encoder
     */
    Clip(Workshop workshop, String source, String filters, int frames, String coding) {
        this.workshop = workshop;
        this.frames = frames;
        this.coding = coding;
        name = (source + "-" + filters + "-" + frames).replaceAll("\\W+", "-");
        String graph = "-vf " + filters + ",scale=" + WIDTH + ":" + HEIGHT + " -fps_mode passthrough";
        Path input = workshop.corpus().resolve(source);
        file = workshop.make(name + ".yuv", "-i", input, graph, "-frames:v", frames, "-pix_fmt yuv420p -f rawvideo");
        samples = Workshop.read(file);
        if (samples.length != frames * FRAME_BYTES) {
            throw new IllegalStateException(input + " has too few frames for " + filters);
        }
    }

    /** The undamaged stream. */
    byte[] stream(Scenario scenario) {
        return streams.computeIfAbsent(scenario, this::encode);
    }

    private byte[] encode(Scenario scenario) {
        String raw = "-f rawvideo -r 30 -s " + WIDTH + "x" + HEIGHT;
        String x264 = "-c:v libx264 -threads 1 -sc_threshold 0 -g " + KEY_INTERVAL + " -f h264 -qp " + coding;
        String stream = name + "-" + coding.replace(" ", "") + "-" + scenario + ".264";
        return Workshop.read(workshop.make(stream, raw, "-i", file, x264, scenario.encoderFlags));
    }

    /** The true luma of the macroblock at (x, y). */
    byte[] macroblock(int frame, int x, int y) {
        byte[] luma = new byte[256];
        for (int row = 0; row < 16; row++) {
            System.arraycopy(samples, frame * FRAME_BYTES + (y + row) * WIDTH + x, luma, 16 * row, 16);
        }
        return luma;
    }

    double meanSquaredError(int frame, Picture picture) {
        return meanSquaredError(frame, picture.luma, picture.lumaAt(0, 0), picture.stride);
    }

    /** The error of a luma plane that starts at {@code pos}. */
    double meanSquaredError(int frame, byte[] luma, int pos, int stride) {
        long sum = 0;
        for (int y = 0; y < HEIGHT; y++) {
            int own = frame * FRAME_BYTES + y * WIDTH;
            int row = 0;
            for (int x = 0; x < WIDTH; x++) {
                int error = (luma[pos + y * stride + x] & 0xff) - (samples[own + x] & 0xff);
                row += error * error;
            }
            sum += row;
        }
        return sum / (double) (WIDTH * HEIGHT);
    }

    static double decibels(double meanSquaredError) {
        return 10 * Math.log10(255 * 255 / meanSquaredError);
    }
}
