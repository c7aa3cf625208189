package quadfield.codec.bits;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import quadfield.codec.StreamException;

class UnitSplitterTest {
    @Property(seed = "1", tries = 500)
    void findsTheSameUnitsHoweverTheStreamIsCut(@ForAll long seed) {
        Random random = new Random(seed);
        byte[] stream = new byte[200];
        for (int i = 0; i < stream.length; i++) {
            stream[i] = (byte) Math.max(0, random.nextInt(6) - 3);
        }
        List<String> found = new ArrayList<>();
        UnitSplitter splitter = new UnitSplitter((data, length) -> found.add(new String(data, 0, length, ISO_8859_1)));
        for (int at = 0; at < stream.length; ) {
            at += splitter.feed(stream, at, Math.min(1 + random.nextInt(7), stream.length - at));
        }
        splitter.finish();

        assertEquals(
                Stream.of(new String(stream, ISO_8859_1).split("\0\0\1", -1))
                        .skip(1)
                        .filter(unit -> !unit.isEmpty())
                        .toList(),
                found);
    }

    @Test
    void refusesAUnitPastTheLimitBeforeAllocatingIt() {
        StreamException refusal =
                assertThrows(StreamException.class, () -> UnitSplitter.withRoom(new byte[0], 256 << 20));

        assertEquals(StreamException.Reason.LIMIT, refusal.reason());
    }
}
