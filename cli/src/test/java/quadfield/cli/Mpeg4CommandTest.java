package quadfield.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static quadfield.cli.Run.quadfield;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import quadfield.testing.Corpus;
import quadfield.testing.Ffmpeg;

/** What the commands do that is particular to MPEG-4 Part 2. */
class Mpeg4CommandTest {
    private static final Path H264 = Corpus.testdata("baseline.264");

    @TempDir
    Path folder;

    @Test
    void thePostFilterChangesMpeg4Alone() {
        Path file = encode("-q:v 20");
        assertNotEquals(md5(file, ""), md5(file, " --post-filter"));
        assertEquals(md5(H264, ""), md5(H264, " --post-filter"));
    }

    @Test
    void aToolThatWeLackIsNamed() {
        quadfield("decode", encode("-bf 2")).expect(3, "B-VOPs");
    }

    @Test
    void lostVideoPacketsAreConcealed() {
        Path damaged = folder.resolve("damaged.m4v");
        quadfield("damage", encode("-q:v 4 -ps 100"), "--loss 10% -o", damaged).expect(0, "packets");
        quadfield("decode", damaged, "--conceal copy").expect(0, "30 frames", "concealed");
        quadfield("decode", damaged, "--conceal copy --strict").expect(1, "damaged");
    }

    private Path encode(String flags) {
        Path file = folder.resolve("clip.mp4");
        Ffmpeg.run("-i", H264, "-threads 1 -c:v mpeg4", flags, file);
        return file;
    }

    private static String md5(Path file, String flags) {
        return quadfield("decode", file, "--md5" + flags).expect(0).out;
    }
}
