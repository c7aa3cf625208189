package quadfield.cli;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static quadfield.cli.Run.quadfield;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import quadfield.testing.Corpus;

/** The commands {@code damage} and {@code compare}. */
class LossToolsTest {
    /** 30 pictures of 176x144, in three slices each. */
    private static final Path CLIP = Corpus.testdata("baseline.264");

    @TempDir
    Path folder;

    private static byte[] damaged(String flags) {
        return quadfield("damage", CLIP, "-o -", flags).expect(0).bytes;
    }

    @Test
    void theSeedDecidesTheDamage() throws IOException {
        assertArrayEquals(Files.readAllBytes(CLIP), damaged("--loss 0"));
        assertArrayEquals(damaged("--loss 10% --seed 3"), damaged("--loss 0.1 --seed 3"));
        assertFalse(Arrays.equals(damaged("--loss 10% --seed 3"), damaged("--loss 10% --seed 4")));
        assertEquals(Files.size(CLIP), damaged("--bit-errors 1e-3").length);
        quadfield("damage", CLIP, "-o - --loss 10%").expect(0, "lost 8 of 90 packets");
        quadfield("damage", CLIP, "-o - --loss 100%").expect(0, "29 of 30 whole pictures");
        assertEquals(0, damaged("--loss 100% --spare-nothing").length);
    }

    @Test
    void aContainerBecomesARawStream() throws IOException {
        byte[] raw =
                quadfield("damage", Corpus.testdata("open-gop.mkv"), "-o -").expect(0, "nothing is damaged").bytes;
        assertEquals(Run.expectedMd5("open-gop.mkv") + "\n", Run.piping(raw, false, "decode - --md5").out);
    }

    @Test
    void aTraceCountsPacketsOrPictures() throws IOException {
        Path trace = Files.writeString(folder.resolve("trace.txt"), "0 0 0 0 1\n");
        quadfield("damage", CLIP, "-o - --trace", trace).expect(0, "18 of 90 packets and 0 of 30");
        quadfield("damage", CLIP, "-o - --whole-pictures --trace", trace).expect(0, "18 of 90 packets and 6 of 30");
        quadfield("damage", CLIP, "--force -o", trace, "--trace", trace).expect(1, "never overwritten");
        Files.writeString(trace, "0\n7\n");
        quadfield("damage", CLIP, "-o - --trace", trace).expect(1, "trace.txt: line 2");
    }

    @ParameterizedTest
    @CsvSource({
        "--loss 5, write 5%",
        "--loss NaN, such as 5%",
        "--burst 3, needs --loss",
        "--loss 90% --burst 2, at least 9",
        "--loss 1% --burst 0, at least 1",
        "--loss 1% --trace x, not both"
    })
    void senselessFlagsAreWrongUsage(String flags, String cause) {
        quadfield("damage", CLIP, "-o", folder.resolve("out.264"), flags).expect(2, cause);
        assertFalse(Files.exists(folder.resolve("out.264")));
    }

    @Test
    void everyKindOfInputComparesAlike() throws IOException {
        byte[] lossy = damaged("--loss 10%");
        String expected = Run.piping(lossy, false, "compare", CLIP, "- --csv").expect(0).out;
        assertEquals(31, expected.lines().count());
        assertTrue(expected.contains("\n0,inf,inf,inf,inf,1.000000,") && !expected.contains("\n29,inf"), expected);
        for (String name : List.of("a.y4m", "a.yuv")) {
            Run.piping(lossy, false, "decode - -o", folder.resolve(name)).expect(0);
            assertEquals(
                    expected,
                    quadfield("compare", folder.resolve(name), CLIP, "--csv").expect(0).out);
        }
        Path unnamed = Files.move(folder.resolve("a.yuv"), folder.resolve("a.bin"));
        quadfield("compare", CLIP, unnamed).expect(1, "give --size");
        assertEquals(expected, quadfield("compare", CLIP, unnamed, "--csv --size 176x144").out);
        for (byte[] piped : List.of(lossy, Files.readAllBytes(unnamed))) {
            assertEquals(expected, Run.piping(piped, false, "compare", CLIP, "- --csv --size 176x144").out);
        }
    }

    @Test
    void unequalLengthsAreReportedAndUnequalSizesRefused() {
        Path start = folder.resolve("start.yuv");
        quadfield("decode", CLIP, "--frames 4 -o", start).expect(0);
        JsonObject json = Run.json(quadfield("compare", CLIP, start, "--json").expect(0, "lengths differ").out)
                .getAsJsonObject();
        assertEquals(4, json.getAsJsonArray("per_frame").size());
        assertEquals(
                "4 30 4 null",
                json.get("frames") + " " + json.get("frames_a") + " " + json.get("frames_b") + " "
                        + json.get("psnr_y"));
        quadfield("compare", CLIP, Corpus.testdata("clip.264")).expect(1, "176x144", "320x180");
        quadfield("compare", start, start).expect(2, "--size");
        quadfield("compare", start, start, "--size 176x140").expect(0, "ends inside frame 4");
        quadfield("compare", CLIP, Corpus.testdata("yuv444.264")).expect(3, "yuv444.264: 4:4:4");
    }
}
