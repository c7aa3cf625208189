package quadfield.network;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.net.ServerSocket;
import java.net.Socket;
import java.net.SocketException;
import java.net.SocketTimeoutException;
import java.net.URI;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Future;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import quadfield.DecoderOptions;
import quadfield.RtspTransport;
import quadfield.VideoReader;
import quadfield.testing.Corpus;
import quadfield.testing.Loopback;

/** RTSP against a scripted server, for what a sound one never does. */
@Timeout(120)
class RtspTest {
    private static final Path CLIP = Corpus.testdata("baseline.264");
    private static final DecoderOptions TCP = Seen.OPTIONS.withRtspTransport(RtspTransport.TCP);
    private static Wire wire;

    private final ServerSocket server = new ServerSocket(0, 5, Loopback.ADDRESS);
    private final String place = "127.0.0.1:" + server.getLocalPort() + "/live";
    private final URI url = URI.create("rtsp://user:hunter2@" + place);

    RtspTest() throws IOException {}

    @BeforeAll
    static void record() throws Exception {
        wire = Wire.of(CLIP, 500);
    }

    @AfterEach
    void close() throws IOException {
        server.close();
    }

    private final class Peer implements AutoCloseable {
        final Socket socket = server.accept();
        final DataInputStream in = new DataInputStream(socket.getInputStream());
        final DataOutputStream out = new DataOutputStream(socket.getOutputStream());
        String request = "";
        int reports;

        Peer() throws IOException {}

        /** Reads a request, and counts the receiver reports before it. */
        Peer expect(String start) throws IOException {
            StringBuilder text = new StringBuilder();
            while (text.indexOf("\r\n\r\n") < 0) {
                int next = in.readUnsignedByte();
                if (next == '$' && text.isEmpty()) {
                    assertEquals(5, in.readByte());
                    reports += in.readNBytes(in.readUnsignedShort())[1] == (byte) 201 ? 1 : 0;
                } else {
                    text.append((char) next);
                }
            }
            request = text.toString();
            assertTrue(request.startsWith(start) && !request.contains("hunter2"), request);
            return this;
        }

        void reply(int status, String headers, String body) throws IOException {
            String number = request.replaceFirst("(?s).*CSeq: (\\d+).*", "$1");
            String text = "RTSP/1.0 " + status + " hunter2\r\ncseq: " + number + "\r\n" + headers + "Content-Length: "
                    + body.length() + "\r\n\r\n" + body;
            out.write(text.getBytes(ISO_8859_1));
        }

        void describe() throws IOException {
            expect("OPTIONS rtsp://" + place + " ").reply(200, "Public: DESCRIBE, GET_PARAMETER\r\n", "");
            expect("DESCRIBE")
                    .reply(200, "Content-Base: rtsp://" + place + "/\r\n", wire.sdp() + "a=control:video\r\n");
        }

        /** Starts the stream, with its first packet ahead of the answer to PLAY. */
        void play(int sessionSeconds, int packets) throws IOException {
            expect("SETUP rtsp://" + place + "/video ");
            reply(200, "Session: abc;timeout=" + sessionSeconds + "\r\nTransport: RTP/AVP/TCP;interleaved=4-5\r\n", "");
            expect("PLAY");
            send(0, 1);
            reply(200, "", "");
            send(1, packets);
        }

        void send(int from, int to) throws IOException {
            for (byte[] packet : wire.packets().subList(from, to)) {
                out.writeInt('$' << 24 | 4 << 16 | packet.length);
                out.write(packet);
            }
        }

        @Override
        public void close() throws IOException {
            socket.close();
        }
    }

    private interface Script {
        void run(Peer peer) throws Exception;
    }

    /** Serves one connection after another. */
    private Future<?> serve(Script... scripts) {
        return Loopback.aside(() -> {
            for (Script script : scripts) {
                try (Peer peer = new Peer()) {
                    script.run(peer);
                }
            }
            return null;
        });
    }

