package quadfield;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import quadfield.testing.Corpus;
import quadfield.testing.Ffmpeg;

class FrameTest {
    private static Frame first(Path file) throws IOException {
        try (VideoReader video = VideoReader.open(file)) {
            return video.read();
        }
    }

    @Test
    void theViewsAndTheCopyShowTheSameSamples() throws IOException {
        Frame frame = first(Corpus.testdata("clip.264"));
        ByteBuffer copy = ByteBuffer.wrap(frame.toYuv());
        for (Plane plane : List.of(frame.luma(), frame.cb(), frame.cr())) {
            ByteBuffer view = plane.buffer();
            assertTrue(view.isReadOnly());
            for (int y = 0; y < plane.height(); y++) {
                for (int x = 0; x < plane.width(); x++) {
                    int expected = copy.get() & 0xff;
                    assertEquals(expected, plane.get(x, y));
                    assertEquals(expected, view.get(y * plane.rowStride() + x * plane.sampleStride()) & 0xff);
                }
            }
        }
        assertEquals(320 * 180 * 3 / 2, copy.position());
        assertThrows(IndexOutOfBoundsException.class, () -> frame.luma().get(0, 180));
        assertThrows(IndexOutOfBoundsException.class, () -> frame.toYuv(new byte[frame.yuvLength()], 1));
        assertThrows(UnsupportedOperationException.class, () -> frame.luma().set(0, 0, 0));
    }

    @Test
    void aClosedFrameKeepsItsDescriptionButNotItsSamples() throws IOException {
        Frame frame = first(Corpus.testdata("clip.264"));
        Plane luma = frame.luma();
        frame.close();
        for (Executable use : List.<Executable>of(
                frame::luma,
                frame::cr,
                frame::toYuv,
                frame::toRgb,
                frame::toImage,
                frame::withDamageShown,
                () -> frame.writePng(OutputStream.nullOutputStream()),
                () -> luma.get(0, 0),
                luma::buffer)) {
            assertThrows(IllegalStateException.class, use);
        }
        assertEquals(FrameType.I, frame.type());
        assertTrue(frame.isKey() && frame.damage().isClean());
        assertEquals(FieldOrder.PROGRESSIVE, frame.fieldOrder());
    }

    @Test
    void closingTwiceDoesNotFreeSamplesThatAnotherFrameShares() throws IOException {
        try (VideoReader video = VideoReader.open(Corpus.testdata("clip.264"))) {
            Frame frame = video.read();
            Frame twin = frame.withDamageShown();
            byte[] before = twin.toYuv();
            frame.close();
            frame.close();
            assertEquals(49, Clips.digests(video).size());
            assertArrayEquals(before, twin.toYuv());
        }
    }

    @Test
    void imagesAreRotatedAndPlanesAreNot() throws IOException {
        Frame plain = first(Corpus.testdata("open-gop.mp4"));
        Frame rotated = first(Corpus.testdata("rotated.mp4"));
        assertArrayEquals(plain.toYuv(), rotated.toYuv());
        assertEquals(270, rotated.format().rotation());
        ByteArrayOutputStream png = new ByteArrayOutputStream();
        rotated.writePng(png);
        for (BufferedImage image :
                List.of(rotated.toImage(), ImageIO.read(new ByteArrayInputStream(png.toByteArray())))) {
            assertEquals(List.of(64, 96), List.of(image.getWidth(), image.getHeight()));
            assertArrayEquals(rotated.toRgb(), image.getRGB(0, 0, 64, 96, null, 0, 64));
            assertEquals(plain.toImage().getRGB(90, 5), image.getRGB(5, 5));
        }
    }

    @ParameterizedTest
    @CsvSource({"bt709,tv,BT709", "bt709,pc,BT709", "smpte170m,tv,BT601", "smpte170m,pc,BT601"})
    void coloursFollowTheStreamsMatrixAndRange(String matrix, String range, ColorMatrix expected, @TempDir Path folder)
            throws IOException {
        Path clip = folder.resolve("clip.264");
        Ffmpeg.run("-i", Corpus.testdata("clip.264"), "-frames:v 1 -colorspace", matrix, "-color_range", range, clip);
        String accurate = "-vf scale=flags=bicubic+accurate_rnd+full_chroma_int";
        byte[] judge = Ffmpeg.run("-i", clip, accurate, "-pix_fmt argb -f rawvideo -");
        Frame frame = first(clip);
        assertEquals(expected, frame.format().colorMatrix());
        assertEquals(range.equals("pc"), frame.format().isFullRange());
        ByteBuffer ours = ByteBuffer.allocate(judge.length);
        ours.asIntBuffer().put(frame.toRgb());
        double squares = 0;
        for (int i = 0; i < judge.length; i++) {
            squares += Math.pow((judge[i] & 0xff) - (ours.get(i) & 0xff), 2);
        }
        double psnr = 10 * Math.log10(255.0 * 255 * judge.length * 3 / 4 / squares);
        assertTrue(psnr >= 40, psnr + " dB");
    }

    @Test
    void framesWithoutStampsFollowTheRateWithoutDrift() throws IOException {
        List<Frame> frames = new ToyCodec().frames("I".repeat(3001), DecoderOptions.defaults());
        assertEquals(Duration.ofNanos(33_366_667), frames.get(1).timestamp());
        assertEquals(Duration.ofMillis(100_100), frames.get(3000).timestamp());
        assertEquals(3000, frames.get(3000).number());
    }

    @Test
    void absurdTimesSaturate() {
        assertEquals(Clock.nanos(Duration.ofSeconds(Long.MAX_VALUE)), Clock.nanos(Long.MAX_VALUE, 1001, 1));
        assertTrue(Clock.nanos(Long.MIN_VALUE, 1, 90_000) < 0);
        assertEquals(-11_111, Clock.nanos(-1, 1, 90_000));
    }

    @Test
    void showingDamageTintsACopy() throws IOException {
        Frame frame = new ToyCodec().frames("ID", DecoderOptions.defaults()).get(1);
        byte[] before = frame.toYuv();
        Frame shown = frame.withDamageShown();
        assertNotEquals(frame.cr().get(8, 8), shown.cr().get(8, 8));
        assertEquals(frame.cr().get(7, 8), shown.cr().get(7, 8));
        assertArrayEquals(before, frame.toYuv());
        assertFalse(shown.damage().isClean());
    }
}
