package quadfield.bench.experiment;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import org.junit.jupiter.api.Test;
import quadfield.QuadroStructure;
import quadfield.testing.Corpus;

class QuadroReportTest {
    @Test
    void theRivalHasAboutTheSameBitsAndAPatternHitsItsFrame() throws IOException {
        QuadroClip clip = new QuadroClip(Sequence.read(Corpus.testdata("baseline.264"), "baseline", 6, null));
        assertEquals(1, (double) clip.rival().length / clip.quadro(QuadroStructure.SPQFC).length, 0.1);
        double whole = clip.withoutFields(3, 0, "auto");
        double withoutOne = clip.withoutFields(3, 8, "quadro-basic");
        assertTrue(withoutOne < whole && clip.withoutFields(3, 14, "quadro-basic") < withoutOne);
    }
}
