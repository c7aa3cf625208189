package quadfield.transport.raster;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.BufferedInputStream;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import quadfield.testing.Ffmpeg;
import quadfield.transport.Ratio;
import quadfield.transport.TransportException;
import quadfield.transport.raster.YuvFormat.Scan;

class YuvTest {
    private static BufferedInputStream stream(String text) {
        return new BufferedInputStream(new ByteArrayInputStream(text.getBytes(ISO_8859_1)));
    }

    private static byte[] noise(YuvFormat format) {
        byte[] frame = new byte[format.frameBytes()];
        new Random(1).nextBytes(frame);
        return frame;
    }

    @Property(tries = 100, seed = "1")
    void y4mReadsBackAsWritten(
            @ForAll @IntRange(min = 1, max = 40) int width,
            @ForAll @IntRange(min = 1, max = 40) int height,
            @ForAll Scan scan,
            @ForAll boolean fullRange,
            @ForAll @IntRange(max = 2) int siting)
            throws IOException {
        YuvFormat format =
                new YuvFormat(width, height, Ratio.of(width, 7), Ratio.of(height - 1, 3), scan, fullRange, siting);
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        YuvWriter.y4m(out, format).write(noise(format));
        BufferedInputStream in = stream(out.toString(ISO_8859_1));
        assertTrue(YuvReader.isY4m(in));
        YuvReader reader = YuvReader.y4m(in);
        byte[] frame = new byte[format.frameBytes()];
        assertEquals(format, reader.format());
        assertTrue(reader.read(frame));
        assertArrayEquals(noise(format), frame);
        assertFalse(reader.read(frame) || reader.truncated());
    }

    @Test
    void ffmpegUnderstandsTheHeader(@TempDir Path folder) throws IOException {
        Ratio rate = Ratio.of(30000, 1001);
        YuvFormat format = new YuvFormat(35, 21, rate, Ratio.of(10, 11), Scan.BOTTOM_FIELD_FIRST, true, 0);
        Path file = folder.resolve("a.y4m");
        try (YuvWriter writer = YuvWriter.y4m(Files.newOutputStream(file), format)) {
            writer.write(noise(format));
        }
        String fields = "stream=width,height,sample_aspect_ratio,color_range,chroma_location,field_order,r_frame_rate";
        assertEquals(
                "35,21,10:11,pc,left,bb,30000/1001",
                Ffmpeg.probe("-of csv=p=0 -show_entries", fields, file).trim());
        assertArrayEquals(noise(format), Ffmpeg.run("-i", file, "-f rawvideo -"));
    }

    @Test
    void aRateTooFineForReadersIsRounded() throws IOException {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        Ratio rate = Ratio.of(25_000_000_001L, 1_000_000_000);
        YuvWriter.y4m(out, new YuvFormat(2, 2, rate, Ratio.UNKNOWN, Scan.PROGRESSIVE, false, 0));
        Ratio written = YuvReader.y4m(stream(out.toString(ISO_8859_1))).format().frameRate();
        assertTrue(written.numerator() <= Integer.MAX_VALUE);
        assertEquals(25, (double) written.numerator() / written.denominator(), 1e-6);
    }

    @Test
    void monochromeGetsGreyChromaAndAPartFrameIsReported() throws IOException {
        byte[] frame = new byte[6];
        YuvReader mono = YuvReader.y4m(stream("YUV4MPEG2 W2 H2 Cmono\nFRAME Ip\nabcdFRA"));
        assertTrue(mono.read(frame));
        assertEquals("abcd\u0080\u0080", new String(frame, ISO_8859_1));
        assertFalse(mono.read(frame));
        assertTrue(mono.truncated());

        YuvReader raw = YuvReader.raw(stream("abcdefg"), YuvFormat.ofSize(2, 2));
        assertTrue(raw.read(frame) && !raw.truncated());
        assertTrue(!raw.read(frame) && raw.truncated());
    }

    @ParameterizedTest
    @CsvSource({
        "RIFF, NOT_VIDEO",
        "YUV4MPEG2 W2, MALFORMED",
        "YUV4MPEG2 W2 H-2, MALFORMED",
        "YUV4MPEG2 W2 H2 F25, MALFORMED",
        "YUV4MPEG2 W2 H2 C444, UNSUPPORTED",
        "YUV4MPEG2 W2 H2 C420p10, UNSUPPORTED",
        "YUV4MPEG2 W2000000000 H2000000000, LIMIT",
        "YUV4MPEG2 W2 H2, MALFORMED"
    })
    void badInputIsRefused(String header, TransportException.Reason reason) {
        TransportException refusal = assertThrows(
                TransportException.class,
                () -> YuvReader.y4m(stream(header + "\nnot a frame\n")).read(new byte[6]));
        assertEquals(reason, refusal.reason());
    }
}
