package quadfield.protect;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.function.Predicate;
import java.util.zip.CRC32;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import quadfield.DecoderOptions;
import quadfield.EncoderOptions;
import quadfield.Frame;
import quadfield.KernelChoice;
import quadfield.LossyChannel;
import quadfield.Protection;
import quadfield.VideoEncoder;
import quadfield.VideoReader;
import quadfield.codec.h264.encode.NalUnits;
import quadfield.protect.Transmission.Unit;
import quadfield.testing.Corpus;
import quadfield.testing.Ffmpeg;

class ProtectionTest {
    private static final int WIDTH = 96;
    private static final int HEIGHT = 64;
    private static final int FRAME_BYTES = WIDTH * HEIGHT * 3 / 2;
    private static final EncoderOptions PLAIN = EncoderOptions.defaults().withPacketSize(200);
    private static final EncoderOptions EVERYTHING =
            PLAIN.withProtection(Protection.SIGNIFICANT).withProtectedShare(1);

    /** Leaves in each hole the copy from the last picture, so no result depends on a method that may improve. */
    private static final DecoderOptions COPYING =
            DecoderOptions.defaults().withThreads(1).withConcealment(picture -> {});

    private static final List<byte[]> FRAMES = new ArrayList<>();

    @BeforeAll
    static void readFrames() throws IOException {
        try (VideoReader video = VideoReader.open(Corpus.testdata("open-gop.mp4"))) {
            for (Frame frame; (frame = video.read()) != null; frame.close()) {
                FRAMES.add(frame.toYuv());
            }
        }
    }

    private static Transmission encode(EncoderOptions options) {
        ByteArrayOutputStream stream = new ByteArrayOutputStream();
        try (VideoEncoder encoder = new VideoEncoder(WIDTH, HEIGHT, options)) {
            FRAMES.forEach(frame -> stream.writeBytes(encoder.encode(frame, 0)));
        }
        return Transmission.of(stream.toByteArray());
    }

    private static Transmission frozen() throws IOException {
        return Transmission.of(Files.readAllBytes(Corpus.testdata("protected.264")));
    }

    /** The squared error that losing some units leaves in one frame. */
    private static long harm(Transmission sent, Predicate<Unit> lost, int frame) throws IOException {
        byte[] clean = sent.decode(COPYING);
        byte[] damaged = sent.losing(lost).decode(COPYING);
        long sum = 0;
        for (int i = frame * FRAME_BYTES; i < (frame + 1) * FRAME_BYTES; i++) {
            int difference = (clean[i] & 0xff) - (damaged[i] & 0xff);
            sum += (long) difference * difference;
        }
        return sum;
    }

    @ParameterizedTest
    @CsvSource({"REFRESH,26", "SIGNIFICANT,26", "SIGNIFICANT,0", "SIGNIFICANT,51", "RANDOM,26", "RANDOM_INTRA,26"})
    void ffmpegDecodesOurFramesAndEveryUnitFitsAPacket(Protection protection, int qp, @TempDir Path folder)
            throws IOException {
        EncoderOptions options = PLAIN.withQp(qp).withKeyInterval(25).withPacketSize(100);
        Transmission sent = encode(options.withProtection(protection).withProtectedShare(0.4));
        assertTrue(sent.units().stream().allMatch(unit -> unit.bytes().length <= 100));
        Path file = Files.write(folder.resolve("protected.264"), sent.bytes());
        assertArrayEquals(
                Ffmpeg.run("-xerror -err_detect explode -i", file, "-fps_mode passthrough -f rawvideo -"),
                sent.decode(COPYING.withStrict(true)));
    }

    @ParameterizedTest
    @ValueSource(strings = {"REFRESH", "SIGNIFICANT", "RANDOM"})
    void everyKernelSetGivesTheSameStream(Protection protection) {
        EncoderOptions options = PLAIN.withProtection(protection);
        assertArrayEquals(
                encode(options.withKernels(KernelChoice.SCALAR)).bytes(),
                encode(options.withKernels(KernelChoice.PACKED)).bytes());
    }

    @Test
    void refreshSpendsWithTheExpectedLossAndHeals() throws IOException {
        EncoderOptions refresh = PLAIN.withProtection(Protection.REFRESH);
        Transmission wary = encode(refresh.withExpectedLoss(0.3));
        Transmission trusting = encode(refresh.withExpectedLoss(0));
        assertTrue(wary.bytes().length > trusting.bytes().length);
        assertTrue(5 * harm(wary, unit -> unit.picture() == 5, 15) < harm(trusting, unit -> unit.picture() == 5, 15));
    }

