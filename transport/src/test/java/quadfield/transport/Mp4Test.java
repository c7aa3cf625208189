package quadfield.transport;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static quadfield.transport.Build.SETS;
import static quadfield.transport.Build.avcC;
import static quadfield.transport.Build.hex;
import static quadfield.transport.Build.join;
import static quadfield.transport.Demuxed.assertRefused;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import quadfield.transport.TransportException.Reason;

class Mp4Test {
    private static final byte[] NONE = {};

    /** Six samples of three bytes, under one-byte lengths, with IDR pictures first and fourth. */
    private static final byte[] SIX = hex("0265a0 0241a1 0241a2 0265a3 0241a4 0241a5");

    private static byte[] box(String type, Object... parts) {
        byte[] body = join(parts);
        return join(8 + body.length, type, body);
    }

    private static byte[] entry(String type, byte[] configuration) {
        return box(type, new byte[24], 64 << 16 | 48, new byte[50], box("avcC", configuration));
    }

    /** An index of one track with a timescale of 100, and samples that last 10. */
    private static byte[] moov(byte[] entries, byte[] edits, byte[] extensions, Object... tables) {
        byte[] table = box("stbl", box("stsd", 0, 1, entries), box("stts", 0, 1, 99, 10), join(tables));
        byte[] media = box("mdia", box("mdhd", 0, 0, 0, 100), box("hdlr", 0, 0, "vide"), box("minf", table));
        return box("moov", box("mvhd", 0, 0, 0, 1000), box("trak", box("tkhd", 0, 0, 0, 1), edits, media), extensions);
    }

    /** A file whose samples lie in one chunk. */
    private static byte[] file(byte[] data, byte[] entries, byte[] edits, Object... tables) {
        byte[] chunk = join(box("stsc", 0, 1, 1, 99, 1), box("stco", 0, 1, 8));
        return join(box("mdat", data), moov(entries, edits, NONE, join(tables), chunk));
    }

