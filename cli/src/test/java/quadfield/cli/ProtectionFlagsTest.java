package quadfield.cli;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import quadfield.testing.Corpus;

class ProtectionFlagsTest {
    private static final Path CLIP = Corpus.testdata("open-gop.mp4");
    private static final Path MODEL = Corpus.testdata("significance.model");

    private static byte[] encode(String flags) {
        return Run.quadfield("encode", CLIP, "-o - --frames 12 --protect " + flags)
                .expect(0)
                .bytes;
    }

    @ParameterizedTest
    @CsvSource({"refresh --expect-loss,10%", "significant --protect-share,0.1", "random-intra --protect-share,5%"})
    void theDefaultsAreAsStatedAndMoreCostsMore(String flags, String standard) {
        byte[] usual = encode(flags + " " + standard);
        assertArrayEquals(encode(flags.substring(0, flags.indexOf(' '))), usual);
        assertTrue(encode(flags + " 60%").length > usual.length);
    }

    @Test
    void aModelIsANameOrAFileThatIsNeverReplaced(@TempDir Path folder) throws IOException {
        Path model = Files.copy(MODEL, folder.resolve("my.model"));
        assertArrayEquals(
                encode("significant --protect-model published"),
                Run.quadfield("encode", CLIP, "-o - --frames 12 --protect significant --protect-model", model).bytes);
        assertTrue(Run.quadfield("encode", CLIP, "--force -o", model, "--protect random --protect-model", model).status
                > 0);
        assertEquals(-1, Files.mismatch(MODEL, model));
        Run.quadfield("encode", CLIP, "-o - --protect significant --protect-model", CLIP)
                .expect(1, "open-gop.mp4", "line 1 of the significance model");
    }

    @ParameterizedTest
    @CsvSource({
        "--protect best,--protect takes refresh",
        "--expect-loss 5%,needs --protect refresh",
        "--protect refresh --protect-share 5%,needs --protect significant",
        "--protect refresh --expect-loss 5,write 5%",
        "--protect refresh --expect-loss 1,from 0 to 90%"
    })
    void wrongFlagsAreExplained(String flags, String message) {
        Run.quadfield("encode", CLIP, "-o - " + flags).expect(2, message);
    }
}
