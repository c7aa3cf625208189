package quadfield.transport.rtp;

import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.OptionalInt;
import quadfield.transport.Bytes;
import quadfield.transport.Packet;
import quadfield.transport.VideoCodec;

/** Both halves of a receiver, on a clock in milliseconds that the test moves. */
final class Bench {
    static final long MILLI = 1_000_000;
    static final int LATENCY = 100;

    final Counts counts = new Counts();
    final Reassembly reassembly;
    final Reception reception;
    long now;

    Bench() {
        this(PayloadFormat.of(VideoCodec.H264, 96));
    }

    Bench(PayloadFormat format) {
        reassembly = new Reassembly(format, LATENCY * MILLI, true, counts);
        reception = new Reception(format, OptionalInt.empty(), LATENCY * MILLI, counts, reassembly::add);
    }

    static Bytes hex(String digits) {
        return new Bytes(HexFormat.of().parseHex(digits.replace(" ", "")));
    }

    static byte[] packet(int ssrc, int sequence, int timestamp, boolean marker, String payload) {
        return new RtpPacket(96, marker, sequence & 0xFFFF, timestamp, ssrc, hex(payload)).toBytes();
    }

    void accept(byte[] datagram) {
        reception.accept(new Bytes(datagram), now * MILLI);
    }

    /** A picture in one packet, which shows its own sequence number. */
    void picture(int ssrc, int sequence) {
        accept(packet(
                ssrc, sequence, 3000 * sequence, true, "41" + HexFormat.of().toHexDigits((short) sequence)));
    }

    void pass(long millis) {
        now += millis;
        reception.advance(now * MILLI);
        reassembly.advance(now * MILLI);
    }

    /** What has come out: "!" for a loss, "@" and a timestamp, "|" for a start code, and "." for a picture's end. */
    List<String> take() {
        List<String> pieces = new ArrayList<>();
        for (Packet packet; (packet = reassembly.poll()) != null; ) {
            pieces.add((packet.lossBefore() ? "!" : "")
                    + (packet.timestamp() == Packet.NO_TIMESTAMP ? "" : "@" + packet.timestamp())
                    + HexFormat.of().formatHex(packet.data()).replace("00000001", "|")
                    + (packet.endsPicture() ? "." : ""));
        }
        return pieces;
    }

    List<String> finish() {
        reception.finish(now * MILLI);
        reassembly.finish();
        return take();
    }
}
