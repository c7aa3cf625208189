package quadfield.partition.protect;

import static org.junit.jupiter.api.Assertions.assertEquals;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import quadfield.codec.h264.encode.PictureFormat;
import quadfield.codec.h264.picture.Motion;

class HeritageTest {
    @ParameterizedTest
    @CsvSource({"0,0,0", "32,32,64", "16,32,32", "8,8,4", "-999,-999,0", "999,999,64"})
    void anAmountIsInheritedByOverlap(int x, int y, float expected) {
        Heritage heritage = new Heritage(PictureFormat.ofSize(16, 16));
        heritage.bequeath(0, 3, 64);
        heritage.advance();
        assertEquals(expected, heritage.inherited(0, 0, block -> Motion.vector(x, y)));
    }
}
