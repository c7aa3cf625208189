package quadfield.cli;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static quadfield.cli.Run.quadfield;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import quadfield.testing.Corpus;
import quadfield.testing.Ffmpeg;

class DecodeCommandTest {
    private static final Path BASELINE = Corpus.testdata("baseline.264");
    private static final int FRAME = 176 * 144 * 3 / 2;

    @TempDir
    Path folder;

    private List<String> files(Path in) throws IOException {
        try (Stream<Path> list = Files.list(in)) {
            return list.map(file -> file.getFileName().toString()).sorted().toList();
        }
    }

    /** The baseline clip, of three slices a picture, without its slices in a range. */
    private Path without(int firstSlice, int count) throws IOException {
        List<String> kept = new ArrayList<>();
        int slice = 0;
        for (String unit : Files.readString(BASELINE, ISO_8859_1).split("\0\0\1", -1)) {
            boolean isSlice = !unit.isEmpty() && List.of(1, 5).contains(unit.charAt(0) & 31);
            if (!isSlice || slice < firstSlice || slice >= firstSlice + count) {
                kept.add(unit);
            }
            slice += isSlice ? 1 : 0;
        }
        return Files.writeString(folder.resolve("lossy.264"), String.join("\0\0\1", kept), ISO_8859_1);
    }

    /** Thirty good frames, and then an unsupported stream. */
    private Path endingBadly() throws IOException {
        String both =
                Files.readString(BASELINE, ISO_8859_1) + Files.readString(Corpus.testdata("yuv444.264"), ISO_8859_1);
        return Files.writeString(folder.resolve("mixed.264"), both, ISO_8859_1);
    }

    @Test
    void theMd5IsThatOfTheRawOutput() throws Exception {
        Path yuv = folder.resolve("new folder/out.yuv");
        Run run = quadfield("decode", BASELINE, "--md5 -o", yuv).expect(0, "30 frames of 176x144");
        assertEquals(Run.expectedMd5("baseline.264") + "\n", run.out);
        assertEquals(run.out.trim(), Run.md5(Files.readAllBytes(yuv)));
        assertEquals(1, run.err.lines().count());
    }

    @Test
    void pipesCarryVideoAlone() throws Exception {
        Run run = Run.piping(Files.readAllBytes(Corpus.testdata("open-gop.ts")), false, "decode - -o - --md5");
        String md5 = Run.expectedMd5("open-gop.ts");
        assertTrue(run.expect(0, md5).out.startsWith("YUV4MPEG2 W96 H64 F25:1 Ip A1:1 C420mpeg2"));
        Path y4m = Files.write(folder.resolve("piped.y4m"), run.bytes);
        assertEquals(md5, Run.md5(Ffmpeg.run("-i", y4m, "-f rawvideo -")));
    }

    @ParameterizedTest
    @CsvSource({"25,25", "1s,25", "1.0,25", "1.039,25", "0:01.04,26", "520ms,13", "0:00:00.4,10"})
    void startCountsFromTheFirstFrame(String start, int frame) {
        Path clip = Corpus.testdata("open-gop.ts");
        int size = 96 * 64 * 3 / 2;
        byte[] all = quadfield("decode", clip, "-o - --format yuv").bytes;
        Run part = quadfield("decode", clip, "-o - --format yuv --frames 2 --start", start);
        assertArrayEquals(Arrays.copyOfRange(all, frame * size, (frame + 2) * size), part.expect(0).bytes);
    }

    @Test
    void imagesAreNamedByFrameAndRotated() throws IOException {
        Path clip = Corpus.testdata("rotated.mp4");
        quadfield("decode", clip, "--start 1 --frames 2 -o", folder.resolve("f%03d.png"))
                .expect(0);
        quadfield("decode", clip, "--frames 1 -o", folder.resolve("one.PNG")).expect(0);
        assertEquals(List.of("f001.png", "f002.png", "one.PNG"), files(folder));
        assertEquals(96, ImageIO.read(folder.resolve("f002.png").toFile()).getHeight());
        quadfield("decode", clip, "-o", folder.resolve("f%03d.png")).expect(1, "f001.png", "--force");
    }