    @Test
    void randomIntraReachesEveryMacroblockInOneRound() throws IOException {
        Transmission sent = encode(PLAIN.withProtection(Protection.RANDOM_INTRA).withProtectedShare(1));
        assertTrue(harm(sent, unit -> unit.picture() == 5, 5) > 0);
        assertEquals(0, harm(sent, unit -> unit.picture() == 5, 6));
    }

    @ParameterizedTest
    @CsvSource({"250,7", "250,33", "3,4"})
    void descriptionsRebuildAPictureOfWhichNoSliceCame(int keyInterval, int frame) throws IOException {
        Transmission sent = encode(EVERYTHING.withKeyInterval(keyInterval));
        long recovered = harm(sent, unit -> unit.picture() == frame && unit.isSlice(), frame);
        long concealed = harm(sent, unit -> unit.picture() == frame, frame);
        assertTrue(2 * recovered < concealed, recovered + " against " + concealed);
    }

    @Test
    void significantMacroblocksAreWorthMoreThanRandomOnes() throws IOException {
        Predicate<Unit> lost = unit -> unit.isSlice() && unit.picture() % 4 == 2;
        EncoderOptions options = PLAIN.withProtectedShare(0.2);
        assertTrue(harm(encode(options.withProtection(Protection.SIGNIFICANT)), lost, 30)
                < harm(encode(options.withProtection(Protection.RANDOM)), lost, 30));
    }

    @Test
    void theBitRateCountsTheDescriptions() {
        assertEquals(
                150_000, encode(EVERYTHING.withBitRate(150_000)).bytes().length * 8.0 * 25 / FRAMES.size(), 30_000);
    }

    @Test
    void theChannelLosesDescriptionsLikeSlices() throws IOException {
        Transmission sent = frozen();
        ByteArrayOutputStream arrived = new ByteArrayOutputStream();
        LossyChannel.Result result = LossyChannel.perfect()
                .withLoss(1, 1)
                .transmit(new ByteArrayInputStream(sent.bytes()), COPYING, arrived);
        assertArrayEquals(sent.losing(unit -> unit.picture() > 0).bytes(), arrived.toByteArray());
        assertEquals(sent.decode(COPYING).length / FRAME_BYTES, result.pictures());
    }

    /** Version 1 is promised for ever: the file is never made anew, and these sums never change. */
    @ParameterizedTest
    @CsvSource({"1,SCALAR", "3,PACKED"})
    void versionOneRecoversTheSameSamples(int threads, KernelChoice kernels) throws Exception {
        DecoderOptions options = COPYING.withThreads(threads).withKernels(kernels);
        Transmission allPhases = frozen().losing(unit -> unit.isSlice() && unit.picture() % 3 == 1);
        Transmission somePhases = allPhases.losing(unit -> unit.isDescription() && unit.index() % 5 < 2);
        assertEquals(
                "d82b05bc5f04c8d9f67036ccced35458 09c956740b137ec01b58044dd9d56b77",
                md5(allPhases.decode(options)) + " " + md5(somePhases.decode(options)));
    }

    private static String md5(byte[] bytes) throws Exception {
        return HexFormat.of().formatHex(MessageDigest.getInstance("MD5").digest(bytes));
    }

    @ParameterizedTest
    @CsvSource({"1,true,true", "2,true,false", "1,false,false"})
    void onlySoundParcelsOfAKnownVersionAreUsed(int version, boolean sound, boolean used) throws IOException {
        // For picture 4: phase 0, QP 28, and a second description of macroblock 0 that is all grey.
        byte[] payload =
                HexFormat.of().parseHex("c7d15e4a9b3f4e62a18d52f6b0397c1e0" + version + "041c5ffffffffffff80000");
        CRC32 crc = new CRC32();
        crc.update(payload, 0, payload.length - 2);
        payload[payload.length - 2] = (byte) (crc.getValue() >> 8);
        payload[payload.length - 1] = (byte) (crc.getValue() + (sound ? 0 : 1));
        Transmission bare = frozen().losing(unit -> unit.isDescription() || unit.picture() == 4);
        List<Unit> units = new ArrayList<>(bare.units());
        units.add(bare.losing(unit -> unit.picture() > 4).units().size(), new Unit(NalUnits.sei(5, payload), 4, 0));
        byte[] frames = new Transmission(units).decode(COPYING);
        assertEquals(used, !Arrays.equals(bare.decode(COPYING), frames));
        assertEquals(used, frames[4 * FRAME_BYTES] == (byte) 128);
    }

    @Test
    void sharesAreChecked() {
        assertThrows(IllegalArgumentException.class, () -> PLAIN.withExpectedLoss(Double.NaN));
        assertThrows(IllegalArgumentException.class, () -> PLAIN.withProtectedShare(10));
        assertFalse(encode(EVERYTHING.withProtectedShare(0)).units().stream().anyMatch(Unit::isDescription));
    }
}
