package quadfield;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import quadfield.testing.Corpus;
import quadfield.testing.Ffmpeg;

class VideoEncoderTest {
    private static final EncoderOptions DEFAULTS = EncoderOptions.defaults();
    private static final int QCIF_BYTES = 176 * 144 * 3 / 2;

    private static byte[] carphone(int frames) {
        return Ffmpeg.run(
                "-i", Corpus.file("sequences/carphone_pristine_qcif.mp4"), "-frames:v " + frames + " -f rawvideo -");
    }

    private static byte[] encodeQcif(byte[] video, EncoderOptions options) {
        ByteArrayOutputStream stream = new ByteArrayOutputStream();
        try (VideoEncoder encoder = new VideoEncoder(176, 144, options)) {
            for (int offset = 0; offset < video.length; offset += QCIF_BYTES) {
                stream.writeBytes(encoder.encode(video, offset));
            }
        }
        return stream.toByteArray();
    }

    private static double psnr(byte[] video, byte[] stream) throws IOException {
        double sum = 0;
        ByteArrayInputStream originals = new ByteArrayInputStream(video);
        try (VideoReader reader = VideoReader.open(new ByteArrayInputStream(stream))) {
            for (Frame frame; (frame = reader.read()) != null; frame.close()) {
                sum += Quality.of(originals.readNBytes(QCIF_BYTES), frame.toYuv(), 176, 144)
                        .psnr(Quality.Part.Y);
            }
        }
        return sum * QCIF_BYTES / video.length;
    }

    @Test
    void ourDecoderGivesTheReconstructionWithItsFormatAndKeyFrames() throws IOException {
        EncoderOptions options = DEFAULTS.withKeyInterval(4)
                .withPacketSize(300)
                .withFrameRate(new Ratio(30_000, 1001))
                .withPixelAspect(new Ratio(12, 11))
                .withColor(ColorMatrix.BT709, true)
                .withChromaLocation(2);
        ByteArrayOutputStream stream = new ByteArrayOutputStream();
        List<byte[]> expected = new ArrayList<>();
        try (VideoReader video = VideoReader.open(Corpus.testdata("clip.mp4"));
                VideoEncoder encoder = new VideoEncoder(
                        video.info().format().width(), video.info().format().height(), options)) {
            while (expected.size() < 9) {
                try (Frame frame = video.read()) {
                    stream.writeBytes(encoder.encode(frame));
                    expected.add(encoder.reconstruction());
                }
            }
        }
        try (VideoReader video = VideoReader.open(
                new ByteArrayInputStream(stream.toByteArray()),
                DecoderOptions.defaults().withStrict(true))) {
            for (byte[] samples : expected) {
                try (Frame frame = video.read()) {
                    assertArrayEquals(samples, frame.toYuv());
                    assertEquals(frame.number() % 4 == 0, frame.isKey());
                    VideoFormat format = frame.format();
                    assertEquals(
                            List.of(
                                    "Constrained Baseline",
                                    new Ratio(30_000, 1001),
                                    new Ratio(12, 11),
                                    ColorMatrix.BT709,
                                    true,
                                    2),
                            List.of(
                                    format.profile(),
                                    format.frameRate().orElseThrow(),
                                    format.pixelAspect().orElseThrow(),
                                    format.colorMatrix(),
                                    format.isFullRange(),
                                    format.chromaLocation()));
                }
            }
        }
    }

    /** Near this QP, a tenth more bits is worth half a decibel. */
    @Test
    void itNeedsAtMostFifteenPercentMoreBitsThanX264(@TempDir Path folder) throws IOException {
        byte[] video = carphone(40);
        byte[] ours = encodeQcif(video, DEFAULTS.withQp(28));
        byte[] x264 = Ffmpeg.run(
                "-f rawvideo -s 176x144 -i",
                Files.write(folder.resolve("in.yuv"), video),
                "-c:v libx264 -profile:v baseline -preset medium -tune psnr -refs 1 -qp 28 -f h264 -");
        double excess = (double) ours.length / x264.length * Math.pow(1.1, 2 * (psnr(video, x264) - psnr(video, ours)));
        assertTrue(excess < 1.15, "times as many bits: " + excess);
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 15, 250})
    void itHoldsABitRate(int keyInterval) {
        byte[] video = carphone(120);
        int bitRate = keyInterval == 1 ? 600_000 : 100_000;
        EncoderOptions options =
                DEFAULTS.withBitRate(bitRate).withFrameRate(new Ratio(30, 1)).withKeyInterval(keyInterval);
        double seconds = (double) video.length / QCIF_BYTES / 30;
        assertEquals(bitRate, 8 * encodeQcif(video, options).length / seconds, 0.05 * bitRate);
    }

    @Test
    void misuseIsRefused() {
        assertThrows(IllegalArgumentException.class, () -> new VideoEncoder(15, 16, DEFAULTS));
        assertThrows(IllegalArgumentException.class, () -> new VideoEncoder(Integer.MAX_VALUE - 1, 16, DEFAULTS));
        assertThrows(IllegalArgumentException.class, () -> DEFAULTS.withQp(52));
        VideoEncoder encoder = new VideoEncoder(16, 16, DEFAULTS);
        assertThrows(IllegalStateException.class, encoder::reconstruction);
        assertThrows(IndexOutOfBoundsException.class, () -> encoder.encode(new byte[384], 1));
        encoder.close();
        assertThrows(IllegalStateException.class, () -> encoder.encode(new byte[384], 0));
    }
}
