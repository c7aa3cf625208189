package quadfield.quadro;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static quadfield.QuadroStructure.FSQFC;
import static quadfield.QuadroStructure.SPQFC;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import quadfield.DecoderOptions;
import quadfield.EncoderOptions;
import quadfield.Frame;
import quadfield.PacketDecoder;
import quadfield.QuadroStructure;
import quadfield.Ratio;
import quadfield.UnsupportedVideoException;
import quadfield.VideoCodec;
import quadfield.VideoInfo;
import quadfield.VideoReader;
import quadfield.testing.Corpus;
import quadfield.testing.Ffmpeg;

/** Sound quadro-field streams, in and out of containers. */
class FormatTest {
    private static final DecoderOptions STRICT =
            DecoderOptions.defaults().withStrict(true).withThreads(3);

    @TempDir
    Path folder;

    /** These streams and their sums never change: they are the promise that version 1 stays readable. */
    @ParameterizedTest
    @CsvSource({
        "SPQFC,a98545568a4e1fbff4efdf9daebcf9de",
        "PPQFC,fc383281724db0230ec2d880ee640ec4",
        "FSQFC,f13fcbc89676f0ce0489b9f7f9439486"
    })
    void versionOneDecodesAsItAlwaysHas(QuadroStructure structure, String md5) throws Exception {
        Path file = Corpus.testdata("quadro/" + structure.name().toLowerCase(Locale.ROOT) + ".264");
        MessageDigest digest = MessageDigest.getInstance("MD5");
        Coded.decode(Files.readAllBytes(file), STRICT).samples().forEach(digest::update);
        assertEquals(md5, HexFormat.of().formatHex(digest.digest()));
        VideoInfo info = VideoInfo.probe(file);
        assertEquals(Optional.of(structure), info.format().quadro());
        assertEquals(
                List.of(70, 38), List.of(info.format().width(), info.format().height()));
        assertEquals(7, info.frameCount().orElseThrow());
        assertEquals(Duration.ofMillis(280), info.duration().orElseThrow());
    }

    @ParameterizedTest
    @CsvSource({"SPQFC,64,48,5", "SPQFC,2,2,1", "SPQFC,34,66,4", "PPQFC,66,32,4", "FSQFC,48,30,4"})
    void weAndFfmpegDecodeWhatTheEncoderReconstructs(QuadroStructure structure, int width, int height, int keyInterval)
            throws IOException {
        Coded coded = new Coded(
                width, height, 7, Coded.options(structure, keyInterval).withPacketSize(120));
        Coded.Shown shown = Coded.decode(coded.stream(), STRICT);
        assertEquals(coded.hashes(), shown.hashes());
        assertTrue(coded.psnr(shown, 6) > 30);
        byte[] fields = Ffmpeg.run(
                "-i", Files.write(folder.resolve("in.264"), coded.stream()), "-fps_mode passthrough -f rawvideo -");
        for (int frame = 0; frame < 7; frame++) {
            assertArrayEquals(coded.reconstruction.get(frame), weave(fields, frame, width, height));
        }
    }

    private static byte[] weave(byte[] fields, int frame, int width, int height) {
        ByteArrayOutputStream woven = new ByteArrayOutputStream();
        int fieldWidth = (width + 3) / 4 * 2;
        int area = fieldWidth * ((height + 3) / 4 * 2);
        for (int plane = 0; plane < 3; plane++) {
            int shift = Math.min(plane, 1);
            for (int y = 0; y < height >> shift; y++) {
                for (int x = 0; x < width >> shift; x++) {
                    int start = (4 * frame + y % 2 * 2 + x % 2) * (area * 3 / 2) + shift * (plane + 3) * (area / 4);
                    woven.write(fields[start + y / 2 * (fieldWidth >> shift) + x / 2]);
                }
            }
        }
        return woven.toByteArray();
    }

    @ParameterizedTest
    @CsvSource({"SPQFC,2060", "PPQFC,1030"})
    void frameNumbersWrap(QuadroStructure structure, int frames) throws IOException {
        Coded coded = new Coded(4, 4, frames, Coded.options(structure, Integer.MAX_VALUE));
        assertEquals(
                coded.hashes(),
                Coded.decode(coded.stream(), STRICT.withThreads(1)).hashes());
        byte[] damaged = coded.without(unit -> unit.frame() > frames - 15 && unit.frame() < frames - 3);
        assertEquals(frames, Coded.decode(damaged).samples().size());
    }

