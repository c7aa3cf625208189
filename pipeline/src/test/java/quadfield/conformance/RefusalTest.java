package quadfield.conformance;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.Arrays;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import quadfield.Frame;
import quadfield.UnsupportedVideoException;
import quadfield.VideoReader;

class RefusalTest {
    @ParameterizedTest
    @ValueSource(ints = {3, 4, 8, 9})
    void switchingSlicesAreNamedAfterTheFramesBeforeThem(int sliceType) throws IOException {
        ByteArrayOutputStream stream = new ByteArrayOutputStream();
        // Extended profile, one macroblock.
        new Bits(3, 7)
                .u(8, 88)
                .u(8, 0)
                .u(8, 30)
                .ue(0)
                .ue(0)
                .ue(2)
                .ue(1)
                .flag(false)
                .ue(0)
                .ue(0)
                .u(4, 0b1100)
                .writeTo(stream);
        new Bits(3, 8)
                .ue(0)
                .ue(0)
                .u(2, 0)
                .ue(0)
                .ue(0)
                .ue(0)
                .u(3, 0)
                .se(0)
                .se(0)
                .se(0)
                .u(3, 0)
                .writeTo(stream);
        Bits pcm = new Bits(3, 5)
                .ue(0)
                .ue(7)
                .ue(0)
                .u(4, 0)
                .ue(0)
                .u(2, 0)
                .se(0)
                .ue(25)
                .align();
        for (int i = 0; i < 384; i++) {
            pcm.u(8, 77);
        }
        pcm.writeTo(stream);
        new Bits(2, 1).ue(0).ue(sliceType).ue(0).u(4, 1).u(16, 0x0ff0).writeTo(stream);

        try (VideoReader reader = VideoReader.open(new ByteArrayInputStream(stream.toByteArray()));
                Frame first = reader.read()) {
            byte[] expected = new byte[384];
            Arrays.fill(expected, (byte) 77);
            assertEquals(-1, Arrays.mismatch(expected, first.toYuv()));
            assertTrue(assertThrows(UnsupportedVideoException.class, reader::read)
                    .getMessage()
                    .contains("SP and SI slices"));
        }
    }
}
