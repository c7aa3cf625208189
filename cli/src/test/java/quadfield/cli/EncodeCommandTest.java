package quadfield.cli;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import quadfield.testing.Corpus;
import quadfield.testing.Ffmpeg;

class EncodeCommandTest {
    private static final Path CLIP = Corpus.testdata("clip.mp4");

    @TempDir
    Path folder;

    private static byte[] decoded(byte[] stream) {
        return Run.piping(stream, false, "decode - -o - --format yuv").expect(0).bytes;
    }

    @Test
    void codedVideoY4mAndRawYuvGiveTheSameFrames() {
        byte[] direct = Run.quadfield("encode", CLIP, "-o - --frames 3").expect(0, "encoded 3 frames").bytes;
        byte[] y4m = Run.quadfield("decode", CLIP, "-o - --frames 3").bytes;
        byte[] raw = Run.quadfield("decode", CLIP, "-o - --frames 3 --format yuv").bytes;
        String size = new String(y4m, 0, 40, US_ASCII).replaceAll("(?s).* W(\\d+) H(\\d+) .*", "$1x$2");
        assertArrayEquals(
                decoded(direct), decoded(Run.piping(y4m, false, "encode - -o -").expect(0).bytes));
        assertArrayEquals(
                decoded(direct),
                decoded(Run.piping(raw, false, "encode - -o - --size " + size).expect(0).bytes));
    }

    @Test
    void ffprobeSeesWhatTheY4mHeaderSaid() {
        String y4m = "YUV4MPEG2 W18 H2 F30000:1001 A4:3 C420jpeg XCOLORRANGE=FULL\nFRAME\n" + "x".repeat(54);
        Path out = folder.resolve("out.264");
        Run.piping(y4m.getBytes(US_ASCII), false, "encode - -o", out).expect(0);
        String fields =
                "profile,width,height,has_b_frames,sample_aspect_ratio,level,color_range,chroma_location,r_frame_rate";
        assertEquals(
                "Constrained Baseline,18,2,0,4:3,10,pc,center,30000/1001",
                Ffmpeg.probe("-show_entries stream=" + fields + " -of csv=p=0", out)
                        .strip());
    }

    @Test
    void aChangeOfSizeIsScaledAway() {
        Run.quadfield("encode", Corpus.testdata("resized.264"), "-o - --qp 40").expect(0, "frames are scaled to");
    }

    @Test
    void theWholeFramesOfACutFileAreKept() {
        Run run =
                Run.piping(new byte[1000], false, "encode - -o - --size 16x16").expect(0, "ends inside frame 2");
        assertEquals(768, decoded(run.bytes).length);
    }

    @Test
    void anExistingFileIsKept() throws IOException {
        Path out = Files.writeString(folder.resolve("out.264"), "old");
        Run.quadfield("encode", CLIP, "-o", out).expect(1, "--force");
        assertEquals("old", Files.readString(out));
    }

    @ParameterizedTest
    @CsvSource({
        "--size 16x16 --qp 52,2,from 0 to 51",
        "--size 16x16 --qp 20 --bitrate 1M,2,not both",
        "--size 16x16 --bitrate fast,2,500k",
        "--size 16x16 --bitrate 500,2,from 1000",
        "--size 16x16 --keyint 0,2,at least 1",
        "--size 16x16 --packet-size 99,2,at least 100",
        "--size 16x16 --fps 0,2,30000/1001",
        "--qp 20,2,--size",
        "--size 15x16,1,even",
        "--size 64x64,1,no whole frame"
    })
    void aMistakeIsNamedAndLeavesNoFile(String flags, int status, String message) throws IOException {
        Path out = folder.resolve("out.264");
        Run.quadfield("encode", Files.write(folder.resolve("in.yuv"), new byte[384]), "-o", out, flags)
                .expect(status, message);
        assertFalse(Files.exists(out));
    }

    @Test
    void y4mOfAnotherSampleFormatIsAMissingFeature() {
        Run.piping("YUV4MPEG2 W2 H2 C444\n".getBytes(US_ASCII), false, "encode - -o -")
                .expect(3, "C444");
    }
}
