package quadfield.network;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import quadfield.RtspTransport;
import quadfield.VideoReader;
import quadfield.testing.Corpus;
import quadfield.testing.Needs;

/** RTSP against GStreamer's server. */
@Timeout(120)
class GstreamerTest {
    private static final Path PYTHON = Path.of("/usr/bin/python3");
    private static final Path CLIP = Corpus.testdata("open-gop.mp4");

    @ParameterizedTest
    @ValueSource(strings = {"basic", "digest"})
    void bothTransportsGiveTheFramesOfTheFile(String method) throws Exception {
        Needs.present(Files.isExecutable(PYTHON), "Debian's Python");
        Path script = Path.of(GstreamerTest.class.getResource("/rtsp_server.py").toURI());
        Process server = new ProcessBuilder(
                        PYTHON.toString(), script.toString(), CLIP.toString(), method, "viewer", "s3@cret")
                .redirectError(ProcessBuilder.Redirect.DISCARD)
                .start();
        try {
            String port = server.inputReader(UTF_8).readLine();
            Needs.present(port != null, "GStreamer's RTSP server");
            String place = "127.0.0.1:" + port + "/clip";
            for (RtspTransport transport : new RtspTransport[] {RtspTransport.UDP, RtspTransport.TCP}) {
                URI url = URI.create("rtsp://viewer:s3%40cret@" + place);
                try (VideoReader video = VideoReader.open(
                        url, Seen.OPTIONS.withRtspTransport(transport).withStrict(true))) {
                    Seen.assertSamePictures(Seen.in(CLIP), Seen.all(video));
                    assertEquals("rtsp", video.info().container());
                }
            }
            assertEquals(
                    "the server refused the user name or the password (status 401)", refusal("viewer:wrong@" + place));
            assertTrue(refusal(place).contains("needs a user name and a password"));
            assertTrue(refusal("viewer:s3%40cret@" + place.replace("clip", "other"))
                    .contains("404"));
        } finally {
            server.destroyForcibly().waitFor();
        }
    }

    private static String refusal(String place) {
        return assertThrows(IOException.class, () -> VideoReader.open(URI.create("rtsp://" + place), Seen.OPTIONS))
                .getMessage();
    }
}
