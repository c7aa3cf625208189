package quadfield.transport.rtp;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static quadfield.transport.rtp.Bench.hex;
import static quadfield.transport.rtp.Bench.packet;

import java.io.ByteArrayOutputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import quadfield.transport.Bytes;
import quadfield.transport.Packet;
import quadfield.transport.TransportException;
import quadfield.transport.VideoCodec;
import quadfield.transport.channel.Cargo;
import quadfield.transport.rtp.RtpWriter.Part;

/** The formats: RTP's header, the payloads and SDP. */
class PayloadTest {
    @Test
    void sourcesExtensionAndPaddingAreTakenOff() {
        RtpPacket packet = RtpPacket.parse(hex("b1e0 fffe 00000005 00000007 aaaaaaaa bede0001 bbbbbbbb 4188 000003"));
        assertEquals(
                List.of(96, true, 65534, 5, 7),
                List.of(packet.payloadType(), packet.marker(), packet.sequence(), packet.timestamp(), packet.ssrc()));
        assertArrayEquals(hex("4188").array, packet.payload().copy().array);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "",
                "8060 0001 00000005 000000",
                "4060 0001 00000005 00000007 41",
                "8260 0001 00000005 00000007 aaaaaaaa",
                "9060 0001 00000005 00000007 bedeffff 41",
                "a060 0001 00000005 00000007 4103",
                "a060 0001 00000005 00000007 4100",
                "80c8 0001 00000005 00000007"
            })
    void malformedHeadersAreRefused(String datagram) {
        assertNull(RtpPacket.parse(hex(datagram)));
    }

    @Test
    void aKeyPictureLeavesWithItsLastPacket() {
        Bench bench = new Bench();
        bench.accept(packet(1, 1, 9, false, "78 0002 6742 0002 68ce"));
        bench.accept(packet(1, 2, 9, false, "7c85 88aa"));
        bench.accept(packet(1, 3, 9, false, "7c05 bb"));
        assertEquals(List.of(), bench.take());
        bench.accept(packet(1, 4, 9, true, "7c45 cc"));
        assertEquals(List.of("@0|6742|68ce|6588aabbcc."), bench.take());
    }

    @Test
    void aBrokenUnitKeepsItsStartAndALostStartKeepsItsTime() {
        Bench bench = new Bench();
        bench.accept(packet(1, 1, 0, false, "5c81 88aa"));
        bench.accept(packet(1, 3, 0, false, "5c41 cc"));
        bench.accept(packet(1, 4, 0, true, "4111"));
        bench.accept(packet(1, 6, 3000, true, "5c41 dd"));
        bench.accept(packet(1, 7, 6000, true, "58 0002 4188 0009 41"));
        assertEquals(List.of("@0|4188aa", "!|4111.", "!@3000.", "!@6000|4188", "!."), bench.finish());
    }

    @Test
    void picturesEndByTimestampWhereMarkersAreMissingOrWrong() {
        Bench bench = new Bench();
        int sequence = 0;
        for (int time = 0; time < 3; time++) {
            bench.accept(packet(1, sequence++, time, time > 0, "4188"));
            bench.accept(packet(1, sequence++, time, time > 0, "4111"));
        }
        assertEquals(List.of("@0|4188|4111.", "@1|4188.", "@1|4111.", "@2|4188|4111."), bench.finish());
    }

    @Property(seed = "1", tries = 200)
    void whatIsPackedIsUnpacked(
            @ForAll boolean h264, @ForAll @IntRange(min = 32, max = 300) int size, @ForAll long seed) {
        Random random = new Random(seed);
        VideoCodec codec = h264 ? VideoCodec.H264 : VideoCodec.MPEG4;
        ByteArrayOutputStream stream = new ByteArrayOutputStream();
        List<Part> units = new ArrayList<>();
        for (int i = 0; i < 12; i++) {
            byte[] unit = new byte[5 + random.nextInt(random.nextBoolean() ? 20 : 700)];
            Arrays.fill(unit, 4, unit.length, (byte) (1 + random.nextInt(23)));
            unit[3] = 1;
            stream.writeBytes(unit);
            units.add(new Part(List.of(Cargo.values()).get(random.nextInt(3)), new Bytes(unit)));
        }
        Bench bench = new Bench(PayloadFormat.of(codec, 96));
        for (Part packet : new RtpWriter(codec, size, 1, 65530).pack(units, 0)) {
            assertTrue(packet.bytes().length <= size);
            bench.accept(packet.bytes().array);
        }
        bench.pass(1000);
        Packet picture = bench.reassembly.poll();
        assertArrayEquals(stream.toByteArray(), picture.data());
        assertTrue(picture.endsPicture() && !picture.lossBefore());
    }

    @Test
    void aDescriptionGivesTheFirstVideoThatCanBeDecoded() throws TransportException {
        Sdp sdp = Sdp.parse("""
                v=0
                c=IN IP4 127.0.0.1
                m=audio 4000 RTP/AVP 0
                m=video 4002 RTP/AVP 26
                m=video 4004 RTP/AVPF 100 97 98
                a=rtcp:4009
                a=rtpmap:100 VP8/90000
                a=rtpmap:97 h264/90000
                a=fmtp:97 packetization-mode=1; Sprop-Parameter-Sets=Z0I=,aM4,!
                a=rtcp-fb:100 nack
                a=rtcp-fb:97 nack pli
                a=rtpmap:98 rtx/90000
                a=fmtp:98 apt=97
                a=ssrc:4294967295 cname:x
                """);
        Sdp.Media media = sdp.videos().get(sdp.choose(-1));
        assertEquals(
                List.of("127.0.0.1", 4004, 4009, -1),
                List.of(
                        media.address(),
                        media.port(),
                        media.controlPort(),
                        media.ssrc().getAsInt()));
        assertEquals(
                List.of(97, 98, false),
                List.of(
                        media.format().type(),
                        media.format().retransmissionType(),
                        media.format().nack()));
        Bench bench = new Bench(media.format());
        bench.accept(hex("80e1 0001 00000000 00000001 6588").array);
        assertEquals(List.of("@0|6742|68ce|6588."), bench.take());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
                    m=audio 4000 RTP/AVP 0 | NOT_VIDEO | no video
                    m=video 99999 RTP/AVP 96 | MALFORMED | valid port
                    m=video | MALFORMED | valid port
                    m=video 4000 RTP/AVP 96/a=rtpmap:96 H265 | UNSUPPORTED | H265
                    m=video 4000 RTP/SAVP 96/a=rtpmap:96 H264 | UNSUPPORTED | SRTP
                    m=video 4000 RTP/AVP 96/a=rtpmap:96 H264/a=fmtp:96 packetization-mode=2 | UNSUPPORTED | interleaved
                    """)
    void refusalsNameTheirCause(String lines, TransportException.Reason reason, String cause) {
        TransportException refusal = assertThrows(
                TransportException.class,
                () -> Sdp.parse(lines.replace("/a=", "\na=")).choose(-1));
        assertEquals(reason, refusal.reason());
        assertTrue(refusal.getMessage().contains(cause), refusal.getMessage());
    }
}
