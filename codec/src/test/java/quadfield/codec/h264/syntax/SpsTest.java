package quadfield.codec.h264.syntax;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static quadfield.codec.bits.BitReaderTest.ue;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import quadfield.codec.SequenceFormat;
import quadfield.codec.StreamException;
import quadfield.codec.bits.BitReaderTest;
import quadfield.codec.bits.SyntaxException;

class SpsTest {
    private static final String NO_CROP_NO_VUI = "0 0";

    /** High 4:4:4 Predictive at level 4, with four references. */
    private static Sps parse(int chromaFormat, int depth, int bypass, int columns, int rows, String tail) {
        return Sps.parse(BitReaderTest.of("11110100 00000000 00101000 1" + ue(chromaFormat)
                + (chromaFormat == 3 ? "0" : "") + ue(depth - 8) + ue(depth - 8) + bypass + "0 1 1 1" + ue(4) + "0"
                + ue(columns - 1) + ue(rows - 1) + "1 1" + tail));
    }

    @Test
    void cropsInChromaSamplesUnlessMonochrome() {
        String crop = "1" + ue(1) + ue(2) + ue(0) + ue(4) + "0";
        SequenceFormat colour = parse(1, 8, 0, 120, 68, crop).format();
        SequenceFormat grey = parse(0, 8, 0, 120, 68, crop).format();

        assertEquals(List.of(2, 1914, 1080), List.of(colour.left(), colour.width(), colour.height()));
        assertEquals(List.of(1, 1917, 1084), List.of(grey.left(), grey.width(), grey.height()));
        assertThrows(SyntaxException.class, () -> parse(1, 8, 0, 1, 1, "1" + ue(4) + ue(4) + "1 1 0"));
    }

    @Test
    void reordersAsFarAsTheLevelAllowsUnlessTheVuiSays() {
        assertEquals(4, parse(1, 8, 0, 120, 68, NO_CROP_NO_VUI).format().reorderDepth());
        assertEquals(9, parse(1, 8, 0, 80, 45, NO_CROP_NO_VUI).format().reorderDepth());
        assertEquals(
                2,
                parse(1, 8, 0, 80, 45, "0 1 00000000 1 1 1111" + ue(2) + ue(4))
                        .format()
                        .reorderDepth());
    }

    @Test
    void keepsWhatAVuiSaidBeforeItWasCutShort() {
        SequenceFormat format =
                parse(1, 8, 0, 11, 9, "0 1 1 00000010 0 0 0 1 0000").format();

        assertEquals(List.of(12, 11), List.of(format.aspectWidth(), format.aspectHeight()));
        assertEquals(0, format.rateNumerator());
    }

    @ParameterizedTest
    @CsvSource({
        "1, 10, 0, 11, 9, UNSUPPORTED, 10-bit",
        "2, 8, 0, 11, 9, UNSUPPORTED, 4:2:2",
        "3, 8, 0, 11, 9, UNSUPPORTED, 4:4:4 H.264",
        "1, 8, 1, 11, 9, UNSUPPORTED, lossless",
        "1, 8, 0, 512, 273, LIMIT, 8192x4368",
        "1, 8, 0, 65536, 65536, LIMIT, 1048576x1048576"
    })
    void namesWhatItCannotDecode(
            int chroma, int depth, int bypass, int columns, int rows, StreamException.Reason reason, String named) {
        StreamException refusal = assertThrows(
                StreamException.class, parse(chroma, depth, bypass, columns, rows, NO_CROP_NO_VUI)::requireDecodable);

        assertEquals(reason, refusal.reason());
        assertTrue(refusal.getMessage().contains(named), refusal.getMessage());
    }
}
