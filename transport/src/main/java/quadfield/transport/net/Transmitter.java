package quadfield.transport.net;

import java.io.Closeable;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.nio.channels.DatagramChannel;
import java.nio.channels.Selector;
import java.util.List;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;
import quadfield.transport.Bytes;
import quadfield.transport.channel.Cargo;
import quadfield.transport.channel.Channel;
import quadfield.transport.rtp.Rtcp;
import quadfield.transport.rtp.RtpPacket;
import quadfield.transport.rtp.RtpWriter.Part;

/**
 * Sends RTP through a simulated network, in the caller's thread. While it waits it sends reports and
 * answers NACKs, with the very same packets (RFC 4585 6.2.1). RTCP itself is neither lost nor delayed.
 */
public final class Transmitter implements Closeable {
    private static final int HISTORY = 1 << 13;
    private static final int MOST_RESENDS = 20;
    private static final long REPORT_NANOS = 2_000_000_000L;

    /** After the last packet and the last NACK, this long is left for another. */
    private static final long LINGER_NANOS = 500_000_000;

    private static final long LONGEST_LINGER_NANOS = 5_000_000_000L;

    /**
     * The simulated network.
     *
     * @param again harms the retransmissions, so that their timing moves no other loss; null to ignore NACKs
     */
    public record Network(Channel channel, @Nullable Channel again, DelayLine line) {}

    private final InetSocketAddress destination;
    private final int ssrc;
    private final Network network;
    private final Ports ports;
    private final Selector selector;
    private final Bytes[] history = new Bytes[HISTORY];
    private final int[] resends = new int[HISTORY];
    private long origin;
    private long reportDue;
    private long lastActivity;
    private long packets;
    private long payloadBytes;
    private long overflowed;
    private long resent;
    private int timestamp;

    public Transmitter(InetSocketAddress destination, int ssrc, Network network) throws IOException {
        this.destination = destination;
        this.ssrc = ssrc;
        this.network = network;
        ports = Ports.bindAny(routeTo(destination));
        selector = Selector.open();
        ports.register(selector);
    }

    /** The local address that faces a destination. Connecting a UDP socket sends nothing. */
    private static InetAddress routeTo(InetSocketAddress destination) throws IOException {
        try (DatagramChannel probe = Ports.channelFor(destination.getAddress())) {
            return probe.connect(destination).socket().getLocalAddress();
        } catch (IOException e) {
            throw cannotSend(destination, e);
        }
    }

    private static IOException cannotSend(InetSocketAddress to, IOException cause) {
        return new IOException("cannot send to " + Addresses.text(to) + ": " + cause.getMessage(), cause);
    }

    /**
     * Sends a frame's packets.
     *
     * @param due nanoseconds after the first frame, or negative for as soon as the network has room
     * @param clock the RTP timestamp that corresponds to the time of sending
     */
    public void send(List<Part> frame, long due, int clock) throws IOException {
        if (packets == 0) {
            origin = System.nanoTime();
        }
        serveUntil(due);
        timestamp = clock;
        for (Part packet : frame) {
            serveUntil(due < 0 ? network.line().freeAt() - DelayLine.LONGEST_QUEUE_NANOS / 2 : 0);
            while (network.line().isFull()) {
                serveUntil(network.line().nextDue());
            }
            int slot = packet.bytes().u16(2) % HISTORY;
            history[slot] = packet.bytes();
            resends[slot] = 0;
            packets++;
            payloadBytes += packet.bytes().length - RtpPacket.HEADER;
            overflowed += launch(network.channel(), packet.cargo(), packet.bytes()) ? 0 : 1;
        }
        serveUntil(0);
        lastActivity = now();
    }

    /** Returns false if the packet survives the channel but not the bottleneck. */
    private boolean launch(Channel channel, Cargo cargo, Bytes packet) {
        byte[] copy = packet.copy().array;
        return !channel.send(cargo, copy, RtpPacket.HEADER, copy.length)
                || network.line().offer(copy, now());
    }

