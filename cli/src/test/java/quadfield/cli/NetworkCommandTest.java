package quadfield.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static quadfield.cli.Run.quadfield;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.Future;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import quadfield.testing.Corpus;
import quadfield.testing.Loopback;

/** {@code send}, and the network side of {@code decode} and {@code probe}. */
@Timeout(180)
class NetworkCommandTest {
    private static final Path CLIP = Corpus.testdata("baseline.264");

    private final int port = Loopback.freePorts();
    private final String url = "rtp://127.0.0.1:" + port;

    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void sendAndDecodeMakeATestBed(boolean quadro) throws Exception {
        Path clip = quadro ? folder.resolve("quadro.264") : CLIP;
        if (quadro) {
            quadfield("encode", CLIP, "--quadro spqfc --qp 36 -o", clip).expect(0);
        }
        String sent = "sent " + (quadro ? 4 * 30 : 30) + " frames";
        byte[] sdp = quadfield("send", clip, url, "--speed max --sdp -").expect(0, sent).bytes;
        assertTrue(new String(sdp, UTF_8).contains("sprop-parameter-sets="));
        Path report = folder.resolve("report.json");
        Future<Run> decoded = Loopback.aside(
                () -> Run.piping(sdp, false, "decode - --md5 --latency 20s --timeout 60 --report", report));
        Loopback.awaitReceiver(port);
        quadfield("send", clip, url, "--speed 10 --loss 5% --delay 5 --jitter 5ms --bandwidth 2M --seed 2")
                .expect(0);
        assertEquals(
                quadfield("decode --md5", clip).expect(0).out, decoded.get().expect(0, "packets received, 0 lost").out);
        JsonObject packets = Run.json(Files.readString(report))
                .getAsJsonObject()
                .getAsJsonObject("summary")
                .getAsJsonObject("packets");
        assertTrue(packets.get("reordered").getAsInt() > 0, packets::toString);
    }

    @Test
    @DisabledOnOs(OS.WINDOWS)
    void anInterruptEndsALiveStreamWithWholeOutputs() throws Exception {
        Path sdp = Files.writeString(
                folder.resolve("live.sdp"),
                "v=0\nc=IN IP4 127.0.0.1\nm=video " + port + " RTP/AVP 96\na=rtpmap:96 H264/90000\n");
        Path out = folder.resolve("out.yuv");
        Path sum = folder.resolve("sum");
        Process decoder = Run.command(
                        folder,
                        Run.JAVA,
                        "-XX:TieredStopAtLevel=1 -cp",
                        Path.of(System.getProperty("java.class.path")),
                        "quadfield.cli.Main decode",
                        sdp,
                        "--md5 --timeout 100 --report report.json -o",
                        out)
                .redirectOutput(sum.toFile())
                .redirectError(ProcessBuilder.Redirect.DISCARD)
                .start();
        try {
            Loopback.awaitReceiver(port);
            Thread sender = new Thread(() -> quadfield("send", Corpus.testdata("clip.mp4"), url, "--no-nack"));
            sender.start();
            while (decoder.isAlive() && (!Files.exists(out) || Files.size(out) == 0)) {
                Thread.sleep(20);
            }
            // SIGTERM takes the same way as Ctrl-C, and is not ignored by a process in the background.
            decoder.destroy();
            decoder.waitFor();
            sender.interrupt();
            sender.join();
        } finally {
            decoder.destroyForcibly();
        }
        JsonObject report =
                Run.json(Files.readString(folder.resolve("report.json"))).getAsJsonObject();
        assertEquals(320L * 180 * 3 / 2 * report.getAsJsonArray("frames").size(), Files.size(out));
        assertEquals(Run.md5(Files.readAllBytes(out)) + "\n", Files.readString(sum));
    }

    @Test
    void probeListsACapturesStreams() {
        Path capture = Corpus.file("captures/rtp_h264_webrtc.pcap");
        assertTrue(quadfield("probe", capture)
                .expect(0)
                .out
                .contains("H264 (track 0), SSRC 0x6a5cc848, 10.1.1.1:1234 to 10.2.2.2:1235, 298 packets, 3 lost"));
        JsonObject json = Run.json(quadfield("probe --json", capture).out).getAsJsonObject();
        assertEquals(
                126,
                json.getAsJsonArray("rtp_streams")
                        .get(0)
                        .getAsJsonObject()
                        .get("payload_type")
                        .getAsInt());
    }

    @Test
    void aShortLatencyMakesACapturesReorderedPacketsLate() {
        Path capture = Corpus.file("captures/rtp_h264_reordered.pcap");
        quadfield("decode --conceal copy", capture).expect(0, "427 packets received, 6 lost");
        String report = quadfield("decode --conceal copy --latency 30 --report -", capture).out;
        assertTrue(report.matches("(?s).*\"late\": [1-9].*"), report);
    }

    @Test
    void noMessageOrReportShowsAPassword() throws IOException {
        try (ServerSocket silent = new ServerSocket(0, 20, Loopback.ADDRESS)) {
            String camera = "rtsp://admin:hun#t@er2@127.0.0.1:" + silent.getLocalPort() + "/live?password=hunter3&a=1";
            for (String command : new String[] {
                "decode URL --timeout 0.1 --report -",
                "probe URL --timeout 0.1",
                "probe x URL",
                "bench URL",
                "URL",
                "send x URL",
                "decode x --threads URL"
            }) {
                Run run = quadfield(command.replace("URL", camera));
                assertTrue(run.status != 0 && run.err.contains("127.0.0.1"), run.err);
                assertFalse((run.err + run.out).matches("(?s).*(hun|er2).*"), run.err + run.out);
            }
        }
    }

    @ParameterizedTest
    @CsvSource({
        "rtsp://u:p@ss#1%@h:1/a b?x=1,rtsp://u:p%40ss%231%25@h:1/a%20b?x=1",
        "rtsp://u:p%40/x@[::1]/a,rtsp://u:p%40%2fx@[::1]/a",
        "rtsp://h:554/a@b,rtsp://h:554/a@b"
    })
    void urlsAreReadAsPeopleTypeThem(String typed, String encoded) {
        assertEquals(encoded, Urls.parse(typed).toString());
    }

    @ParameterizedTest
    @CsvSource({
        "send CLIP udp://127.0.0.1:9,2,such as rtp://",
        "send CLIP URL --speed 0,2,speed must be",
        "send CLIP URL --bandwidth fast,2,--bandwidth takes",
        "send CLIP URL --packet-size 5,2,packet size",
        "send CLIP URL --sdp CLIP --force,1,it is an input",
        "decode URL --latency soon,2,--latency takes",
        "decode URL --timeout 0.1,1,timed out: no video arrived",
        "decode rtsps://127.0.0.1:9/x,3,rtsps:// are not supported"
    })
    void mistakesAreNamed(String command, int status, String message) throws IOException {
        Path clip = Files.copy(CLIP, folder.resolve("clip.264"));
        Object[] words = Run.words(command.replace("URL", url)).stream()
                .map(word -> word.equals("CLIP") ? clip : word)
                .toArray();
        quadfield(words).expect(status, message);
    }
}
