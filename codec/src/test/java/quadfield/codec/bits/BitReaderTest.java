package quadfield.codec.bits;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;

import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.LongRange;
import org.junit.jupiter.api.Test;

public class BitReaderTest {
    /** A reader of a string of ones and zeros. */
    public static BitReader of(String spaced) {
        String bits = spaced.replace(" ", "");
        byte[] data = new byte[bits.length() / 8 + 1 + BitReader.PADDING];
        for (int i = 0; i < bits.length(); i++) {
            data[i / 8] |= (byte) ((bits.charAt(i) - '0') << (7 - i % 8));
        }
        return new BitReader().reset(data, 0, bits.length());
    }

    public static String ue(long value) {
        String digits = Long.toBinaryString(value + 1);
        return "0".repeat(digits.length() - 1) + digits;
    }

    @Property(seed = "1", tries = 300)
    void readsAnyExpGolombCodeAtAnyAlignment(
            @ForAll @LongRange(max = 0xffff_fffeL) long value, @ForAll @IntRange(max = 15) int offset) {
        BitReader in = of("1".repeat(offset) + ue(value) + ue(value));
        in.skip(offset);

        assertEquals(value, Integer.toUnsignedLong(in.ue()));
        assertEquals(value % 2 == 1 ? (value + 1) / 2 : -value / 2, in.se());
        assertFalse(in.hasMore());
    }

    @Test
    void readsFromNoBitsToAWholeInt() {
        BitReader in = of("101 10000000 00000000 00000000 00000001");

        assertEquals(0, in.bits(0));
        assertEquals(5, in.bits(3));
        assertEquals(0x8000_0001, in.bits(32));
    }

    @Test
    void refusesToReadPastTheEnd() {
        assertThrows(SyntaxException.class, () -> of("101").bits(4));
        assertThrows(SyntaxException.class, () -> of("0001 0").ue());
        assertThrows(
                SyntaxException.class, () -> of("0".repeat(32) + "1".repeat(40)).ue());
    }

    @Test
    void namesTheElementThatIsOutOfRange() {
        assertEquals(
                "mb_type cannot be 6",
                assertThrows(SyntaxException.class, () -> of("00111").ue("mb_type", 5))
                        .getMessage());
    }
}
