package quadfield.mpeg4;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import quadfield.Damage;
import quadfield.DecoderOptions;
import quadfield.Frame;
import quadfield.Quality;
import quadfield.VideoReader;
import quadfield.testing.Ffmpeg;

/** All that a decoder gave. */
final class Clip {
    static final DecoderOptions ONE_THREAD = DecoderOptions.defaults().withThreads(1);

    final List<byte[]> frames = new ArrayList<>();
    final List<Damage> damage = new ArrayList<>();
    final List<String> warnings = new ArrayList<>();
    int width;
    int height;

    static Clip of(byte[] stream) throws IOException {
        return of(stream, ONE_THREAD);
    }

    static Clip of(byte[] stream, DecoderOptions options) throws IOException {
        Clip clip = new Clip();
        clip.read(VideoReader.open(new ByteArrayInputStream(stream), options.withWarningListener(clip.warnings::add)));
        return clip;
    }

    static Clip of(Path file, DecoderOptions options) throws IOException {
        Clip clip = new Clip();
        clip.read(VideoReader.open(file, options.withWarningListener(clip.warnings::add)));
        return clip;
    }

    /** FFmpeg's frames, from its portable code: its x86 shortcuts round a few black samples up. */
    static byte[] ffmpeg(Path file) {
        return Ffmpeg.run("-cpuflags 0 -threads 1 -i", file, "-an -fps_mode passthrough -f rawvideo -");
    }

    /** Asserts that a raw stream decodes without complaint to exactly FFmpeg's frames. */
    static Clip confirmed(byte[] stream, Path folder, String name) throws IOException {
        Clip clip = of(stream);
        clip.assertSound(ffmpeg(Files.write(folder.resolve(name), stream)));
        return clip;
    }

    void read(VideoReader reader) throws IOException {
        try (reader) {
            for (Frame frame = reader.read(); frame != null; frame = reader.read()) {
                add(frame);
            }
        }
    }

    void add(Frame frame) {
        try (frame) {
            frames.add(frame.toYuv());
            damage.add(frame.damage());
            width = frame.width();
            height = frame.height();
        }
    }

    byte[] yuv() {
        ByteArrayOutputStream all = new ByteArrayOutputStream();
        frames.forEach(all::writeBytes);
        return all.toByteArray();
    }

    void assertSound(byte[] expected) {
        assertEquals(List.of(), warnings);
        assertEquals(
                List.of(),
                damage.stream().flatMap(each -> each.cause().stream()).toList());
        assertArrayEquals(expected, yuv());
    }

    /** The numbers of the frames that were themselves damaged. */
    List<Integer> damaged() {
        List<Integer> numbers = new ArrayList<>();
        for (int i = 0; i < damage.size(); i++) {
            if (damage.get(i).cause().isPresent()) {
                numbers.add(i);
            }
        }
        return numbers;
    }

    /** The luma PSNR of a frame against the same one of some raw video. */
    double psnr(int frame, byte[] video) {
        int size = frames.get(frame).length;
        return Quality.of(frames.get(frame), Arrays.copyOfRange(video, frame * size, (frame + 1) * size), width, height)
                .psnr(Quality.Part.Y);
    }

    boolean isConcealed(int frame, int macroblock) {
        int columns = damage.get(frame).columns();
        return damage.get(frame).isConcealed(macroblock % columns, macroblock / columns);
    }

    /** The luma samples of a macroblock, row by row. */
    int[] macroblock(int frame, int macroblock) {
        int origin = macroblock / (width / 16) * 16 * width + macroblock % (width / 16) * 16;
        int[] samples = new int[256];
        Arrays.setAll(samples, i -> frames.get(frame)[origin + i / 16 * width + i % 16] & 0xff);
        return samples;
    }
}
