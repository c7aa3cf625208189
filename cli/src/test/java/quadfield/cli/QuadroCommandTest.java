package quadfield.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import quadfield.testing.Corpus;

class QuadroCommandTest {
    @Test
    void aQuadroFieldStreamIsEncodedDescribedAndRepaired(@TempDir Path folder) {
        Path coded = folder.resolve("quadro.264");
        Path lossy = folder.resolve("lossy.264");
        Run.quadfield("encode", Corpus.testdata("baseline.264"), "--frames 5 --quadro spqfc -o", coded)
                .expect(0);
        String json = Run.quadfield("probe --json", coded).expect(0).out.replaceAll("\\s", "");
        assertTrue(json.contains("\"quadro\":\"spqfc\"") && json.contains("\"frames\":5,"), json);
        assertTrue(Run.quadfield("probe", coded).out.contains("176x144\nquadro-field: spqfc"));
        Run.quadfield("damage", coded, "--loss 25% -o", lossy).expect(0);
        assertEquals(
                5 * 176 * 144 * 3 / 2,
                Run.quadfield("decode", lossy, "-o - --format yuv").expect(0).bytes.length);
        assertNotEquals(
                Run.quadfield("decode --md5", lossy).expect(0).out,
                Run.quadfield("decode --md5 --conceal quadro-basic", lossy).expect(0).out);
        Run.quadfield("encode", coded, "--quadro spqfc --protect refresh -o -").expect(2, "not both");
        Run.quadfield("encode", coded, "--quadro other -o -").expect(2, "--quadro");
    }
}
