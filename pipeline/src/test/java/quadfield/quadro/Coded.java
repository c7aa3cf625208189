package quadfield.quadro;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import quadfield.Damage;
import quadfield.DecoderOptions;
import quadfield.EncoderOptions;
import quadfield.Frame;
import quadfield.QuadroStructure;
import quadfield.Quality;
import quadfield.VideoEncoder;
import quadfield.VideoReader;

/** A drifting pattern, encoded, with each NAL unit's place in the stream. */
final class Coded {
    static final int SEI = 6;
    static final int SPS = 7;

    /** A unit with its start code. Those before a frame's slices have field -1. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    record Unit(int frame, int field, byte[] bytes) {
        int type() {
            return bytes[4] & 31;
        }

        boolean startsField() {
            return field >= 0 && bytes[5] < 0;
        }
    }

    /** The frames of a decoding. */
    record Shown(List<byte[]> samples, List<Damage> damage) {
        List<Integer> hashes() {
            return samples.stream().map(Arrays::hashCode).toList();
        }
    }

    final int width;
    final int height;
    final List<Unit> units = new ArrayList<>();
    final List<byte[]> reconstruction = new ArrayList<>();

    Coded(int width, int height, int frames, EncoderOptions options) {
        this.width = width;
        this.height = height;
        try (VideoEncoder encoder = new VideoEncoder(width, height, options)) {
            for (int frame = 0; frame < frames; frame++) {
                split(frame, encoder.encode(source(frame), 0));
                reconstruction.add(encoder.reconstruction());
            }
        }
    }

    static EncoderOptions options(QuadroStructure structure, int keyInterval) {
        return EncoderOptions.defaults().withQuadro(structure).withKeyInterval(keyInterval);
    }

    byte[] source(int frame) {
        byte[] yuv = new byte[width * height * 3 / 2];
        for (int i = 0; i < yuv.length; i++) {
            int chroma = i - width * height;
            int column = chroma < 0 ? i % width : chroma % (width / 2);
            int row = chroma < 0 ? i / width : chroma / (width / 2);
            double x = column + (chroma < 0 ? 1.25 : 0.625) * frame;
            double y = row + (chroma < 0 ? 0.5 : 0.25) * frame;
            yuv[i] = (byte)
                    (128 + 50 * StrictMath.sin(x / 5 + y * y / 300) + 30 * StrictMath.sin(0.9 * y + x * x / 200));
        }
        return yuv;
    }

    private void split(int frame, byte[] bytes) {
        int field = -1;
        for (int start = 0, end = 4; end <= bytes.length; end++) {
            if (end == bytes.length
                    || (end + 3 < bytes.length && (bytes[end] | bytes[end + 1] | bytes[end + 2]) == 0)) {
                field += (bytes[start + 4] & 31) < SEI && bytes[start + 5] < 0 ? 1 : 0;
                units.add(new Unit(frame, field, Arrays.copyOfRange(bytes, start, end)));
                start = end;
            }
        }
    }

    byte[] stream() {
        return without(unit -> false);
    }

    byte[] without(Predicate<Unit> lost) {
        ByteArrayOutputStream stream = new ByteArrayOutputStream();
        units.stream().filter(lost.negate()).forEach(unit -> stream.writeBytes(unit.bytes));
        return stream.toByteArray();
    }

    List<Integer> hashes() {
        return new Shown(reconstruction, List.of()).hashes();
    }

    double psnr(Shown shown, int frame) {
        return Quality.of(source(frame), shown.samples.get(frame), width, height)
                .psnr(Quality.Part.ALL);
    }

    static Shown decode(byte[] stream) throws IOException {
        return decode(stream, DecoderOptions.defaults().withThreads(1));
    }

    static Shown decode(byte[] stream, DecoderOptions options) throws IOException {
        Shown shown = new Shown(new ArrayList<>(), new ArrayList<>());
        try (VideoReader video = VideoReader.open(new ByteArrayInputStream(stream), options)) {
            for (Frame frame; (frame = video.read()) != null; frame.close()) {
                shown.samples.add(frame.toYuv());
                shown.damage.add(frame.damage());
            }
        }
        return shown;
    }
}
