package quadfield.loss;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import quadfield.Quality;
import quadfield.testing.Corpus;
import quadfield.testing.Ffmpeg;

class QualityTest {
    @ParameterizedTest
    @CsvSource({"176, 144", "75, 53"})
    void agreesWithFfmpeg(int width, int height, @TempDir Path folder) throws IOException {
        String size = width + "x" + height;
        String raw = "-f rawvideo -pix_fmt yuv420p -s " + size;
        byte[] a = Ffmpeg.run("-i", Corpus.testdata("baseline.264"), "-frames:v 1", raw, "-");
        byte[] b = Ffmpeg.run("-i", Corpus.testdata("baseline.264"), "-ss 0.2 -frames:v 1", raw, "-");
        Object[] inputs = {Files.write(folder.resolve("a"), a), Files.write(folder.resolve("b"), b)};
        Quality quality = Quality.of(a, b, width, height);
        for (String filter : List.of("psnr", "ssim")) {
            // FFmpeg's own assembly for SSIM strays from its C at some widths.
            String theirs = new String(
                    Ffmpeg.run(
                            "-cpuflags 0",
                            raw,
                            "-i",
                            inputs[0],
                            raw,
                            "-i",
                            inputs[1],
                            "-lavfi " + filter + "=- -f null -"),
                    UTF_8);
            boolean psnr = filter.equals("psnr");
            String[] names = psnr
                    ? new String[] {"psnr_y", "psnr_u", "psnr_v", "psnr_avg"}
                    : new String[] {"Y", "U", "V", "All"};
            for (int i = 0; i < names.length; i++) {
                String figure = Pattern.compile(names[i] + ":(\\S+)")
                        .matcher(theirs)
                        .results()
                        .findFirst()
                        .orElseThrow()
                        .group(1);
                Quality.Part part = List.of(Quality.Part.values()).get(i);
                assertEquals(
                        Double.parseDouble(figure),
                        psnr ? quality.psnr(part) : quality.ssim(part),
                        psnr ? 0.0051 : 2e-6,
                        names[i]);
            }
        }
    }

    @Test
    void averagesTheErrorAndNotTheDecibels() {
        byte[] black = new byte[16 * 16 * 3 / 2];
        byte[] grey = black.clone();
        Arrays.fill(grey, (byte) 10);
        Quality same = Quality.of(black, black, 16, 16);
        assertEquals(Double.POSITIVE_INFINITY, same.psnr(Quality.Part.Y));
        assertEquals(1, same.ssim(Quality.Part.ALL));
        Quality both = same.plus(Quality.of(black, grey, 16, 16));
        assertEquals(2, both.frames());
        assertEquals(10 * Math.log10(255 * 255 / 50.0), both.psnr(Quality.Part.ALL), 1e-9);
    }

    @Test
    void refusesArraysThatAreTooShort() {
        assertThrows(IllegalArgumentException.class, () -> Quality.of(new byte[384], new byte[383], 16, 16));
    }
}
