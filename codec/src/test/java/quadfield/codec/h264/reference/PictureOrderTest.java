package quadfield.codec.h264.reference;

import static org.junit.jupiter.api.Assertions.assertEquals;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import quadfield.codec.bits.BitReaderTest;
import quadfield.codec.h264.syntax.PictureId;
import quadfield.codec.h264.syntax.Sps;
import quadfield.codec.h264.syntax.Structure;

/** Picture order counts of type 0, against the values of H.264 8.2.1.1. */
class PictureOrderTest {
    private static final int MAX_LSB = 64;

    /** Baseline, one macroblock, with six bits of {@code pic_order_cnt_lsb}. */
    private static final Sps SPS =
            Sps.parse(BitReaderTest.of("01000010 00000000 00011110 1 1 1 011 010 0 1 1 1 1 0 0 1"));

    private final PictureOrder order = new PictureOrder();

    @ParameterizedTest
    @CsvSource({"31, 0, 0", "32, 0, 64", "0, 32, 32", "0, 33, -31"})
    void halfTheRangeAwayCountsAsLater(int previousLsb, int lsb, int expected) {
        count(previousLsb, true);
        assertEquals(expected, count(lsb, true));
    }

    /** FFmpeg counts on from the old lsb, and so shows a frame late when that is half the range above the next. */
    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void operationFiveForgetsItsOwnLsb(boolean nextIsReference) {
        for (int lsb = 0; lsb < MAX_LSB; lsb++) {
            count(lsb, true);
            order.restartAtCurrent();
            assertEquals(4, count(4, nextIsReference), "after " + lsb);
            assertEquals(8, count(8, true), "after " + lsb);
        }
    }

    private int count(int lsb, boolean reference) {
        order.derive(SPS, new PictureId(0, Structure.FRAME, reference, -1, lsb, 0));
        return order.top - order.zero();
    }
}
