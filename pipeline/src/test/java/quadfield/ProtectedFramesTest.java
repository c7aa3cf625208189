package quadfield;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import org.junit.jupiter.api.Test;
import quadfield.testing.Corpus;
import quadfield.transport.Demuxer;
import quadfield.transport.Demuxers;

class ProtectedFramesTest {
    @Test
    void descriptionsAreSentWithTheirOwnFrame() throws IOException {
        int count = 0;
        try (Demuxer demuxer = Demuxers.open(
                Corpus.testdata("protected.264"), DecoderOptions.defaults().track())) {
            CodedFrames frames = new CodedFrames(demuxer);
            for (CodedFrames.Coded frame; (frame = frames.next()) != null; count++) {
                StringBuilder types = new StringBuilder();
                frame.units().forEach(unit -> types.append(unit.bytes().u8(4) & 31));
                assertTrue(types.toString().matches(count == 0 ? "785+" : "6+1+"), types::toString);
            }
        }
        assertEquals(18, count);
    }
}