    @Test
    void aSizeChangeKeepsEveryFrameAndSaysWhatWasDone() throws Exception {
        Path clip = Corpus.testdata("resized.264");
        Run raw = quadfield("decode", clip, "-o - --format yuv").expect(0, "64x48 at frame 30", "its own size");
        assertEquals(Run.expectedMd5("resized.264"), Run.md5(raw.bytes));
        Run y4m = quadfield("decode", clip, "-o -").expect(0, "scaled to 176x144");
        assertEquals(y4m.out.indexOf('\n') + 1 + 35 * (FRAME + 6), y4m.bytes.length);
    }

    @Test
    void scalingInterpolatesEachPlaneOnItsOwn() {
        byte[] wide = new byte[4 * 2 + 4];
        Scaler.scale(wide, 4, 2, new byte[] {0, 100, 0, 100, 7, (byte) 250}, 2, 2);
        assertArrayEquals(new byte[] {0, 25, 75, 100, 0, 25, 75, 100, 7, 7, (byte) 250, (byte) 250}, wide);
    }

    @Test
    void anExistingFileIsReplacedOnlyByForceAndSuccess() throws IOException {
        Path out = Files.writeString(folder.resolve("out.yuv"), "precious");
        quadfield("decode", BASELINE, "-o", out).expect(1, "--force");
        quadfield("decode", Corpus.testdata("make.sh"), "--force -o", out).expect(1, "not video");
        quadfield("decode", endingBadly(), "--force -o", out).expect(3, "4:4:4", "out.yuv.partial");
        assertEquals("precious", Files.readString(out));
        assertEquals(30 * FRAME, Files.size(folder.resolve("out.yuv.partial")));
        quadfield("decode", BASELINE, "--frames 2 --force -o", out).expect(0);
        assertEquals(2 * FRAME, Files.size(out));
        assertEquals(List.of("mixed.264", "out.yuv", "out.yuv.partial"), files(folder));
    }

    @Test
    void theInputIsNeverOverwrittenUnderAnyName() throws IOException {
        Path input = Files.copy(BASELINE, folder.resolve("in.yuv"));
        Path soft = Files.createSymbolicLink(folder.resolve("soft.yuv"), input);
        Path hard = Files.createLink(folder.resolve("hard.yuv"), input);
        for (Path name : List.of(input, soft, hard)) {
            quadfield("decode", input, "--force -o", name).expect(1, "never overwritten");
            quadfield("decode", input, "--force --report", name).expect(1, "never overwritten");
        }
        assertEquals(-1, Files.mismatch(input, BASELINE));
    }

    @Test
    void aFailureKeepsTheGoodFramesAndMakesNoEmptyFile() throws IOException {
        Path out = folder.resolve("out.yuv");
        quadfield("decode", Corpus.testdata("yuv444.264"), "-o", out).expect(3, "4:4:4");
        quadfield("decode", BASELINE, "--start 30 -o", out).expect(1, "ends before --start");
        quadfield("decode", folder.resolve("none.264"), "-o", out).expect(1, "none.264: no such file");
        assertFalse(Files.exists(out));
        assertEquals("", quadfield("decode", endingBadly(), "--md5 -o", out).expect(3, "after 30 frames").out);
        assertEquals(30 * FRAME, Files.size(out));
    }

    @Test
    void aBatchGoesOnPastBadFiles() throws IOException {
        Path in = Files.createDirectory(folder.resolve("in"));
        Files.writeString(in.resolve("a \"bad\".mp4"), "");
        Files.copy(BASELINE, in.resolve("b clip.264"));
        Files.copy(Corpus.testdata("plain.avi"), in.resolve("b clip.avi"));
        Files.copy(Corpus.testdata("yuv444.264"), in.resolve("c.264"));
        Files.copy(Corpus.testdata("open-gop.mkv"), in.resolve("d.mkv"));
        Path out = folder.resolve("out/{name}.yuv");
        Run run = quadfield("decode", in, "--md5 --force --report", folder.resolve("all.json"), "-o", out);
        run.expect(1, "empty", "another output", "4:4:4", "decoded 2 of 5 inputs");
        assertEquals(
                Run.expectedMd5("open-gop.mkv") + "  " + in.resolve("d.mkv"),
                run.out.lines().toList().get(1));
        assertEquals(List.of("b clip.yuv", "d.yuv"), files(out.getParent()));
        JsonArray report =
                Run.json(Files.readString(folder.resolve("all.json"))).getAsJsonArray();
        assertEquals(5, report.size());
        assertTrue(report.get(0).getAsJsonObject().get("input").getAsString().endsWith("a \"bad\".mp4"));
        quadfield("decode", in.resolve("c.264"), BASELINE, "-o", folder).expect(3);
        assertTrue(Files.exists(folder.resolve("baseline.y4m")));
    }