    @Test
    void aSessionIsKeptAliveReportedOnAndTornDown() throws Exception {
        Future<?> served = serve(peer -> {
            peer.describe();
            peer.play(1, 10);
            peer.expect("GET_PARAMETER").reply(401, "WWW-Authenticate: Digest realm=\"r\", nonce=\"n2\"\r\n", "");
            peer.expect("GET_PARAMETER").reply(200, "", "");
            assertTrue(
                    peer.request.contains("nonce=\"n2\"") && peer.request.contains("Session: abc\r\n"), peer.request);
            peer.out.write("OPTIONS * RTSP/1.0\r\nCSeq: 1\r\n\r\n".getBytes(ISO_8859_1));
            peer.send(10, wire.packets().size());
            while (!peer.expect("").request.startsWith("TEARDOWN")) {
                peer.reply(200, "", "");
            }
            assertTrue(peer.reports > 0);
        });
        List<Seen> frames = new ArrayList<>();
        try (VideoReader video = VideoReader.open(url, TCP)) {
            while (frames.size() < 30) {
                frames.add(Seen.of(video.read()));
            }
        }
        served.get();
        Seen.assertSamePictures(Seen.in(CLIP), frames);
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void tcpTakesOverFromUdpThatIsRefusedOrSilent(boolean refused) throws Exception {
        Script overTcp = peer -> {
            peer.describe();
            if (refused) {
                peer.expect("SETUP").reply(461, "", "");
            }
            peer.play(60, wire.packets().size());
            peer.socket.shutdownOutput();
            peer.expect("TEARDOWN");
        };
        Script silent = peer -> {
            peer.describe();
            peer.expect("SETUP").reply(200, "Session: abc\r\nTransport: RTP/AVP;unicast\r\n", "");
            peer.expect("PLAY").reply(200, "", "");
            peer.expect("TEARDOWN");
        };
        Future<?> served = refused ? serve(overTcp) : serve(silent, overTcp);
        List<String> warnings = new ArrayList<>();
        try (VideoReader video = VideoReader.open(url, Seen.OPTIONS.withWarningListener(warnings::add))) {
            Seen.assertSamePictures(Seen.in(CLIP), Seen.all(video));
        }
        served.get();
        assertEquals(List.of("the server closed the connection without ending the stream"), warnings);
    }

    @Test
    void aServerThatFallsSilentTimesOutAfterItsFrames() throws Exception {
        Future<?> served = serve(peer -> {
            peer.describe();
            peer.play(60, wire.packets().size());
            peer.expect("TEARDOWN");
        });
        try (VideoReader video = VideoReader.open(url, TCP.withTimeout(Duration.ofSeconds(2)))) {
            for (int i = 0; i < 30; i++) {
                video.read().close();
            }
            assertTrue(assertThrows(SocketTimeoutException.class, video::read)
                    .getMessage()
                    .contains("no packet came for 2 s"));
        }
        served.get();
    }

    @Test
    void aSilentOrAbsentServerIsNamed() throws IOException {
        DecoderOptions hasty = TCP.withTimeout(Duration.ofMillis(300));
        assertTrue(assertThrows(SocketTimeoutException.class, () -> VideoReader.open(url, hasty))
                .getMessage()
                .contains("timed out"));
        server.close();
        assertTrue(assertThrows(IOException.class, () -> VideoReader.open(url, TCP))
                .getMessage()
                .startsWith("cannot connect to 127.0.0.1:"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
                    HTTP/1.1 400 Bad Request~~ | 1 | does not speak RTSP
                    RTSP/1.0 200 OK~Content-Length: 99999999~~ | 1 | limit
                    RTSP/1.0 200 OK~X | 5000 | limit
                    RTSP/1.0 302 hunter2~Location: rtsp://127.0.0.1/~~ | 2 | redirections are not followed
                    RTSP/1.0 503 hunter2~~ | 2 | refused DESCRIBE: status 503
                    RTSP/1.0 401 No~WWW-Authenticate: Bearer~~ | 1 | other than Basic
                    RTSP/1.0 200 OK~~ | 2 | no video
                    RTSP/1.0 200 | 1 | closed the connection
                    """)
    void aBadAnswerIsNamedWithoutThePassword(String answer, int times, String cause) throws Exception {
        Future<?> served = serve(peer -> {
            peer.expect("OPTIONS");
            peer.out.write(answer.replace("~", "\r\n").repeat(times).getBytes(ISO_8859_1));
            peer.socket.shutdownOutput();
            try {
                peer.in.readAllBytes();
            } catch (SocketException reset) {
                // The client leaves without reading the rest of an answer that it refuses.
            }
        });
        String message = assertThrows(IOException.class, () -> VideoReader.open(url, TCP))
                .getMessage();
        assertTrue(message.contains(cause), message);
        assertFalse(message.contains("hunter2"), message);
        served.get();
    }
}
