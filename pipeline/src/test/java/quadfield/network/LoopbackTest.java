package quadfield.network;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.net.BindException;
import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.net.SocketTimeoutException;
import java.net.URI;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Future;
import java.util.concurrent.locks.LockSupport;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import quadfield.InvalidVideoException;
import quadfield.LossyChannel;
import quadfield.PacketCounts;
import quadfield.RtpSender;
import quadfield.SendOptions;
import quadfield.VideoReader;
import quadfield.testing.Corpus;
import quadfield.testing.Ffmpeg;
import quadfield.testing.Loopback;

/** RTP over real sockets, between our two ends and to and from FFmpeg. */
@Timeout(120)
class LoopbackTest {
    private static final Path CLIP = Corpus.testdata("open-gop.mp4");

    private final int port = Loopback.freePorts();
    private final String sdp = "v=0\nc=IN IP4 127.0.0.1\nm=video " + port + " RTP/AVP 96\na=rtpmap:96 H264/90000\n";

    @TempDir
    Path folder;

    @Test
    void nackUndoesFivePerCentLossAmidJitter() throws Exception {
        LossyChannel channel =
                LossyChannel.perfect().withLoss(0.05, 1).withNothingSpared(true).withSeed(3);
        SendOptions options = Wire.FAST
                .withPacketSize(100)
                .withChannel(channel)
                .withDelay(Duration.ofMillis(5))
                .withJitter(Duration.ofMillis(10));
        try (RtpSender sender = Wire.sender(Corpus.testdata("clip.264"), port, options);
                VideoReader video = VideoReader.listen(sender.sdp(), Seen.OPTIONS)) {
            Future<?> sending = Wire.start(sender);
            Seen.assertSamePictures(Seen.in(Corpus.testdata("clip.264")), Seen.all(video));
            sending.get();
            assertTrue(sender.droppedPackets() >= 5 && sender.resentPackets() >= sender.droppedPackets());
            assertEquals(sender.packets(), video.packetCounts().orElseThrow().received());
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1})
    void quadroFieldsTravelApartAndMakeWholeFrames(int lost) throws Exception {
        Path clip = Corpus.testdata("quadro/spqfc.264");
        String trace = "0".repeat(22) + lost + "0".repeat(100);
        LossyChannel channel =
                LossyChannel.perfect().withTrace(new ByteArrayInputStream(trace.getBytes(StandardCharsets.UTF_8)));
        try (RtpSender sender =
                        Wire.sender(clip, port, Wire.FAST.withChannel(channel).withNack(false));
                VideoReader video = VideoReader.listen(sender.sdp(), Seen.OPTIONS)) {
            Future<?> sending = Wire.start(sender);
            List<Seen> frames = Seen.all(video);
            sending.get();
            assertTrue(sender.packets() >= 4L * frames.size());
            Seen.assertSameTimes(Seen.in(clip), frames);
            assertEquals(lost == 0, frames.stream().allMatch(Seen::clean));
        }
    }

    @Test
    void withoutNackLossIsCountedAndConcealed() throws Exception {
        // The first and the last packet arrive, since a loss beyond them cannot be seen.
        String trace = "0".repeat(20) + "1000000000".repeat(6) + "0".repeat(1000);
        LossyChannel channel =
                LossyChannel.perfect().withTrace(new ByteArrayInputStream(trace.getBytes(StandardCharsets.UTF_8)));
        try (RtpSender sender = Wire.sender(
                        CLIP,
                        port,
                        Wire.FAST.withPacketSize(100).withChannel(channel).withNack(false));
                VideoReader video = VideoReader.listen(sender.sdp(), Seen.OPTIONS)) {
            Future<?> sending = Wire.start(sender);
            List<Seen> frames = Seen.all(video);
            sending.get();
            Seen.assertSameTimes(Seen.in(CLIP), frames);
            assertTrue(frames.stream().anyMatch(frame -> !frame.clean()));
            assertEquals(
                    List.of(6L, 6L, 0L),
                    List.of(
                            sender.droppedPackets(),
                            video.packetCounts().orElseThrow().lost(),
                            sender.resentPackets()));
        }
    }

    @Test
    void aFrameComesWhileTheSenderHoldsBackTheNext() throws Exception {
        Wire wire = Wire.of(Corpus.testdata("baseline.264"), 300);
        List<Seen> frames = new ArrayList<>();
        try (VideoReader video = VideoReader.open(URI.create("rtp://127.0.0.1:" + port), Seen.OPTIONS.withThreads(2));
                DatagramSocket socket = new DatagramSocket(0, Loopback.ADDRESS)) {
            for (byte[] packet : wire.packets()) {
                socket.send(new DatagramPacket(packet, packet.length, Loopback.ADDRESS, port));
                if (Wire.isMarked(packet)) {
                    frames.add(Seen.of(video.read()));
                }
            }
            video.stop();
            assertNull(video.read());
        }
        Seen.assertSamePictures(Seen.in(Corpus.testdata("baseline.264")), frames);
    }

