package quadfield.transport.raster;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Random;
import javax.imageio.ImageIO;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import quadfield.kernels.Picture;
import quadfield.testing.Corpus;
import quadfield.testing.Ffmpeg;

class RgbTest {
    private static final int WIDTH = 352;
    private static final int HEIGHT = 288;

    @TempDir
    Path folder;

    /** Saturated colours with sharp edges, where an error of matrix or siting costs most. */
    @ParameterizedTest
    @CsvSource({
        "1, bt709, tv, 0",
        "1, bt709, pc, 0",
        "6, bt601, tv, 0",
        "5, bt601, pc, 0",
        "2, bt601, tv, 1",
        "4, fcc, tv, 2",
        "7, smpte240m, tv, 3",
        "9, bt2020, tv, 4",
        "9, bt2020, pc, 5"
    })
    void aTestPatternMatchesFfmpegAtEverySiting(int matrix, String name, String range, int siting) throws IOException {
        byte[] planes = Ffmpeg.run("-f lavfi -i testsrc2=s=352x288 -frames:v 1 -f rawvideo -");
        String position =
                ":in_h_chr_pos=" + 128 * (siting & 1) + ":in_v_chr_pos=" + new int[] {128, 0, 256}[siting / 2];
        double psnr = psnr(planes, new RgbConverter(matrix, range.equals("pc"), siting), name, range + position);
        assertTrue(psnr > 50, psnr + " dB");
    }

    /** FFmpeg 5 takes chroma as centred unless told otherwise, so this includes a difference of siting. */
    @ParameterizedTest
    @CsvSource({"1, bt709, tv", "1, bt709, pc", "6, bt601, tv", "6, bt601, pc"})
    void aCameraPictureMatchesFfmpegsDefaults(int matrix, String name, String range) throws IOException {
        byte[] planes = Ffmpeg.run("-i", Corpus.file("speed/foreman_cif_baseline.264"), "-frames:v 1 -f rawvideo -");
        double psnr = psnr(planes, new RgbConverter(matrix, range.equals("pc"), 0), name, range);
        assertTrue(psnr > 40, psnr + " dB");
    }

    /** The filter overshoots most where samples swing between their extremes. */
    @Test
    void extremeSamplesAreClampedNotWrapped() {
        Picture picture = noise(6);
        for (byte[] plane : new byte[][] {picture.luma, picture.chroma}) {
            for (int i = 0; i < plane.length; i++) {
                plane[i] = (byte) (plane[i] >> 7);
            }
        }
        int[] rgb = new int[32 * 32];
        new RgbConverter(9, false, 2).convert(rgb, picture, 0, 0, 32, 32, 0);
        int[] taps = {-10, 74, 74, -10};
        for (int y = 3; y < 28; y += 2) {
            for (int x = 3; x < 28; x += 2) {
                double cb = -128;
                for (int i = 0; i < 16; i++) {
                    int sample = picture.chroma[picture.chromaAt(x / 2 - 1 + i % 4, y / 2 - 1 + i / 4)] & 0xFF;
                    cb += sample * taps[i % 4] * taps[i / 4] / 16384.0;
                }
                double blue =
                        ((picture.luma[picture.lumaAt(x, y)] & 0xFF) - 16) * 255.0 / 219 + 1.8814 * cb * 255 / 224;
                assertEquals(Math.max(0, Math.min(255, blue)), rgb[32 * y + x] & 0xFF, 0.7);
            }
        }
    }