    private static byte[] edited(Object... edits) {
        byte[] list = box("edts", box("elst", 0, edits.length / 3, join(edits)));
        return file(SIX, entry("avc1", avcC(1)), list, box("stsz", 0, 3, 6), box("stss", 0, 2, 1, 4));
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 4})
    void everyLengthSizeBecomesStartCodes(int size) throws IOException {
        String zeros = "00".repeat(size - 1);
        byte[] sample = hex(zeros + "02 0605" + zeros + "00" + zeros + "03 65aabb");
        byte[] file = file(sample, entry("avc3", avcC(size)), NONE, box("stsz", 0, sample.length, 1));
        assertEquals(
                List.of(SETS + "000000010605" + "0000000165aabb"),
                Demuxed.of(file).hex());
    }

    @Test
    void aLengthThatLooksLikeAStartCodeIsStillALength() throws IOException {
        byte[] file = file(
                hex("00000141" + "65".repeat(0x141) + "00000001 09 1000 00000141 41aa"),
                entry("avc1", avcC(4)),
                NONE,
                box("stsz", 0, 0, 2, 0x145, 13));
        assertEquals(
                List.of(SETS + "00000001" + "65".repeat(0x141), "000000010910000000014141aa"),
                Demuxed.of(file).hex());
    }

    @Test
    void compactSizesOfEveryWidthAgree() throws IOException {
        List<String> expected = Demuxed.of(edited()).hex();
        assertEquals(6, expected.size());
        for (byte[] sizes : List.of(
                box("stz2", 0, 4, 6, hex("333333")),
                box("stz2", 0, 8, 6, hex("03".repeat(6))),
                box("stz2", 0, 16, 6, hex("0003".repeat(6))))) {
            assertEquals(
                    expected,
                    Demuxed.of(file(SIX, entry("avc1", avcC(1)), NONE, sizes)).hex());
        }
    }

    @Test
    void aNewDescriptionBringsItsParameterSetsAlsoAfterASeek() throws IOException {
        byte[] entries = join(entry("avc1", avcC(1)), entry("avc1", hex("0142001e fd e1 0002 6764 00")));
        byte[] tables =
                join(box("stsz", 0, 0, 3, 3, 4, 4), box("stsc", 0, 2, 1, 1, 1, 2, 2, 2), box("stco", 0, 2, 8, 11));
        byte[] file = join(box("mdat", hex("0265a0 000265a1 000265a2")), moov(entries, NONE, NONE, tables));
        assertEquals(
                List.of(SETS + "0000000165a0", "000000016764" + "0000000165a1", "0000000165a2"),
                Demuxed.of(file).hex());
        try (Demuxer demuxer = Demuxers.open(Clips.scratch(file), 0)) {
            demuxer.seek(20);
            assertEquals(
                    List.of("000000016764" + "0000000165a2"),
                    Demuxed.rest(demuxer).hex());
        }
    }

    @Test
    void offsetsPassFourGibibytes() throws IOException {
        long far = 5L << 30;
        byte[] tables = join(box("stsz", 0, 3, 6), box("stsc", 0, 1, 1, 6, 1), box("co64", 0, 1, far));
        Path path = Clips.scratch(join(1, "mdat", far + SIX.length));
        try (RandomAccessFile sparse = new RandomAccessFile(path.toFile(), "rw")) {
            sparse.seek(far);
            sparse.write(join(SIX, moov(entry("avc1", avcC(1)), NONE, NONE, tables)));
        }
        List<String> packets = Demuxed.of(path).hex();
        assertEquals(Demuxed.of(edited()).hex(), packets);
    }

    @Test
    void editsDelayTrimAndReorder() throws IOException {
        byte[] file = edited(500, -1, 1 << 16, 200, 40, 1 << 16, 100, 10, 1 << 16);
        Demuxed demuxed = Demuxed.of(file);
        assertEquals("H--S-", demuxed.flags());
        assertEquals(List.of(40L, 50L, 60L, 60L, 70L), demuxed.times());
        assertEquals(List.of(50L, 60L, 70L), demuxed.shownTimes());
        assertEquals(3, demuxed.track().frameCount());
        try (Demuxer demuxer = Demuxers.open(Clips.scratch(file), 0)) {
            demuxer.seek(demuxer.timeOfFrame(1));
            assertEquals(5, Demuxed.rest(demuxer).packets().size());
            demuxer.seek(demuxer.timeOfFrame(2));
            assertEquals(List.of(60L, 70L), Demuxed.rest(demuxer).times());
        }
    }

    @Test
    void anEditWithoutLengthOrFramesHidesNothingAfterItsStart() throws IOException {
        assertEquals("HH-K--", Demuxed.of(edited(0, 20, 1 << 16)).flags());
        Demuxed beyond = Demuxed.of(edited(100, 9000, 1 << 16));
        assertEquals("K--K--", beyond.flags());
        assertTrue(beyond.warned("edit list"));
    }

    @Test
    void fragmentsTakeDefaultsAndContinueTime() throws IOException {
        byte[] extensions = box("mvex", box("trex", 0, 1, 1, 10, 3, 0x10000), box("trex", 0, 2, 1, 1, 2, 0));
        // Another track comes first; ours has no base, so its two runs follow that track's data.
        byte[] other = box("traf", box("tfhd", 0, 2), box("trun", 1, 2, 120));
        byte[] ours = box("traf", box("tfhd", 0, 1), box("trun", 4, 2, 0), box("trun", 0, 1));
        byte[] first = join(box("moof", other, ours), box("mdat", 0, Arrays.copyOf(SIX, 9)));
        byte[] second = join(
                box("moof", box("traf", box("tfhd", 0x20008, 1, 7), box("trun", 0x01000801, 2, 72, 5, -5))),
                box("mdat", hex("0241a3 0241a4")));
        byte[] third = join(
                box(
                        "moof",
                        box("traf", box("tfhd", 0x20020, 1, 0), box("tfdt", 1 << 24, 1L << 40), box("trun", 1, 1, 84))),
                box("mdat", hex("0265a5")));
        byte[] file = join(moov(entry("avc1", avcC(1)), NONE, extensions), first, second, third);
        for (Demuxed demuxed : List.of(Demuxed.of(file), Demuxed.piped(file))) {
            long start = demuxed.times().get(0);
            assertEquals(
                    List.of(0L, 10L, 20L, 35L, 32L, 1L << 40),
                    demuxed.times().stream().map(t -> t - start).toList());
            assertEquals("K----K", demuxed.flags());
            assertEquals(
                    SETS + "0000000165a0 0000000141a1 0000000141a2 0000000141a3 0000000141a4 0000000165a5",
                    String.join(" ", demuxed.hex()));
        }
    }

    @Test
    void aHugePictureComesInPieces() throws IOException {
        byte[] first = new byte[Container.PIECE - 6];
        Arrays.fill(first, (byte) 0x65);
        byte[] sample = join(first.length, first, 2, hex("65aa"));
        Demuxed demuxed = Demuxed.of(file(sample, entry("avc1", avcC(4)), NONE, box("stsz", 0, sample.length, 1)));
        assertEquals(List.of(0L, Packet.NO_TIMESTAMP), demuxed.times());
        assertEquals(
                List.of(false, true),
                demuxed.packets().stream().map(Demuxed.Item::ends).toList());
        assertArrayEquals(join(hex(SETS), 1, first, 1, hex("65aa")), demuxed.stream());
    }

    @Test
    void vastClaimsAreRefusedOrCutToTheFile() throws IOException {
        byte[] entry = entry("avc1", avcC(1));
        assertRefused(Reason.LIMIT, "samples", file(SIX, entry, NONE, box("stsz", 0, 1, -1)));
        assertTrue(Demuxed.of(file(SIX, entry, NONE, box("stsz", 0, -16, 1))).warned("truncated"));
        byte[] endless = box("moof", box("traf", box("tfhd", 0x10, 1, 1), box("trun", 0, -1)));
        assertRefused(Reason.MALFORMED, "more frames", join(moov(entry, NONE, box("mvex", 0)), endless));
        byte[] nested = NONE;
        for (int depth = 0; depth < 2000; depth++) {
            nested = box("trak", nested);
        }
        assertRefused(Reason.NOT_VIDEO, "no video track", box("moov", nested));
    }
}
