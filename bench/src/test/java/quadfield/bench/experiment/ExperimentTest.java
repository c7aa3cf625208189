package quadfield.bench.experiment;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import quadfield.EncoderOptions;
import quadfield.Quality;
import quadfield.SignificanceModel;
import quadfield.VideoEncoder;
import quadfield.testing.Corpus;

class ExperimentTest {
    private static final Path CLIP = Corpus.testdata("open-gop.mp4");
    private static final String SMALL = "--frames 12 --qp 30 --loss 0,20% --seeds 2 --packet-size 150 --threads 2";

    @TempDir
    Path folder;

    private static String run(Tool tool, int status, String flags, Path output, Path video) {
        StringWriter text = new StringWriter();
        String[] arguments = Stream.concat(
                        Stream.of(flags.split(" ")), Stream.of("-o", output.toString(), video.toString()))
                .toArray(String[]::new);
        PrintWriter writer = new PrintWriter(text);
        assertEquals(status, tool.parser().setOut(writer).setErr(writer).execute(arguments), text::toString);
        return text.toString();
    }

    private double figure(String trial, int column) throws IOException {
        List<String> rows = Files.readAllLines(folder.resolve("results.csv"));
        String row = rows.stream()
                .filter(line -> line.contains("," + trial + ","))
                .findFirst()
                .orElseThrow();
        return Double.parseDouble(
                row.substring(row.indexOf(trial) + trial.length() + 1).split(",", -1)[column]);
    }

    @Test
    void theFiguresAreThoseOfTheLibrary() throws IOException {
        run(new Experiment(), 0, SMALL + " --schemes plain,significant:50,spqfc", folder, CLIP);
        Quality quality = null;
        ByteArrayOutputStream stream = new ByteArrayOutputStream();
        try (VideoEncoder encoder =
                new VideoEncoder(96, 64, EncoderOptions.defaults().withQp(30).withPacketSize(150))) {
            for (byte[] frame : Sequence.read(CLIP, "", 12, null).frames) {
                stream.writeBytes(encoder.encode(frame, 0));
                Quality one = Quality.of(frame, encoder.reconstruction(), 96, 64);
                quality = quality == null ? one : quality.plus(one);
            }
        }
        double rate = figure("plain,qp,30,auto,0,1", 1);
        assertEquals(stream.size() * 8 * 25 / 12e3, rate, 0.01);
        assertEquals(quality.psnr(Quality.Part.Y), figure("plain,qp,30,auto,0,1", 2), 0.001);
        assertTrue(figure("plain,qp,30,auto,20,2", 2) < quality.psnr(Quality.Part.Y));
        assertTrue(figure("spqfc,qp,30,auto,0,1", 1) > rate);
        assertTrue(figure("spqfc,qp,30,auto,20,1", 2) < figure("spqfc,qp,30,auto,0,1", 2));
        assertTrue(figure("significant:50,qp,30,auto,0,1", 1) > rate);
        assertEquals(0.9 * rate, figure("significant:50,rate,30,auto,0,1", 1), 0.1 * rate);
    }

    @Test
    void anInterruptedRunGoesOnToTheSameReportAndNamesStayText() throws IOException {
        Path video = Files.copy(CLIP, folder.resolve("=1+1,\"<script>'&.mp4"));
        String flags = SMALL + " --schemes plain,refresh --conceal auto,copy";
        assertTrue(run(new Experiment(), 0, flags, folder, video).contains("Ran 24 trials. Wrote"));
        String report = Files.readString(folder.resolve("report.html"));
        assertTrue(report.contains("=1+1,&quot;&lt;script&gt;&#39;&amp;.mp4"));
        assertFalse(report.contains("<script"));
        Path results = folder.resolve("results.csv");
        List<String> rows = Files.readAllLines(results);
        assertTrue(rows.get(1).startsWith("\"'=1+1,\"\"<script>'&.mp4\",96x64-"), rows.get(1));

        Files.writeString(results, String.join("\n", rows.subList(0, 12)));
        assertTrue(run(new Experiment(), 0, flags, folder, video).contains("Ran 14 trials, and kept 10 from"));
        assertEquals(
                rows.stream().sorted().toList(),
                Files.readAllLines(results).stream().sorted().toList());
        assertEquals(report, Files.readString(folder.resolve("report.html")));
        assertTrue(
                run(new Experiment(), 0, flags + " --keyint 5", folder, video).contains("Ran 24 trials. Wrote"));
    }

    @ParameterizedTest
    @CsvSource({"results.csv", "report.html"})
    void otherFilesAreLeftAlone(String name) throws IOException {
        Path mine = Files.writeString(folder.resolve(name), "mine");
        assertTrue(run(new Experiment(), 1, SMALL, folder, CLIP).contains("choose another folder"));
        assertEquals("mine", Files.readString(mine));
    }

    @ParameterizedTest
    @CsvSource({
        "--schemes magic,unknown scheme",
        "--schemes refresh:95,from 0 to 90%",
        "--loss 120,no percentage",
        "--conceal magic,unknown concealment",
        "--qp 60,from 0 to 51"
    })
    void wrongFlagsStopItBeforeAnyWork(String flags, String message) {
        assertTrue(run(new Experiment(), 2, flags, folder.resolve("new"), CLIP).contains(message));
        assertFalse(Files.exists(folder.resolve("new")));
    }

    @Test
    void trainingWritesAModelThatBeatsChance() throws IOException {
        Path model = folder.resolve("my.model");
        String table = run(new SignificanceTraining(), 0, "--frames 30", model, CLIP);
        assertTrue(Integer.parseInt(table.replaceAll("(?s).*\\| yes \\| (\\d+)%.*", "$1")) > 25, table);
        SignificanceModel.read(new ByteArrayInputStream(Files.readAllBytes(model)));
        assertTrue(
                run(new SignificanceTraining(), 1, "--frames 30", model, CLIP).contains("--force"));
    }
}
