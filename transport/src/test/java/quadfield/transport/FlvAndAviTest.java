package quadfield.transport;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static quadfield.transport.Build.SETS;
import static quadfield.transport.Build.avcC;
import static quadfield.transport.Build.hex;
import static quadfield.transport.Build.join;

import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Test;
import quadfield.transport.TransportException.Reason;

class FlvAndAviTest {
    private static final byte[] FLV = hex("464c5601 01 00000009 00000000");

    private static byte[] tag(int type, int time, Object... parts) {
        byte[] body = join(parts);
        return join(type << 24 | body.length, Integer.rotateLeft(time, 8), new byte[3], body, 11 + body.length);
    }

    private static byte[] chunk(String id, Object... parts) {
        byte[] body = join(parts);
        return join(id, Integer.reverseBytes(body.length), body, new byte[body.length & 1]);
    }

    @Test
    void enhancedFlvTagsAreRead() throws IOException {
        Demuxed demuxed = Demuxed.of(join(
                FLV,
                tag(9, 0, hex("90"), "avc1", avcC(1)),
                tag(9, 0, hex("d4"), "avc1", "colour"),
                tag(9, 100, hex("91"), "avc1", hex("ffffec 0265a0")),
                tag(9, 1 << 24, hex("a3"), "avc1", hex("0241a1")),
                tag(9, 1 << 24, hex("92"), "avc1")));
        assertEquals(List.of(SETS + "0000000165a0", "0000000141a1"), demuxed.hex());
        assertEquals(List.of(80L, 1L << 24), demuxed.times());
        assertEquals("K-", demuxed.flags());
        assertEquals(List.of(), demuxed.warnings());
    }

    @Test
    void anFlvSeekUsesTheConfigurationInForce() throws IOException {
        byte[] file = join(
                FLV,
                tag(9, 0, hex("17 00 000000"), avcC(1)),
                tag(9, 0, hex("17 01 000000 0265a0")),
                tag(9, 40, hex("17 00 000000 0142001e fd e1 0002 6764 00")),
                tag(9, 40, hex("17 01 000000 000265a1")),
                tag(9, 80, hex("17 01 000000 000265a2")));
        try (Demuxer demuxer = Demuxers.open(Clips.scratch(file), 0)) {
            demuxer.seek(80);
            assertEquals(
                    List.of("000000016764" + "0000000165a2"),
                    Demuxed.rest(demuxer).hex());
            demuxer.seek(0);
            assertEquals(SETS + "0000000165a0", Demuxed.rest(demuxer).hex().get(0));
        }
    }

    @Test
    void flvCarriesMpeg4AndH263() throws IOException {
        byte[] mpeg4 = join(FLV, tag(9, 0, hex("19 00 000000 0000012008")), tag(9, 0, hex("19 01 000000 000001b610")));
        assertEquals(List.of("0000012008000001b610"), Demuxed.of(mpeg4).hex());
        assertEquals(
                List.of("0000800204"),
                Demuxed.of(join(FLV, tag(9, 0, hex("18 0000800204")))).hex());
    }

    @Test
    void encryptedFlvIsNamed() {
        Demuxed.assertRefused(Reason.UNSUPPORTED, "encrypted", join(FLV, tag(0x29, 0, hex("17 01 000000 aa"))));
    }

    @Test
    void openDmlListsAndDroppedFramesKeepTime() throws IOException {
        byte[] header = chunk("strh", "vids", new byte[16], 1 << 24, 30 << 24, 5 << 24);
        byte[] format = chunk("strf", new byte[16], "avc1", new byte[20], avcC(2));
        byte[] first = chunk(
                "LIST",
                "movi",
                chunk("LIST", "rec ", chunk("00dc", hex("000365a0a0")), chunk("00pc", 0)),
                chunk("00dc"));
        byte[] second = chunk("LIST", "movi", chunk("ix00", 0, 0), chunk("JUNK", "x"), chunk("00db", hex("000241a1")));
        byte[] file = join(
                chunk(
                        "RIFF",
                        "AVI ",
                        chunk("LIST", "hdrl", chunk("LIST", "strl", header, format)),
                        first,
                        chunk("idx1")),
                chunk("RIFF", "AVIX", second));
        for (Demuxed demuxed : List.of(Demuxed.of(file), Demuxed.piped(file))) {
            assertEquals(List.of(SETS + "0000000165a0a0", "0000000141a1"), demuxed.hex());
            assertEquals(List.of(5L, 7L), demuxed.times());
            assertEquals("K-", demuxed.flags());
            assertEquals(List.of(), demuxed.warnings());
        }
    }
}