    @Test
    void damageIsConcealedCountedAndReported() throws IOException {
        Run run = quadfield("decode", without(4 * 3 + 1, 1), "--report -");
        run.expect(0, "warning:", "30 frames", "33 macroblocks in 1 damaged frame, inherited by 5 more");
        JsonObject report = Run.json(run.out).getAsJsonObject();
        JsonObject frame = report.getAsJsonArray("frames").get(4).getAsJsonObject();
        assertEquals("[[33,33]]", frame.get("concealed_runs").toString());
        assertEquals(0.16, frame.get("time").getAsDouble());
        assertEquals(
                33,
                report.getAsJsonObject("summary").get("concealed_macroblocks").getAsInt());
        assertTrue(report.get("error").isJsonNull());
    }

    @Test
    void strictStopsAtTheDamageAndShowDamageTintsIt() throws IOException {
        Path lossy = without(4 * 3 + 1, 1);
        Run strict = quadfield("decode", lossy, "--strict -o - --format yuv").expect(1, "frame 4 is damaged");
        assertEquals(4 * FRAME, strict.bytes.length);
        byte[] plain = quadfield("decode", lossy, "-o - --format yuv").bytes;
        byte[] shown = quadfield("decode", lossy, "-o - --format yuv --show-damage").bytes;
        assertEquals(4, Arrays.mismatch(plain, shown) / FRAME);
        assertTrue(Arrays.equals(plain, 5 * FRAME, plain.length, shown, 5 * FRAME, shown.length));
    }

    @Test
    void aStartInMidGopSkipsPicturesUnlessAllAreWanted() throws IOException {
        Path late = without(0, 2 * 3);
        quadfield("decode", late).expect(0, "skipped 8 pictures", "20 frames");
        quadfield("decode", late, "--all-frames").expect(0, "28 frames");
    }

    @Test
    void aClosedPipeEndsTheRunAtOnce() throws IOException {
        OutputStream closed = OutputStream.nullOutputStream();
        closed.close();
        ByteArrayOutputStream err = new ByteArrayOutputStream();
        Console console = new Console(InputStream.nullInputStream(), closed, new PrintStream(err, true, UTF_8), false);
        assertEquals(1, Main.run(console, "decode", BASELINE.toString(), "-o", "-"));
        assertEquals(
                "error: standard output: Stream closed", err.toString(UTF_8).trim());
    }

    @Test
    void onlyATerminalGetsAProgressBar() {
        assertNotEquals(
                -1, Run.piping(new byte[0], true, "decode", BASELINE).err.indexOf("\r["));
        assertEquals(-1, quadfield("decode", BASELINE).err.indexOf("\r["));
    }

    @ParameterizedTest
    @CsvSource({
        "--threads 0,threads must be",
        "--kernels fast,--kernels",
        "--conceal magic,choose from",
        "--frames 0,at least 1",
        "--start soon,12.5s",
        "--track -1,from 0",
        "-o out.mp4,.y4m",
        "-o out.png,--frames 1",
        "--show-damage,needs an output",
        "-o - --report -,both",
        "second.264 -o out.y4m,{name}",
        "--md6,--md5"
    })
    void wrongUsageExitsWithTwoAndSaysWhy(String flags, String hint) {
        assertEquals("", quadfield("decode", BASELINE, flags).expect(2, hint).out);
    }
}