    private Path encode(String encoder) {
        Path clip = folder.resolve("clip.mp4");
        Ffmpeg.run("-f lavfi -i testsrc2=size=176x144:rate=25 -frames:v 30 -threads 1", encoder, clip);
        return clip;
    }

    @ParameterizedTest
    @ValueSource(strings = {"-c:v libx264 -crf 30", "-c:v mpeg4 -q:v 10 -ps 300"})
    void ffmpegsPacketsGiveTheFramesOfTheFile(String encoder) throws Exception {
        Path clip = encode(encoder);
        Path description = folder.resolve("clip.sdp");
        String output = "-c copy -f rtp -rtpflags send_bye";
        String url = "rtp://127.0.0.1:" + port + "?pkt_size=400&localaddr=127.0.0.1";
        try (DatagramSocket sink = new DatagramSocket(port, Loopback.ADDRESS)) {
            Ffmpeg.run("-i", clip, "-t 0 -sdp_file", description, output, url);
            assertTrue(Files.readString(description).contains("m=video " + sink.getLocalPort()));
        }
        try (VideoReader video = VideoReader.listen(Files.readString(description), Seen.OPTIONS)) {
            Ffmpeg.run("-readrate 5 -i", clip, output, url);
            List<Seen> frames = Seen.all(video);
            Seen.assertSamePictures(Seen.in(clip), frames);
            Seen.assertSameTimes(Seen.in(clip), frames);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"-c:v libx264 -crf 30", "-c:v mpeg4 -q:v 10 -ps 300"})
    void ffmpegReceivesOurPacketsBitExact(String encoder) throws Exception {
        Path clip = encode(encoder);
        String output = "-fps_mode passthrough -f md5 -";
        try (RtpSender sender =
                Wire.sender(clip, port, SendOptions.defaults().withSpeed(5).withPacketSize(400))) {
            Path description = Files.writeString(folder.resolve("clip.sdp"), sender.sdp());
            Future<byte[]> received = Loopback.aside(
                    () -> Ffmpeg.run("-protocol_whitelist file,udp,rtp -localaddr 127.0.0.1 -i", description, output));
            Loopback.awaitReceiver(port);
            sender.send();
            assertEquals(
                    new String(Ffmpeg.run("-i", clip, output), StandardCharsets.UTF_8),
                    new String(received.get(), StandardCharsets.UTF_8));
        }
    }

    @Test
    void silenceAndABusyPortAreNamed() throws IOException {
        try (VideoReader video = VideoReader.listen(sdp, Seen.OPTIONS.withTimeout(Duration.ofMillis(100)))) {
            String message =
                    assertThrows(SocketTimeoutException.class, video::read).getMessage();
            assertEquals("timed out: no video arrived on UDP 127.0.0.1:" + port + " within 0.1 s", message);
        }
        try (DatagramSocket busy = new DatagramSocket(port + 1, Loopback.ADDRESS)) {
            String message = assertThrows(BindException.class, () -> VideoReader.listen(sdp, Seen.OPTIONS))
                    .getMessage();
            assertTrue(message.startsWith("cannot listen on 127.0.0.1:" + busy.getLocalPort()), message);
        }
        new DatagramSocket(port, Loopback.ADDRESS).close();
    }

    @Test
    void aFileNeverOpensASocket() throws IOException {
        Path file = Files.writeString(folder.resolve("upload.mp4"), sdp);
        assertTrue(assertThrows(InvalidVideoException.class, () -> VideoReader.open(file))
                .getMessage()
                .contains("session description"));
    }

    @Test
    void aFloodThatNobodyReadsIsKeptOnlyUpToTheQueuesBound() throws IOException {
        int size = 60_000;
        ByteBuffer packet =
                ByteBuffer.allocate(size).putInt(0x80600000).putInt(0).putInt(1).put((byte) 30);
        try (VideoReader video = VideoReader.listen(sdp, Seen.OPTIONS);
                DatagramSocket socket = new DatagramSocket(0, Loopback.ADDRESS)) {
            for (int i = 0; i < 2500; i++) {
                socket.send(new DatagramPacket(packet.putShort(2, (short) i).array(), size, Loopback.ADDRESS, port));
                LockSupport.parkNanos(100_000);
            }
            video.stop();
            assertThrows(InvalidVideoException.class, video::read);
            PacketCounts counts = video.packetCounts().orElseThrow();
            // The socket's own buffer may still hold some when reading starts to make room.
            assertTrue(counts.received() > 0 && counts.received() * size <= (32 + 16) << 20, counts::toString);
        }
    }
}
