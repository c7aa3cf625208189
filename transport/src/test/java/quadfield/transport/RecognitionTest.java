package quadfield.transport;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static quadfield.transport.Demuxed.assertRefused;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import quadfield.testing.Corpus;
import quadfield.transport.TransportException.Reason;

class RecognitionTest {
    @ParameterizedTest
    @CsvSource({"plain.mp4, h264", "plain.ts, h264", "mpeg4.mp4, m4v", "mpeg4.avi, m4v", "h263.3gp, h263"})
    void rawStreamsAreToldApartWhereverTheyStart(String name, String format) throws IOException {
        byte[] stream = Demuxed.of(Clips.get(name)).stream();
        for (int start = 0; start < stream.length * 3 / 4; start += 101) {
            byte[] tail = Arrays.copyOfRange(stream, start, stream.length);
            assertEquals(format, Demuxed.piped(tail).format(), "from byte " + start);
        }
        byte[] junk = new byte[100_000];
        new Random(3).nextBytes(junk);
        byte[] late = Build.join(junk, new byte[1000], stream);
        assertEquals(format, Demuxed.of(late).format());
        assertArrayEquals(late, Demuxed.of(late).stream());
    }

    @Test
    void everyConformanceStreamIsH264() throws IOException {
        for (Corpus.Entry entry : Corpus.groups("progressive", "interlaced", "partitioned")) {
            try (Demuxer demuxer = Demuxers.open(entry.file(), 0)) {
                assertEquals("h264", demuxer.format(), entry.toString());
                assertEquals(Files.size(entry.file()), demuxer.size());
            }
        }
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "audio.mp4 | -i @plain.mp4 -vn -c copy | NOT_VIDEO | audio only",
                "audio.mkv | -i @plain.mp4 -vn -c copy | NOT_VIDEO | audio only",
                "audio.ts | -i @plain.mp4 -vn -c copy | NOT_VIDEO | audio only",
                "audio.flv | -i @plain.mp4 -vn -c copy | NOT_VIDEO | audio only",
                "audio.avi | -i @plain.mp4 -vn -c copy | NOT_VIDEO | audio only",
                "audio.wav | -i @plain.mp4 -vn | NOT_VIDEO | audio only",
                "audio.aac | -i @plain.mp4 -vn -c copy | NOT_VIDEO | audio only",
                "image.png | -i @plain.mp4 -frames:v 1 | NOT_VIDEO | an image",
                "raw.y4m | -i @plain.mp4 -frames:v 1 | NOT_VIDEO | already decoded",
                "vp8.webm | -i @plain.mp4 -frames:v 1 -an -c:v libvpx | UNSUPPORTED | VP8",
                "spark.flv | -i @plain.mp4 -frames:v 1 -an | UNSUPPORTED | Sorenson",
                "jpeg.avi | -i @plain.mp4 -frames:v 1 -an -c:v mjpeg | UNSUPPORTED | Motion JPEG",
                "mpeg2.ts | -i @plain.mp4 -frames:v 3 -an | UNSUPPORTED | MPEG-2",
                "mpeg2.m2v | -i @plain.mp4 -frames:v 3 | UNSUPPORTED | MPEG-2",
                "program.mpg | -i @plain.mp4 -frames:v 3 -an | UNSUPPORTED | program stream",
                "hevc.mp4 | -i @plain.mp4 -frames:v 1 -an -c:v libx265 | UNSUPPORTED | HEVC",
                "raw.hevc | -i @plain.mp4 -frames:v 1 | UNSUPPORTED | HEVC",
                "secret.mp4 | -i @plain.mp4 -c copy -encryption_scheme cenc-aes-ctr"
                        + " -encryption_key 00112233445566778899aabbccddeeff"
                        + " -encryption_kid 00112233445566778899aabbccddeeff | UNSUPPORTED | encrypted"
            })
    void eachRefusalNamesItsCause(String name, String recipe, Reason reason, String words) throws IOException {
        assertRefused(reason, words, Files.readAllBytes(Clips.make(name, recipe)));
    }

    @Test
    void anMp4WithoutItsIndexIsNamed() throws IOException {
        byte[] plain = Clips.bytes("plain.mp4");
        assertRefused(Reason.MALFORMED, "no index", Arrays.copyOf(plain, plain.length / 2));
        byte[] fragments = Clips.bytes("fragments.mp4");
        int first = Build.indexOf(fragments, "moof") - 4;
        assertRefused(Reason.MALFORMED, "initialisation", Arrays.copyOfRange(fragments, first, fragments.length));
    }

    @Test
    void otherBytesAreNotVideo() {
        byte[] noise = new byte[3 << 20];
        new Random(4).nextBytes(noise);
        assertRefused(Reason.NOT_VIDEO, "empty", new byte[0]);
        for (byte[] content :
                new byte[][] {noise, new byte[5000], {1}, Build.join("G".repeat(9000)), Build.join("Go")}) {
            assertRefused(Reason.NOT_VIDEO, "not video", content);
        }
    }

    @Test
    void missingFilesAndTracksAreNamed(@TempDir Path folder) {
        assertThrows(NoSuchFileException.class, () -> Demuxers.open(folder.resolve("absent"), 0));
        assertThrows(TransportException.class, () -> Demuxers.open(folder, 0));
        Path file = Clips.get("plain.mkv");
        String message = assertThrows(TransportException.class, () -> Demuxers.open(file, 1))
                .getMessage();
        assertTrue(message.contains("no video track 1"), message);
    }
}