    /** Goes on with the packets under way and with NACKs for a moment, while the caller has no frame. Returns whether more of that is of use. */
    public boolean idle() throws IOException {
        serveUntil(now() + 2_000_000);
        return !network.line().isEmpty() || now() - lastActivity < LINGER_NANOS;
    }

    /** Waits for the packets under way and for the last NACKs, and says BYE. */
    public void finish() throws IOException {
        drainLine();
        long start = now();
        lastActivity = start;
        while (now() - lastActivity < LINGER_NANOS && now() - start < LONGEST_LINGER_NANOS) {
            // Only the count in a report tells the receiver that the last packets are missing.
            report(false);
            serveUntil(now() + LINGER_NANOS / 5);
        }
        drainLine();
        report(true);
    }

    private void drainLine() throws IOException {
        while (!network.line().isEmpty()) {
            serveUntil(network.line().nextDue());
        }
    }

    private long now() {
        return System.nanoTime() - origin;
    }

    private void serveUntil(long time) throws IOException {
        while (true) {
            if (Thread.currentThread().isInterrupted()) {
                throw new InterruptedIOException("interrupted while sending");
            }
            ports.drain(ports.control, this::hear);
            ports.drain(ports.data, this::hear);
            long now = now();
            for (byte[] packet; (packet = network.line().poll(now)) != null; ) {
                write(ports.data, packet, destination);
            }
            if (packets > 0 && now >= reportDue) {
                report(false);
            }
            if (now >= time) {
                return;
            }
            long wait = Math.min(Math.min(time, network.line().nextDue()) - now, REPORT_NANOS / 4);
            selector.select(key -> {}, Math.max(1, wait / 1_000_000));
        }
    }

    private void hear(Bytes datagram, InetSocketAddress from) {
        Channel again = network.again();
        boolean local = from.getAddress().isLoopbackAddress()
                && destination.getAddress().isAnyLocalAddress();
        if (again != null && (local || from.getAddress().equals(destination.getAddress()))) {
            Rtcp.parse(datagram, new Rtcp.Listener() {
                @Override
                public void nack(int source, int sequence) {
                    if (source == ssrc) {
                        resend(again, sequence);
                    }
                }
            });
        }
    }

    private void resend(Channel again, int sequence) {
        int slot = sequence % HISTORY;
        Bytes packet = history[slot];
        if (packet != null
                && packet.u16(2) == sequence
                && resends[slot] < MOST_RESENDS
                && !network.line().isFull()) {
            resends[slot]++;
            resent++;
            lastActivity = now();
            launch(again, Cargo.PICTURE_REST, packet);
        }
    }

    private void report(boolean bye) throws IOException {
        reportDue = now() + REPORT_NANOS;
        InetSocketAddress to =
                new InetSocketAddress(destination.getAddress(), Math.min(destination.getPort() + 1, 0xFFFF));
        write(
                ports.control,
                Rtcp.senderReport(ssrc, System.currentTimeMillis(), timestamp, packets, payloadBytes, bye),
                to);
    }

    private static void write(DatagramChannel channel, byte[] packet, InetSocketAddress to) throws IOException {
        try {
            // A socket whose buffer is full takes nothing, until the interface has caught up.
            while (channel.send(ByteBuffer.wrap(packet), to) == 0) {
                LockSupport.parkNanos(100_000);
            }
        } catch (IOException e) {
            throw cannotSend(to, e);
        }
    }

    /** The packets of the stream, each counted once. */
    public long packets() {
        return packets;
    }

    /** Of those, the ones that the channel or the bottleneck dropped at the first try. */
    public long dropped() {
        return network.channel().lostPackets() + overflowed;
    }

    /** How often a packet was sent again. */
    public long resent() {
        return resent;
    }

    @Override
    public void close() throws IOException {
        try (ports) {
            selector.close();
        }
    }
}