    private double psnr(byte[] planes, RgbConverter converter, String matrix, String range) throws IOException {
        Picture picture = new Picture(WIDTH, HEIGHT);
        int area = WIDTH * HEIGHT;
        for (int i = 0; i < area; i++) {
            picture.luma[picture.lumaAt(i % WIDTH, i / WIDTH)] = planes[i];
        }
        for (int i = 0; i < area / 4; i++) {
            int at = picture.chromaAt(i % (WIDTH / 2), i / (WIDTH / 2));
            picture.chroma[at] = planes[area + i];
            picture.chroma[at + 1] = planes[area * 5 / 4 + i];
        }
        int[] rgb = new int[area];
        converter.convert(rgb, picture, 0, 0, WIDTH, HEIGHT, 0);
        byte[] expected = Ffmpeg.run(
                "-f rawvideo -s 352x288 -i",
                Files.write(folder.resolve("in.yuv"), planes),
                "-vf scale=flags=accurate_rnd+full_chroma_int+bicubic:in_color_matrix=" + matrix + ":in_range=" + range,
                "-pix_fmt rgb24 -f rawvideo -");
        double squares = 0;
        for (int i = 0; i < 3 * area; i++) {
            squares += Math.pow((rgb[i / 3] >> 16 - 8 * (i % 3) & 0xFF) - (expected[i] & 0xFF), 2);
        }
        return 10 * Math.log10(255.0 * 255 * 3 * area / squares);
    }

    private static Picture noise(long seed) {
        Picture picture = new Picture(32, 32);
        Random random = new Random(seed);
        random.nextBytes(picture.luma);
        random.nextBytes(picture.chroma);
        return picture;
    }

    @Property(tries = 100, seed = "1")
    void rotationsTurnClockwise(
            @ForAll @IntRange(max = 9) int corner,
            @ForAll @IntRange(min = 1, max = 22) int width,
            @ForAll @IntRange(min = 1, max = 22) int height) {
        int[][] turns = new int[4][width * height];
        for (int turn = 0; turn < 4; turn++) {
            new RgbConverter(1, false, 0).convert(turns[turn], noise(1), corner, corner, width, height, 90 * turn);
        }
        for (int turn = 0; turn < 4; turn++) {
            int columns = turn % 2 == 0 ? width : height;
            int rows = width * height / columns;
            for (int i = 0; i < width * height; i++) {
                assertEquals(turns[turn][i], turns[(turn + 1) % 4][i % columns * rows + rows - 1 - i / columns]);
            }
        }
    }

    @Test
    void samplesOutsideTheCropHaveNoEffect() {
        Picture first = noise(1);
        Picture second = noise(2);
        for (int y = 4; y < 14; y++) {
            System.arraycopy(first.luma, first.lumaAt(2, y), second.luma, second.lumaAt(6, y + 2), 12);
            System.arraycopy(first.chroma, first.chromaAt(1, y / 2), second.chroma, second.chromaAt(3, y / 2 + 1), 12);
        }
        int[][] rgb = new int[2][120];
        new RgbConverter(6, true, 1).convert(rgb[0], first, 2, 4, 12, 10, 0);
        new RgbConverter(6, true, 1).convert(rgb[1], second, 6, 6, 12, 10, 0);
        assertArrayEquals(rgb[0], rgb[1]);
    }

    @ParameterizedTest
    @CsvSource({"1, false, 16, 128, 128, 000000", "1, false, 235, 128, 128, ffffff", "8, true, 100, 138, 158, 786e3c"})
    void knownColoursAreExact(int matrix, boolean fullRange, int luma, int cb, int cr, String expected) {
        Picture picture = new Picture(16, 16);
        Arrays.fill(picture.luma, (byte) luma);
        picture.chroma[picture.chromaAt(0, 0)] = (byte) cb;
        picture.chroma[picture.chromaAt(0, 0) + 1] = (byte) cr;
        int[] rgb = new int[1];
        new RgbConverter(matrix, fullRange, 0).convert(rgb, picture, 0, 0, 1, 1, 0);
        assertEquals("ff" + expected, Integer.toHexString(rgb[0]));
    }

    @Property(tries = 20, seed = "1")
    void pngIsLossless(
            @ForAll @IntRange(min = 1, max = 300) int width, @ForAll @IntRange(min = 1, max = 300) int height)
            throws IOException {
        int[] rgb = new Random(width)
                .ints((long) width * height)
                .map(pixel -> pixel | 0xFF000000)
                .toArray();
        ByteArrayOutputStream png = new ByteArrayOutputStream();
        PngWriter.write(png, rgb, width, height);
        assertArrayEquals(
                rgb,
                ImageIO.read(new ByteArrayInputStream(png.toByteArray())).getRGB(0, 0, width, height, null, 0, width));
    }
}
