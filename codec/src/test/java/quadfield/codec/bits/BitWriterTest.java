package quadfield.codec.bits;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class BitWriterTest {
    @Property(tries = 50, seed = "1")
    void theReaderGetsBackWhatWasWrittenAndNotTakenBack(@ForAll long seed) {
        Random random = new Random(seed);
        int[] values =
                random.ints(300).map(value -> value >> 2 >> random.nextInt(30)).toArray();
        BitWriter out = new BitWriter();
        for (int value : values) {
            int start = out.position();
            out.bits(-1, 32).rewind(start).se(value).ue(Math.abs(value));
            assertEquals(BitWriter.seLength(value) + BitWriter.ueLength(Math.abs(value)), out.position() - start);
            out.bits(value, value & 31);
        }
        byte[] data = Arrays.copyOf(out.data(), out.data().length + BitReader.PADDING);
        BitReader in = new BitReader().reset(data, 0, out.position());
        for (int value : values) {
            assertEquals(value, in.se());
            assertEquals(Math.abs(value), in.ue());
            assertEquals(value & ((1 << (value & 31)) - 1), in.bits(value & 31));
        }
    }
}
