package quadfield.transport.capture;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import quadfield.transport.Demuxer;
import quadfield.transport.Demuxers;
import quadfield.transport.Packet;
import quadfield.transport.TransportException;

/** Captures built by hand. */
class CaptureTest {
    private static final HexFormat HEX = HexFormat.of();
    private static final String PICTURES = "|6742|68ce|6588|4188|4199";

    private static String rtp(int type, int ssrc, int sequence, String payload) {
        return "80%02x%04x%08x%08x%s".formatted(128 + type, sequence, 3000 * sequence, ssrc, payload);
    }

    private static List<String> video(int ssrc) {
        return List.of(
                rtp(96, ssrc, 1, "7800026742000268ce00026588"), rtp(96, ssrc, 2, "4188"), rtp(96, ssrc, 3, "4199"));
    }

    private static String ip(int version, int protocol, String body) {
        return version == 4
                ? "4500%04x0000400040%02x00007f0000017f000001%s".formatted(20 + body.length() / 2, protocol, body)
                : "60000000%04x%02x40%032x%032x%s".formatted(body.length() / 2, protocol, 1, 1, body);
    }

    private static String udp(int version, int port, String payload) {
        return ip(version, 17, "1000%04x%04x0000%s".formatted(port, 8 + payload.length() / 2, payload));
    }

    private static byte[] pcap(ByteOrder order, int linkType, List<String> frames) {
        ByteBuffer out = ByteBuffer.allocate(1 << 16).order(order);
        out.putInt(0xA1B2C3D4)
                .putShort((short) 2)
                .putShort((short) 4)
                .putLong(0)
                .putInt(65535)
                .putInt(linkType);
        for (String frame : frames) {
            out.putLong(0).putInt(frame.length() / 2).putInt(frame.length() / 2).put(HEX.parseHex(frame));
        }
        return Arrays.copyOf(out.array(), out.position());
    }

    private static byte[] pcapng(ByteOrder order, int linkType, List<String> frames) {
        ByteBuffer out = ByteBuffer.allocate(1 << 16).order(order);
        out.putInt(0x0A0D0D0A)
                .putInt(28)
                .putInt(0x1A2B3C4D)
                .putShort((short) 1)
                .putShort((short) 0)
                .putLong(-1)
                .putInt(28);
        out.putInt(1)
                .putInt(20)
                .putShort((short) linkType)
                .putShort((short) 0)
                .putInt(0)
                .putInt(20);
        out.putInt(0xBAD).putInt(12).putInt(12);
        for (String frame : frames) {
            byte[] padded = Arrays.copyOf(HEX.parseHex(frame), (frame.length() / 2 + 3) & -4);
            out.putInt(6)
                    .putInt(32 + padded.length)
                    .putInt(0)
                    .putLong(0)
                    .putInt(frame.length() / 2)
                    .putInt(frame.length() / 2);
            out.put(padded).putInt(32 + padded.length);
        }
        return Arrays.copyOf(out.array(), out.position());
    }

    private static byte[] raw(List<String> frames) {
        return pcap(ByteOrder.LITTLE_ENDIAN, 101, frames);
    }

    private static CaptureDemuxer open(byte[] file, int track) throws IOException {
        return (CaptureDemuxer) Demuxers.open(new ByteArrayInputStream(file), track);
    }

    private static String read(Demuxer demuxer) throws IOException {
        StringBuilder bytes = new StringBuilder();
        for (Packet packet; (packet = demuxer.read()) != null; ) {
            bytes.append(HEX.formatHex(packet.data()).replace("00000001", "|"));
        }
        return bytes.toString();
    }

    @ParameterizedTest
    @CsvSource({
        "0,4,02000000",
        "1,4,0000000000000000000000000800",
        "1,6,00000000000000000000000088a800018100000286dd",
        "101,6,''",
        "113,4,00000000000000000000000000000800",
        "276,6,86dd000000000000000000000000000000000000"
    })
    void everyLinkLayerIsReadInEveryFileFormat(int linkType, int version, String header) throws IOException {
        // Ethernet pads short frames.
        List<String> frames = video(1).stream()
                .map(packet -> header + udp(version, 5000, packet) + "00ff")
                .toList();
        for (ByteOrder order : List.of(ByteOrder.BIG_ENDIAN, ByteOrder.LITTLE_ENDIAN)) {
            assertEquals(PICTURES, read(open(pcap(order, linkType, frames), -1)));
            assertEquals(PICTURES, read(open(pcapng(order, linkType, frames), -1)));
        }
    }

