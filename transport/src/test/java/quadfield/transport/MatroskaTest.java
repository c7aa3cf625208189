package quadfield.transport;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static quadfield.transport.Build.SETS;
import static quadfield.transport.Build.hex;
import static quadfield.transport.Build.join;
import static quadfield.transport.Demuxed.assertRefused;

import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import quadfield.transport.TransportException.Reason;

class MatroskaTest {
    private static final byte[] START = hex("1a45dfa3 80 18538067 ff");

    private static byte[] element(String id, Object... parts) {
        byte[] content = join(parts);
        return join(hex(id), 1 << 28 | content.length, content);
    }

    /** One H.264 track with one-byte lengths, whose frames last 40 ms. */
    private static byte[] tracks(Object... more) {
        byte[] codec = join(element("86", "V_MPEG4/ISO/AVC\0"), element("63a2", Build.avcC(1)));
        return element(
                "1654ae6b", element("ae", hex("d78101 838101"), codec, element("23e383", 40_000_000), join(more)));
    }

    /** A cluster of unknown size. */
    private static byte[] cluster(int time, Object... blocks) {
        return join(hex("1f43b675 01ffffffffffffff"), element("e7", time), join(blocks));
    }

    private static byte[] encoding(Object... parts) {
        return element("6d80", element("6240", parts));
    }

    @ParameterizedTest
    @ValueSource(strings = {"82 02 03 05", "86 02 83 c1", "86 02 4003 6001"})
    void lacedFramesAreSplitAndTimed(String lacing) throws IOException {
        byte[] block = element("a3", hex("81 fff6" + lacing + "0265a0 0441a1a1a1 0141"));
        Demuxed demuxed = Demuxed.piped(join(START, tracks(), cluster(100, block)));
        assertEquals(List.of(SETS + "0000000165a0", "0000000141a1a1a1", "0000000141"), demuxed.hex());
        assertEquals(List.of(90L, 130L, 170L), demuxed.times());
        assertEquals("K--", demuxed.flags());
    }

    @Test
    void fixedLacingAndStrippedHeadersCombine() throws IOException {
        byte[] stripping = encoding(element("5034", element("4254", 3), element("4255", hex("02"))));
        byte[] file = join(START, tracks(stripping), cluster(0, element("a3", hex("81 0000 84 01 65a0 41a1"))));
        assertEquals(
                List.of(SETS + "0000000165a0", "0000000141a1"), Demuxed.of(file).hex());
    }

    @Test
    void blockGroupsAreKeysUnlessTheyRefer() throws IOException {
        byte[] reference = element("fb", -40);
        byte[] key = element("a0", element("a1", hex("81 0000 00 0265a0")), element("9b", 40));
        byte[] after = element("a0", element("a1", hex("81 0028 00 0241a1")), reference);
        byte[] before = element("a0", reference, element("a1", hex("81 0050 00 0241a2")));
        byte[] file = join(START, tracks(), cluster(0, key, after, before), cluster(120, key), element("1c53bb6b"));
        Demuxed demuxed = Demuxed.of(file);
        assertEquals("K--K", demuxed.flags());
        assertEquals(List.of(), demuxed.warnings());
        try (Demuxer demuxer = Demuxers.open(Clips.scratch(file), 0)) {
            demuxer.seek(130);
            assertEquals(List.of(120L), Demuxed.rest(demuxer).times());
        }
    }

    @Test
    void headersMayFollowTheClustersOfAFile() throws IOException {
        byte[] cluster = element("1f43b675", element("e7", 7), element("a3", hex("81 0000 80 0265a0")));
        byte[] roll = element("e0", element("7670", element("7675", Float.floatToIntBits(-90))));
        Demuxed demuxed =
                Demuxed.of(join(START, cluster, element("1549a966", element("2ad7b1", 100_000)), tracks(roll)));
        assertEquals(List.of(7L), demuxed.times());
        assertEquals(new Ratio(1, 10_000), demuxed.track().timeBase());
        assertEquals(90, demuxed.track().rotation());
    }

    @Test
    void encodingsThatCannotBeUndoneAreNamed() {
        assertRefused(Reason.UNSUPPORTED, "encrypted", join(START, tracks(encoding(element("5033", 1)))));
        assertRefused(Reason.UNSUPPORTED, "compression", join(START, tracks(encoding(element("5034")))));
        assertRefused(Reason.LIMIT, "16 MiB", join(START, hex("1654ae6b 01007fffffffffff")));
    }
}
