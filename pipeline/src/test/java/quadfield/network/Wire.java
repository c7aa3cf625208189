package quadfield.network;

import java.io.IOException;
import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.net.URI;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.Future;
import quadfield.RtpSender;
import quadfield.SendOptions;
import quadfield.testing.Loopback;

/** A clip as the packets that the sender makes of it. */
record Wire(String sdp, List<byte[]> packets) {
    /** Slow enough that no socket buffer overflows while the receiver's thread waits for a core. */
    static final SendOptions FAST =
            SendOptions.defaults().withSpeed(Double.POSITIVE_INFINITY).withBandwidth(2_000_000);

    static RtpSender sender(Path clip, int port, SendOptions options) throws IOException {
        return RtpSender.open(clip, Seen.OPTIONS, URI.create("rtp://127.0.0.1:" + port), options);
    }

    static Future<?> start(RtpSender sender) {
        return Loopback.aside(() -> {
            sender.send();
            return null;
        });
    }

    static Wire of(Path clip, int packetSize) throws Exception {
        int port = Loopback.freePorts();
        try (DatagramSocket data = new DatagramSocket(port, Loopback.ADDRESS);
                RtpSender sender = sender(clip, port, FAST.withNack(false).withPacketSize(packetSize))) {
            data.setReceiveBufferSize(1 << 22);
            Future<?> sending = Loopback.aside(() -> {
                try {
                    sender.send();
                } finally {
                    data.send(new DatagramPacket(new byte[0], 0, Loopback.ADDRESS, port));
                }
                return null;
            });
            List<byte[]> packets = new ArrayList<>();
            for (DatagramPacket packet = new DatagramPacket(new byte[2000], 2000); ; ) {
                data.receive(packet);
                if (packet.getLength() == 0) {
                    sending.get();
                    return new Wire(sender.sdp(), renumber(packets));
                }
                packets.add(Arrays.copyOf(packet.getData(), packet.getLength()));
            }
        }
    }

    /** Replaces the sender's random numbers by fixed ones, which wrap soon. */
    private static List<byte[]> renumber(List<byte[]> packets) {
        int origin = timestamp(packets.get(0));
        short sequence = -20;
        for (byte[] packet : packets) {
            ByteBuffer.wrap(packet, 2, 10)
                    .putShort(sequence++)
                    .putInt(timestamp(packet) - origin - 20_000)
                    .putInt(1);
        }
        return packets;
    }

    static boolean isMarked(byte[] packet) {
        return packet[1] < 0;
    }

    static int timestamp(byte[] packet) {
        return ByteBuffer.wrap(packet).getInt(4);
    }
}