    @Test
    void streamsOnOnePortAreListedAndChosen() throws IOException {
        List<String> frames = new ArrayList<>(List.of(udp(4, 53, "8123010000010000000000000141")));
        for (int i = 0; i < 30; i++) {
            frames.add(udp(4, 5000, rtp(0, 7, i, "ffff")));
            frames.add(udp(4, 5000, rtp(96, 8, i, "6742")));
            frames.add(udp(4, 5000, rtp(96, 9, i < 5 ? i : i + 2, "674d")));
            frames.add(udp(4, 5002, rtp(98, 10, i, i % 2 == 0 ? "000001b610" : "000001b650")));
        }
        List<String> listed = open(raw(frames), -1).streams().stream()
                .map(each -> each.format().encoding() + " " + each.track() + " " + each.packets() + " " + each.lost())
                .toList();
        assertEquals(List.of("PCMU -1 30 0", "H264 0 30 0", "H264 1 30 2", "MP4V-ES 2 30 0"), listed);
        assertEquals("|6742".repeat(30), read(open(raw(frames), -1)));
        assertEquals("|674d".repeat(30), read(open(raw(frames), 1)));
        assertEquals("000001b610000001b650".repeat(15), read(open(raw(frames), 2)));
    }

    @Test
    void aChangedSourceIsFollowed() throws IOException {
        List<String> packets = new ArrayList<>(video(1));
        packets.addAll(video(2));
        assertEquals(
                PICTURES + PICTURES,
                read(open(raw(packets.stream().map(each -> udp(4, 5000, each)).toList()), -1)));
    }

    @Test
    void anRtspConnectionGivesItsParameterSetsAndItsPackets() throws IOException {
        String reply = """
                RTSP/1.0 200 OK

                v=0
                m=video 0 RTP/AVP 96
                a=rtpmap:96 H264/90000
                a=fmtp:96 sprop-parameter-sets=Z0I=,aM4=
                """;
        List<String> parts = new ArrayList<>(List.of(HEX.formatHex(reply.getBytes(US_ASCII))));
        String frames = "2400000e" + rtp(96, 1, 1, "6588") + "2400000e" + rtp(96, 1, 2, "4188") + "2400000e"
                + rtp(96, 1, 3, "4199");
        parts.addAll(List.of(frames.split("(?<=\\G.{14})", -1)));
        List<String> segments = new ArrayList<>();
        int sequence = -20;
        for (String part : parts) {
            segments.add(ip(4, 6, "022a1000%08x000000005010000000000000%s".formatted(sequence, part)));
            sequence += part.length() / 2;
        }
        Collections.swap(segments, 2, 4);
        segments.add(6, segments.get(1));
        assertEquals(PICTURES, read(open(raw(segments), -1)));
    }

    @Test
    void aTruncatedCaptureGivesWhatItHasAndAWarning() throws IOException {
        byte[] file = raw(video(1).stream().map(each -> udp(4, 5000, each)).toList());
        Demuxer demuxer = open(Arrays.copyOf(file, file.length - 3), -1);
        assertEquals("|6742|68ce|6588|4188", read(demuxer));
        assertTrue(demuxer.takeWarnings().get(0).contains("truncated"));
    }

    @Test
    void refusalsSayWhatTheCaptureHolds() {
        List<String> audio = List.of(udp(4, 5000, rtp(8, 1, 1, "d5")), udp(4, 5000, rtp(8, 1, 2, "d5")));
        assertTrue(refusal(raw(audio)).contains("PCMA to port 5000"));
        assertTrue(refusal(raw(List.of())).contains("no RTP stream"));
        assertTrue(refusal(pcap(ByteOrder.BIG_ENDIAN, 127, audio)).contains("link type, 127"));
    }

    private static String refusal(byte[] file) {
        return assertThrows(TransportException.class, () -> open(file, -1)).getMessage();
    }

    @Property(seed = "1", tries = 2000)
    void damageGivesNoMoreThanWasThereOrAClearRefusal(@ForAll long seed, @ForAll boolean blocks) throws IOException {
        Random random = new Random(seed);
        List<String> frames = video(1).stream()
                .map(each -> udp(random.nextBoolean() ? 4 : 6, 5000, each))
                .toList();
        byte[] file = blocks ? pcapng(ByteOrder.BIG_ENDIAN, 101, frames) : raw(frames);
        for (int i = 0; i < 4; i++) {
            file[12 + random.nextInt(file.length - 12)] = (byte) random.nextInt();
        }
        try {
            assertTrue(read(open(file, -1)).length() < 2 * file.length);
        } catch (TransportException e) {
            assertTrue(e.getMessage().matches(".*(capture|RTP).*"), e.getMessage());
        }
    }
}
