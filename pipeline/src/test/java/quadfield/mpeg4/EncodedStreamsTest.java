package quadfield.mpeg4;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import quadfield.DecoderOptions;
import quadfield.Frame;
import quadfield.KernelChoice;
import quadfield.LossyChannel;
import quadfield.UnsupportedVideoException;
import quadfield.VideoInfo;
import quadfield.VideoReader;
import quadfield.testing.Corpus;
import quadfield.testing.Ffmpeg;

/** Streams from the corpus and from FFmpeg's mpeg4, libxvid and h263 encoders, against FFmpeg's decoder. */
class EncodedStreamsTest {
    private static final String SMALL = "-frames:v 30 -vf scale=176:144";

    @TempDir
    Path folder;

    static IntStream seeds() {
        return IntStream.range(0, Integer.getInteger("quadfield.seeds", 15));
    }

    @ParameterizedTest
    @ValueSource(strings = {"mpeg4_sp.ts", "mpeg4_sp_fmp4.avi", "mpeg4_sp_qcif.mp4"})
    void corpus(String name) throws IOException {
        Path file = Corpus.file("files/" + name);
        Clip.of(file, DecoderOptions.defaults()).assertSound(Clip.ffmpeg(file));
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void seededSettings(int seed) throws IOException {
        Random random = new Random(1000L * seed + 8);
        String encoder = new String[] {"mpeg4", "libxvid", "h263"}[seed % 3];
        boolean xvid = encoder.equals("libxvid");
        String flags = "-frames:v 14 -c:v " + encoder + " -g " + random.nextInt(4, 20) + " -mbd " + random.nextInt(3)
                + pick(random, " -qmin 1 -q:v " + random.nextInt(1, 32), " -b:v 200k -scplx_mask 0.4 -lumi_mask 0.2")
                + pick(random, "", " -ps " + random.nextInt(20, 400));
        String container;
        if (encoder.equals("h263")) {
            flags += pick(random, " -s 128x96", " -s 176x144", " -s 352x288") + pick(random, "", " -flags +mv4");
            container = pick(random, "h263", "3gp", "avi", "mkv");
        } else {
            int sizeMask = xvid ? ~1 : ~0;
            flags += " -s " + (random.nextInt(18, 200) & sizeMask) + "x" + (random.nextInt(18, 150) & sizeMask)
                    + " -vf setsar=1"
                    + pick(random, "", " -flags +mv4", " -flags +mv4+aic")
                    + pick(random, "", xvid ? " -lumi_aq 1" : " -data_partitioning 1");
            container = pick(random, "m4v", "mp4", "3gp", "avi", "mkv", "ts");
            flags += pick(random, "", " -mpeg_quant 1");
        }
        Path file = encode("stefan_cif", flags + (container.equals("m4v") ? " -f m4v" : ""), container);
        KernelChoice kernels = seed % 2 == 0 ? KernelChoice.PACKED : KernelChoice.SCALAR;
        Clip.of(file, DecoderOptions.defaults().withThreads(1 + seed % 4).withKernels(kernels))
                .assertSound(Clip.ffmpeg(file));
    }

    /** Against FFmpeg as users run it, with its processor's shortcuts. With the other IDCT, Xvid's stream falls below 45 dB. */
    @ParameterizedTest
    @ValueSource(strings = {"mpeg4", "libxvid"})
    void threeHundredPredictedPicturesDoNotDrift(String encoder) throws IOException {
        Path file =
                encode("foreman_cif", "-vf crop=176:144 -q:v 2 -g 600 -sc_threshold 1000000 -c:v " + encoder, "avi");
        byte[] expected = Ffmpeg.run("-i", file, "-f rawvideo -");
        Clip clip = Clip.of(file, Clip.ONE_THREAD);
        assertEquals(300, clip.frames.size());
        for (int frame = 0; frame < 300; frame++) {
            assertTrue(clip.psnr(frame, expected) >= 60, "frame " + frame + ": " + clip.psnr(frame, expected));
        }
    }

    /** FFmpeg's default decoding of this stream is right in AVI, and wrong where only the container has the headers. */
    @ParameterizedTest
    @ValueSource(strings = {"mp4", "mkv"})
    void xvidWithMpegQuantisationIsTheSameInEveryContainer(String container) throws IOException {
        String flags = SMALL + " -c:v libxvid -mpeg_quant 1 -q:v 4";
        Clip.of(encode("foreman_cif", flags, container), Clip.ONE_THREAD)
                .assertSound(Clip.ffmpeg(encode("foreman_cif", flags, "avi")));
    }

    @ParameterizedTest
    @CsvSource({
        "-c:v mpeg4 -bf 2, B-VOPs",
        "-c:v libxvid -bf 1, B-VOPs",
        "-c:v mpeg4 -flags +qpel, quarter-pixel",
        "-c:v mpeg4 -flags +ildct, interlaced",
        "-c:v libxvid -gmc 1 -me_quality 6, global motion",
        "-c:v h263 -obmc 1, advanced prediction",
        "-c:v h263p, H.263+"
    })
    void toolsBeyondSimpleProfileAreNamed(String flags, String name) {
        assertRefused(encode("stefan_cif", SMALL + " -q:v 5 " + flags, "avi"), name);
    }

    @ParameterizedTest
    @CsvSource({"mpeg4_asp_raw.m4v, B-VOPs, 250", "mpeg4_raw_cif.m4v, quarter-pixel, 4"})
    void whatCannotBeDecodedCanBeProbed(String name, String tool, long frames) throws IOException {
        Path file = Corpus.file("files/" + name);
        assertRefused(file, tool);
        assertEquals(frames, VideoInfo.probe(file).frameCount().orElseThrow());
    }

    @ParameterizedTest
    @CsvSource({"mpeg4 -f m4v, m4v, Simple, 25", "libxvid -f m4v, m4v, Simple, 25", "h263, h263, Baseline, 29.97"})
    void probeDescribesRawStreams(String encoder, String container, String profile, double rate) throws IOException {
        VideoInfo info = VideoInfo.probe(encode("news_cif", SMALL + " -r 25 -c:v " + encoder, container));
        assertEquals("MPEG4 " + profile + " 176x144", info.format().toString());
        assertEquals(30, info.frameCount().orElseThrow());
        var stated = info.format().frameRate().orElseThrow();
        assertEquals(rate, (double) stated.numerator() / stated.denominator(), 0.01);
    }

    @Test
    void aContainersSizeStandsInForAMissingLayer() throws IOException {
        Path whole = encode("news_cif", SMALL + " -c:v mpeg4", "avi");
        byte[] bytes = Files.readAllBytes(whole);
        for (int i = 3; i < bytes.length; i++) {
            if (bytes[i] == 0x20 && bytes[i - 1] == 1 && bytes[i - 2] == 0 && bytes[i - 3] == 0) {
                bytes[i] = 0x40; // a reserved start code
            }
        }
        Path file = Files.write(folder.resolve("headless.avi"), bytes);
        Clip.of(file, Clip.ONE_THREAD).assertSound(Clip.ffmpeg(whole));
    }

    @ParameterizedTest
    @ValueSource(strings = {"mp4", "avi", "ts"})
    void aContainersGapsAreNoLossAndSeeksAreExact(String container) throws IOException {
        String dropping = "-frames:v 30 -vf select=mod(n+1\\,11)*mod(n+2\\,11),scale=96:80 -fps_mode vfr -c:v mpeg4";
        Path file = encode("foreman_cif", dropping, container);
        Clip clip = Clip.of(file, Clip.ONE_THREAD);
        clip.assertSound(Clip.ffmpeg(file));
        try (VideoReader reader = VideoReader.open(file)) {
            reader.seekToFrame(27);
            try (Frame frame = reader.read()) {
                assertArrayEquals(clip.frames.get(27), frame.toYuv());
            }
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"-ps 150", "-ps 150 -data_partitioning 1", "-ps 1500"})
    void theFrameCountSurvivesALossyChannel(String flags) throws IOException {
        Path file = encode("foreman_cif", SMALL + " -c:v mpeg4 -q:v 5 -f m4v " + flags, "m4v");
        byte[] sound = Clip.of(file, Clip.ONE_THREAD).yuv();
        // Neither seed loses the whole of the last picture, which nothing could show.
        for (int seed = 1; seed <= 2; seed++) {
            ByteArrayOutputStream arrived = new ByteArrayOutputStream();
            LossyChannel.perfect().withLoss(0.1, 1).withSeed(seed).transmit(file, Clip.ONE_THREAD, arrived);
            Clip clip = Clip.of(arrived.toByteArray(), Clip.ONE_THREAD.withConcealment("bma"));
            assertEquals(30, clip.frames.size(), "seed " + seed);
            assertTrue(!clip.damaged().isEmpty() && clip.psnr(29, sound) > 20, "seed " + seed);
        }
    }

    @Test
    void thePostFilterBringsCoarseVideoNearerItsSource() throws IOException {
        byte[] source = Ffmpeg.run("-i", Corpus.file("sequences/foreman_cif.mp4"), "-frames:v 12 -f rawvideo -");
        Path file = encode("foreman_cif", "-frames:v 12 -c:v mpeg4 -q:v 16", "mp4");
        Clip plain = Clip.of(file, Clip.ONE_THREAD);
        Clip filtered = Clip.of(file, DecoderOptions.defaults().withThreads(2).withPostFilter(true));
        for (int frame = 0; frame < 12; frame++) {
            assertTrue(filtered.psnr(frame, source) > plain.psnr(frame, source), "frame " + frame);
        }
    }

    private Path encode(String sequence, String flags, String extension) {
        Path file = folder.resolve("encoded." + extension);
        Ffmpeg.run("-i", Corpus.file("sequences/" + sequence + ".mp4"), "-threads 1", flags, file);
        return file;
    }

    private static void assertRefused(Path file, String tool) {
        Clip clip = new Clip();
        String message = assertThrows(UnsupportedVideoException.class, () -> clip.read(VideoReader.open(file)))
                .getMessage();
        assertTrue(message.contains(tool), message);
        assertTrue(clip.damaged().isEmpty());
    }

    private static String pick(Random random, String... choices) {
        return choices[random.nextInt(choices.length)];
    }
}
