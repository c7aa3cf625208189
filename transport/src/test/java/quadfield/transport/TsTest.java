package quadfield.transport;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static quadfield.transport.Build.hex;
import static quadfield.transport.Build.join;

import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import quadfield.transport.TransportException.Reason;

class TsTest {
    private final List<byte[]> packets = new ArrayList<>();
    private Demuxed whole;

    @BeforeEach
    void split() throws IOException {
        byte[] content = Clips.bytes("plain.ts");
        whole = Demuxed.of(content);
        for (int at = 0; at < content.length; at += 188) {
            packets.add(Arrays.copyOfRange(content, at, at + 188));
        }
    }

    private static boolean isVideo(byte[] packet) {
        return TsGrid.pid(new Bytes(packet)) == 0x100;
    }

    /** The index of a video packet in the middle of the first picture. */
    private int inFirstPicture() {
        return IntStream.range(0, packets.size())
                .filter(i -> isVideo(packets.get(i)))
                .toArray()[6];
    }

    private Demuxed demux() throws IOException {
        return Demuxed.of(join(packets.toArray()));
    }

    @Test
    void framesBeforeLateTablesAreKept() throws IOException {
        List<byte[]> tables = packets.stream().filter(p -> !isVideo(p)).toList();
        packets.removeIf(p -> !isVideo(p));
        assertEquals(whole.packets(), demux().packets(), "with no tables at all");
        packets.addAll(tables);
        assertEquals(whole.packets(), Demuxed.piped(join(packets.toArray())).packets());
    }

    @Test
    void aContinuityGapSplitsThePictureAndIsPassedOn() throws IOException {
        packets.remove(inFirstPicture());
        Demuxed demuxed = demux();
        assertEquals("KL" + whole.flags().substring(1), demuxed.flags());
        assertFalse(demuxed.packets().get(0).ends());
        assertEquals(Packet.NO_TIMESTAMP, demuxed.times().get(1));
        assertEquals(whole.stream().length - 184, demuxed.stream().length);
        assertTrue(demuxed.warned("missing"));
    }

    @Test
    void aPacketMarkedAsWrongIsLost() throws IOException {
        packets.get(inFirstPicture())[1] |= (byte) 0x80;
        assertTrue(demux().flags().startsWith("KL"));
    }

    @Test
    void aRepeatedPacketIsDropped() throws IOException {
        packets.add(inFirstPicture(), packets.get(inFirstPicture()));
        assertEquals(whole, demux());
    }

    @Test
    void junkAndParityBytesArePassedOver() throws IOException {
        packets.replaceAll(packet -> Arrays.copyOf(packet, 204));
        packets.add(40, join("junk with a G in it"));
        packets.add(0, new byte[777]);
        assertEquals(whole.packets(), demux().packets());
    }

    @Test
    void aPesHeaderMaySpanPackets() throws IOException {
        byte[] first = join(hex("47410030 b1 00"), hex("ff".repeat(176)), hex("000001e0 0000"));
        byte[] second = join(hex("47010031 a9 00"), hex("ff".repeat(168)), hex("8080 05 2100010015 0000000165a0"));
        packets.removeIf(TsTest::isVideo);
        packets.addAll(List.of(first, second));
        assertEquals(List.of(10L), demux().times());
        assertEquals(List.of("0000000165a0"), demux().hex());
    }

    @Test
    void theVideoIsFollowedToANewPid() throws IOException {
        packets.add(Files.readAllBytes(Clips.make("moved.ts", "-i @plain.mp4 -c copy -mpegts_start_pid 0x200")));
        assertArrayEquals(join(whole.stream(), whole.stream()), demux().stream());
    }

    @Test
    void scramblingIsNamed() {
        packets.stream().filter(TsTest::isVideo).forEach(packet -> packet[3] |= (byte) 0x80);
        Demuxed.assertRefused(Reason.UNSUPPORTED, "encrypted", join(packets.toArray()));
    }
}
