package quadfield.transport.channel;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.Charset;
import java.util.BitSet;
import java.util.HexFormat;
import java.util.List;
import java.util.SplittableRandom;
import java.util.StringJoiner;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.ByteRange;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import quadfield.transport.VideoCodec;

class ChannelTest {
    @ParameterizedTest
    @CsvSource({"0.05, 1, 1.0526", "0.1, 3, 3", "0.5, 10, 10"})
    void losesItsShareInRunsOfItsLength(double share, double burst, double expectedRun) {
        Losing losing = Losing.inBursts(share, burst, new SplittableRandom(1));
        int packets = 400_000;
        double lost = 0;
        int runs = 0;
        boolean before = false;
        for (int i = 0; i < packets; i++) {
            boolean now = losing.next();
            lost += now ? 1 : 0;
            runs += now && !before ? 1 : 0;
            before = now;
        }
        assertEquals(share, lost / packets, share * 0.04);
        assertEquals(expectedRun, lost / runs, expectedRun * 0.03);
    }

    @Test
    void refusesRunsTooShortForTheShare() {
        var refusal =
                assertThrows(IllegalArgumentException.class, () -> Losing.inBursts(0.8, 2, new SplittableRandom(1)));
        assertTrue(refusal.getMessage().contains("at least 4"), refusal.getMessage());
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 1e-3, 0.5, 1})
    void flipsItsShareOfBitsAndNoneOutsideThePayload(double rate) {
        BitErrors errors = new BitErrors(rate, new SplittableRandom(2));
        long flipped = 0;
        for (int i = 0; i < 5000; i++) {
            byte[] packet = new byte[104];
            long count = errors.apply(packet, 3, 103);
            assertEquals(count, BitSet.valueOf(packet).get(24, 824).cardinality());
            assertEquals(count, BitSet.valueOf(packet).cardinality());
            flipped += count;
        }
        assertEquals(rate, (double) flipped / 4e6, rate * 0.05);
    }

    @ParameterizedTest
    @CsvSource({
        "NOTHING,                   false, 10,   -+-+-+-+-",
        "HEADERS,                   false, 10,   +-+-++-+-",
        "HEADERS,                   true,  10,   +--+++---",
        "HEADERS_AND_FIRST_PICTURE, true,  10,   +++--++++"
    })
    void sparesWhatItIsTold(Channel.Spared spared, boolean whole, String trace, String expected) throws IOException {
        Channel channel =
                new Channel(play(trace.getBytes(UTF_8)), new BitErrors(0, new SplittableRandom(1)), whole, spared);
        StringBuilder arrived = new StringBuilder();
        for (char cargo : "HSRSRHSRR".toCharArray()) {
            arrived.append(
                    channel.send(List.of(Cargo.values()).get("HSR".indexOf(cargo)), new byte[1], 0, 1) ? '+' : '-');
        }
        assertEquals(expected, arrived.toString());
        assertEquals(3, channel.pictures());
        assertEquals(whole ? (spared == Channel.Spared.HEADERS ? 2 : 1) : 0, channel.lostPictures());
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "00101",
                "0 0 1\t0\u00a01\r\n",
                "\uFEFF0\r0\r1\r\r0\r1",
                "0,0,1;0,1,,\n",
                "# 1 is lost\n\"0\"\n\"0\"\n101 # the 3rd"
            })
    void readsATraceHoweverItIsSaved(String text) throws IOException {
        for (String charset : List.of("UTF-8", "UTF-16", "UTF-16LE", "UTF-16BE", "x-UTF-16LE-BOM")) {
            Losing losing = play(text.getBytes(Charset.forName(charset)));
            StringBuilder played = new StringBuilder();
            for (int i = 0; i < 10; i++) {
                played.append(losing.next() ? 1 : 0);
            }
            assertEquals("0010100101", played.toString(), charset);
        }
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "0 1/3 17|line 2 of the loss trace has '3'",
                "1, 10, 11|has '10'",
                "lost/0|has 'lost'",
                "/# 1|no 0 or 1"
            })
    void refusesWhatIsNoTrace(String text, String cause) {
        IOException refusal = assertThrows(
                IOException.class, () -> play(text.replace('/', '\n').getBytes(UTF_8)));
        assertTrue(refusal.getMessage().contains(cause), refusal.getMessage());
    }

    @ParameterizedTest
    @CsvSource({
        // Slices at macroblocks 1, 0, 0 and 1: the first picture has them in arbitrary order.
        "H264,  H:000000016742 S:0000016540 R:0000016580 S:000000014180 R:0000014140 R:0000010380",
        "MPEG4, H:00000120ff H:0000c1 S:000001b61000 R:000080 R:000002ff S:000001b650",
        "H263,  S:00008002000001 R:000084ff S:000083ff"
    })
    void cutsEachCodecAtItsPackets(VideoCodec codec, String packets) throws IOException {
        StringJoiner found = new StringJoiner(" ");
        Packetizer packetizer = new Packetizer(
                codec,
                (cargo, data, payload, length) ->
                        found.add("HSR".charAt(List.of(Cargo.values()).indexOf(cargo)) + ":"
                                + HexFormat.of().formatHex(data, 0, length)));
        byte[] stream = HexFormat.of().parseHex(packets.replaceAll(" ?.:", ""));
        packetizer.feed(stream, 0, stream.length);
        packetizer.finish();
        assertEquals(packets, found.toString());
    }

    @Property(seed = "1", tries = 200)
    void packetsAddUpToTheStream(
            @ForAll @ByteRange(min = -1, max = 2) byte[] stream, @ForAll @IntRange(max = 2) int codec)
            throws IOException {
        ByteArrayOutputStream joined = new ByteArrayOutputStream();
        Packetizer packetizer = new Packetizer(
                List.of(VideoCodec.values()).get(codec),
                (cargo, data, payload, length) -> joined.write(data, 0, length));
        for (int i = 0; i < stream.length; i++) {
            packetizer.feed(stream, i, 1);
        }
        packetizer.finish();
        assertArrayEquals(stream, joined.toByteArray());
    }

    private static Losing play(byte[] text) throws IOException {
        return LossTrace.read(new ByteArrayInputStream(text)).play();
    }
}