    @Test
    void streamsOfEveryKindCanBeJoined() throws IOException {
        Coded single = new Coded(32, 32, 1, Coded.options(SPQFC, 4));
        Coded longer = new Coded(32, 32, 6, Coded.options(SPQFC, 4));
        Coded plain = new Coded(16, 16, 3, EncoderOptions.defaults());
        Coded narrower = new Coded(30, 32, 2, Coded.options(SPQFC, 4));
        ByteArrayOutputStream stream = new ByteArrayOutputStream();
        List<Integer> expected = new ArrayList<>();
        for (Coded part : List.of(
                plain,
                single,
                single,
                longer,
                longer,
                narrower,
                plain,
                new Coded(48, 16, 3, Coded.options(FSQFC, 2)))) {
            stream.writeBytes(part.stream());
            expected.addAll(part.hashes());
        }
        assertEquals(expected, Coded.decode(stream.toByteArray(), STRICT).hashes());
    }

    @Test
    void aPlainStreamThatCarriesOurSeiStaysPlain() throws IOException {
        Coded plain = new Coded(16, 16, 8, EncoderOptions.defaults());
        plain.units.add(2, new Coded(32, 32, 1, Coded.options(SPQFC, 4)).units.get(2));
        assertEquals(Coded.SEI, plain.units.get(2).type());
        assertEquals(plain.hashes(), Coded.decode(plain.stream(), STRICT).hashes());
    }

    @Test
    void aLaterVersionIsRefusedByName() throws IOException {
        byte[] stream = new Coded(32, 32, 2, Coded.options(SPQFC, 4)).stream();
        // These bits turn the version from 1 to 3, in the description and in its complement.
        for (int bit : new int[] {135, 143}) {
            stream[bit / 8] = (byte) (stream[bit / 8] ^ 0x80 >> bit % 8);
        }
        Path file = Files.write(folder.resolve("later.264"), stream);
        String message = assertThrows(UnsupportedVideoException.class, () -> Coded.decode(stream))
                .getMessage();
        assertTrue(message.contains("version 3 of the quadro-field format"), message);
        assertThrows(UnsupportedVideoException.class, () -> VideoInfo.probe(file));
    }

    @ParameterizedTest
    @ValueSource(strings = {"264", "mp4", "mkv", "ts", "flv", "avi"})
    void aContainerCountsTimesAndSeeksWholeFrames(String extension) throws IOException {
        Coded coded = new Coded(32, 32, 45, Coded.options(SPQFC, 10).withFrameRate(new Ratio(10, 1)));
        Path raw = Files.write(folder.resolve("raw.h264"), coded.stream());
        Path file = folder.resolve("clip." + extension);
        Ffmpeg.run("-r 40 -i", raw, "-c copy", folder.resolve("timed.mp4"));
        Ffmpeg.run("-i", folder.resolve("timed.mp4"), "-c copy -r 40 -bsf:v h264_mp4toannexb", file);
        VideoInfo info = VideoInfo.probe(file);
        assertEquals(45, info.frameCount().orElseThrow());
        assertEquals(10, info.format().frameRate().orElseThrow().doubleValue(), 0.01);
        assertEquals(4500, (double) info.duration().orElseThrow().toMillis(), 30);
        try (VideoReader video = VideoReader.open(file, STRICT)) {
            for (int number : new int[] {0, 1, 43, 21, 40, 3}) {
                video.seekToFrame(number);
                try (Frame frame = video.read()) {
                    assertArrayEquals(coded.reconstruction.get(number), frame.toYuv());
                    assertEquals(
                            100 * number,
                            (double) frame.timestamp().minus(info.startTime()).toMillis(),
                            1);
                    assertEquals(number % 10 == 0, frame.isKey());
                }
            }
            try (Frame frame = video.frameAt(info.startTime().plusMillis(3390))) {
                assertEquals(33, frame.number());
            }
        }
    }

    @Test
    void aFrameLeavesWithItsLastFieldAndItsFirstFieldsTime() throws IOException {
        Coded coded = new Coded(32, 32, 3, Coded.options(SPQFC, 10));
        try (PacketDecoder decoder = PacketDecoder.create(VideoCodec.H264)) {
            for (Coded.Unit unit : coded.units) {
                if (unit.frame() == 1 && unit.field() == 0) {
                    continue;
                }
                decoder.stamp(Duration.ofMillis(1000 + 40L * unit.frame() + 10L * Math.max(unit.field(), 0)));
                decoder.send(unit.bytes());
                decoder.endPicture();
                try (Frame frame = decoder.receive()) {
                    if (unit.field() == 3) {
                        assertNotNull(frame);
                        assertEquals(Duration.ofMillis(1000 + 40L * unit.frame()), frame.timestamp());
                    } else {
                        assertNull(frame);
                    }
                }
            }
        }
    }
}
