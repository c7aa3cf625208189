package quadfield.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static quadfield.cli.Run.quadfield;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import quadfield.testing.Corpus;

/** The help, and the commands other than {@code decode}. */
class MainTest {
    static Set<String> commands() {
        return Main.parser("").getSubcommands().keySet();
    }

    @ParameterizedTest
    @MethodSource("commands")
    void everyCommandHasHelpWithAnExampleAndIsCompleted(String command) {
        String help = quadfield(command, "--help").expect(0).out;
        assertTrue(help.substring(help.indexOf("Examples:")).contains("quadfield " + command), help);
        assertTrue(quadfield("--help").expect(0).out.contains("  " + command));
        assertTrue(quadfield("completion").expect(0).out.contains("_picocli_quadfield_" + command));
    }

    @Test
    void aMissingOrUnknownCommandIsWrongUsage() {
        quadfield().expect(2, "Usage:");
        quadfield("decoed x").expect(2, "decode");
        quadfield("decode").expect(2, "IN");
        assertTrue(quadfield("--version").expect(0).out.startsWith("quadfield "));
    }

    @Test
    void probeDescribesAFile() {
        String expected = """
                {"container": "mp4", "track": 0, "codec": "h264", "profile": "High", "level": "1.2",
                 "width": 320, "height": 180, "chroma_format": "yuv420", "bit_depth": 8, "interlaced": false, "quadro": null,
                 "pixel_aspect": "1:1", "rotation": 0, "color_matrix": "unspecified", "full_range": false,
                 "frame_rate": "25/1", "fps": 25, "frames": 375, "start_time": 0, "duration": 15,
                 "tracks": [{"track": 0, "codec_name": "H.264", "width": 320, "height": 180, "encrypted": false}]}
                """;
        assertEquals(Run.json(expected), Run.json(quadfield("probe --json", Corpus.testdata("clip.mp4")).out));
        String text = quadfield("probe", Corpus.testdata("rotated.mp4")).expect(0).out;
        assertTrue(text.contains("96x64") && text.contains("270 degrees") && text.contains("25 fps"), text);
        quadfield("probe", Corpus.testdata("make.sh")).expect(1, "make.sh: ");
    }

    @Test
    void probeReadsAPipe() throws IOException {
        byte[] clip = Files.readAllBytes(Corpus.testdata("yuv444.264"));
        assertTrue(Run.piping(clip, false, "probe -").expect(0).out.contains("yuv444"));
    }

    @Test
    void tracksAreListedAndChosen() {
        var file = Corpus.file("files/h264_two_video_tracks.mkv");
        assertTrue(quadfield("probe --track 1", file).expect(0).out.contains("424x232 (described above)"));
        quadfield("decode --track 1 --frames 1", file).expect(0, "424x232");
        quadfield("decode --track 2", file).expect(1, "no video track 2");
    }

    @Test
    void deepFormatsExitWithThreeAndAreNamed() {
        quadfield("decode", Corpus.file("files/h264_10bit.mp4")).expect(3, "10");
        quadfield("decode", Corpus.file("files/h264_444_odd_size.mp4")).expect(3, "4:4:4");
    }

    @Test
    void benchProfilesTheStages() throws IOException {
        JsonObject shares = Run.json(quadfield(
                                "bench --kernels packed --seconds 0.6 --threads 1 --profile --json",
                                Corpus.testdata("clip.264"))
                        .expect(0)
                        .out)
                .getAsJsonObject()
                .getAsJsonObject("profile");

        assertEquals(
                List.of("entropy", "motion", "transform", "intra", "deblock", "other", "waiting"),
                List.copyOf(shares.keySet()));
        assertEquals(
                1,
                shares.keySet().stream()
                        .mapToDouble(stage -> shares.get(stage).getAsDouble())
                        .sum(),
                0.01);
    }

    @Test
    void theInnermostTellingClassNamesASamplesStage() {
        String h264 = "quadfield.codec.h264.";
        assertEquals(StageProfile.Stage.ENTROPY, StageProfile.Stage.of(List.of(h264 + "entropy.IntraParser")));
        assertEquals(
                StageProfile.Stage.DEBLOCK,
                StageProfile.Stage.of(List.of("quadfield.kernels.Samples", h264 + "reconstruct.Deblocker")));
        assertEquals(StageProfile.Stage.OTHER, StageProfile.Stage.of(List.of(h264 + "reconstruct.PixelStage")));
    }

    @Test
    void benchPrintsAnObjectAnArrayOrATable() throws IOException {
        var clip = Corpus.testdata("open-gop.mp4");
        String quick = "bench --kernels packed --seconds 0.02 --threads";
        JsonObject one =
                Run.json(quadfield(quick, "2 --json", clip).expect(0).out).getAsJsonObject();
        assertEquals(40, one.get("frames").getAsInt());
        assertEquals(Run.expectedMd5("open-gop.mp4"), one.get("md5").getAsString());
        assertTrue(one.get("fps").getAsDouble() >= one.get("fps_min").getAsDouble());
        assertEquals(
                2,
                Run.json(quadfield(quick, "1,2 --json", clip).out)
                        .getAsJsonArray()
                        .size());
        assertEquals(4, quadfield(quick, "1,2", clip).expect(0).out.lines().count());
        quadfield("bench -").expect(2, "must be a file");
        assertEquals(2.5, Benchmark.median(List.of(9.0, 2.0, 1.0, 3.0)));
    }
}
