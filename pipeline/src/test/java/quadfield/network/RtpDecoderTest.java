package quadfield.network;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import quadfield.DamagedVideoException;
import quadfield.DecoderOptions;
import quadfield.Frame;
import quadfield.RtpDecoder;
import quadfield.VideoReader;
import quadfield.testing.Corpus;
import quadfield.testing.Ffmpeg;

/** Packets from the caller's own stack and from captures, where nothing depends on timing. */
@Timeout(120)
class RtpDecoderTest {
    @TempDir
    Path folder;

    private static List<Seen> decode(String sdp, List<byte[]> packets, DecoderOptions options) throws IOException {
        List<Seen> frames = new ArrayList<>();
        try (RtpDecoder decoder = RtpDecoder.create(sdp, options)) {
            for (byte[] packet : packets) {
                decoder.send(packet);
                for (Frame frame; (frame = decoder.poll()) != null; ) {
                    frames.add(Seen.of(frame));
                }
            }
            decoder.finish();
            for (Frame frame; (frame = decoder.receive()) != null; ) {
                frames.add(Seen.of(frame));
            }
        }
        return frames;
    }

    @ParameterizedTest
    @ValueSource(strings = {"baseline.264", "open-gop.264", "open-gop.ts", "plain.avi"})
    void shuffledPacketsGiveTheFramesAndTimesOfTheFile(String name) throws Exception {
        Wire wire = Wire.of(Corpus.testdata(name), 200);
        List<byte[]> packets = new ArrayList<>(wire.packets());
        for (int at = 0; at < packets.size(); at += 12) {
            Collections.shuffle(packets.subList(at, Math.min(at + 12, packets.size())), new Random(at));
        }
        List<Seen> frames =
                decode(wire.sdp(), packets, Seen.OPTIONS.withThreads(2).withStrict(true));
        Seen.assertSamePictures(Seen.in(Corpus.testdata(name)), frames);
        Seen.assertSameTimes(Seen.in(Corpus.testdata(name)), frames);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "-c:v libx264 -profile:v baseline -g 12 -f h264",
                "-c:v libx264 -bf 3 -g 20 -x264-params slices=2 -f h264",
                "-c:v libx264 -bf 1 -g 300 -f mp4",
                "-c:v mpeg4 -ps 200 -q:v 8 -f m4v"
            })
    void atTenPerCentLossEveryFrameBetweenTheFirstAndTheLastIsDelivered(String encoder) throws Exception {
        Path clip = folder.resolve("clip");
        Ffmpeg.run("-f lavfi -i testsrc2=size=96x64:rate=25 -frames:v 60 -threads 1", encoder, clip);
        Wire wire = Wire.of(clip, 300);
        List<Seen> whole = Seen.in(clip);
        int origin = Wire.timestamp(wire.packets().get(0));
        for (int seed = 0; seed < 20; seed++) {
            Random random = new Random(seed);
            List<byte[]> packets = wire.packets().stream()
                    .filter(packet -> Wire.timestamp(packet) == origin || random.nextInt(10) > 0)
                    .toList();
            IntSummaryStatistics times = packets.stream()
                    .mapToInt(packet -> Wire.timestamp(packet) - origin)
                    .summaryStatistics();
            List<Seen> frames = decode(wire.sdp(), packets, Seen.OPTIONS);
            // A last B picture shows that one more frame was sent.
            assertTrue(frames.size() > times.getMax() / 3600 && frames.size() <= whole.size(), "seed " + seed);
            Seen.assertSameTimes(whole.subList(0, frames.size()), frames);
            for (int i = 0; i < frames.size(); i++) {
                assertTrue(
                        !frames.get(i).clean()
                                || frames.get(i).checksum() == whole.get(i).checksum(),
                        "seed " + seed + ", frame " + i);
            }
        }
    }

    @Test
    void onlyLossFillsAPause() throws Exception {
        Wire wire = Wire.of(Corpus.testdata("plain.avi"), 1400);
        List<byte[]> packets = new ArrayList<>(wire.packets());
        int origin = Wire.timestamp(packets.get(0));
        for (byte[] packet : packets) {
            int time = Wire.timestamp(packet);
            ByteBuffer.wrap(packet).putInt(4, time - origin >= 24 * 3600 ? time + 900_000 : time);
        }
        assertEquals(40, decode(wire.sdp(), packets, Seen.OPTIONS).size());
        // Nothing but the timestamps shows that the frame before an IDR picture is missing.
        assertTrue(packets.removeIf(packet -> Wire.timestamp(packet) - origin == 23 * 3600));
        List<Seen> frames = decode(wire.sdp(), packets, Seen.OPTIONS);
        assertEquals(40, frames.size());
        assertFalse(frames.get(23).clean());
        assertThrows(DamagedVideoException.class, () -> decode(wire.sdp(), packets, Seen.OPTIONS.withStrict(true)));
    }

    @Test
    void withoutReorderingEachFrameComesBeforeTheNextOnesPackets() throws Exception {
        assertPrompt(Corpus.testdata("baseline.264"));
    }

    /** Like many cameras, these count picture order in full and do not say that they never reorder. */
    @ParameterizedTest
    @ValueSource(strings = {"BA_MW_D.264", "CABA2_SVA_B.264"})
    void thatHoldsForStreamsThatDeclareNothing(String name) throws Exception {
        assertPrompt(Corpus.file("conformance/" + name));
    }

    @ParameterizedTest
    @ValueSource(strings = {"CABA3_SVA_B.264", "CABAST3_Sony_E.jsv"})
    void undeclaredBPicturesStillComeInOrder(String name) throws Exception {
        Path clip = Corpus.file("conformance/" + name);
        Wire wire = Wire.of(clip, 1200);
        Seen.assertSamePictures(Seen.in(clip), decode(wire.sdp(), wire.packets(), Seen.OPTIONS));
    }

    private static void assertPrompt(Path clip) throws Exception {
        Wire wire = Wire.of(clip, 500);
        List<Seen> frames = new ArrayList<>();
        try (RtpDecoder decoder = RtpDecoder.create(wire.sdp(), Seen.OPTIONS.withThreads(2))) {
            for (byte[] packet : wire.packets()) {
                decoder.send(packet);
                Frame frame = decoder.receive();
                assertEquals(Wire.isMarked(packet), frame != null, "after frame " + frames.size());
                if (frame != null) {
                    frames.add(Seen.of(frame));
                }
            }
        }
        Seen.assertSamePictures(Seen.in(clip), frames);
    }

    @Test
    void aStreamRecoversFromMalformedPackets() throws Exception {
        Path clip = Corpus.testdata("baseline.264");
        Wire wire = Wire.of(clip, 200);
        List<Seen> lastGop = Seen.in(clip).subList(20, 30);
        for (int seed = 0; seed < 15; seed++) {
            Random random = new Random(seed);
            List<byte[]> packets = wire.packets().stream().map(byte[]::clone).toList();
            for (int i = 0; i < 20; i++) {
                byte[] victim = packets.get(30 + random.nextInt(packets.size() / 2 - 30));
                // Not the sequence number, with which a packet could take the place of one in the last group.
                int at = random.nextInt(Math.min(16, victim.length) - 2);
                victim[at < 2 ? at : at + 2] ^= (byte) (1 << random.nextInt(8));
            }
            List<Seen> frames = decode(wire.sdp(), packets, Seen.OPTIONS);
            assertTrue(
                    Collections.indexOfSubList(
                                    frames.stream().map(Seen::checksum).toList(),
                                    lastGop.stream().map(Seen::checksum).toList())
                            >= 0,
                    "seed " + seed);
        }
    }

    @ParameterizedTest
    @CsvSource({"rtp_h264_one_frame.pcapng,1,6,0", "rtp_h264_reordered.pcap,72,427,6", "rtp_h264_webrtc.pcap,268,298,3"
    })
    void theCorpusCapturesDecodeWithTheirLossesCounted(String name, int frames, long received, long lost)
            throws IOException {
        try (VideoReader video = VideoReader.open(
                Corpus.file("captures/" + name), DecoderOptions.defaults().withConcealment("copy"))) {
            List<Seen> all = Seen.all(video);
            assertEquals(frames, all.size());
            assertTrue(all.get(0).clean());
            assertEquals(received, video.packetCounts().orElseThrow().received());
            assertEquals(lost, video.packetCounts().orElseThrow().lost());
            assertEquals(lost, video.info().rtpStreams().get(0).lost());
            video.seekToFrame(0);
            assertEquals(all.get(0), Seen.of(video.read()));
        }
    }
}
