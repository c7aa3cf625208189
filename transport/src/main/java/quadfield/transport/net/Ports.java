package quadfield.transport.net;

import java.io.Closeable;
import java.io.IOException;
import java.net.BindException;
import java.net.Inet4Address;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.StandardProtocolFamily;
import java.net.StandardSocketOptions;
import java.nio.ByteBuffer;
import java.nio.channels.DatagramChannel;
import java.nio.channels.SelectionKey;
import java.nio.channels.Selector;
import java.util.Arrays;
import java.util.function.BiConsumer;
import quadfield.transport.Bytes;

/** The UDP sockets for RTP and RTCP on one local address. They never block, and may be one and the same. */
final class Ports implements Closeable {
    /** A key frame arrives in one burst. The system may grant less. */
    private static final int RECEIVE_BUFFER = 8 << 20;

    /** The most datagrams read at a time, so that a flood cannot keep timers from running. */
    private static final int BATCH = 512;

    private static final int ATTEMPTS = 64;

    final DatagramChannel data;
    final DatagramChannel control;
    private final ByteBuffer buffer = ByteBuffer.allocate(1 << 16);

    private Ports(DatagramChannel data, DatagramChannel control) {
        this.data = data;
        this.control = control;
    }

    static Ports bind(InetAddress address, int port, int controlPort) throws IOException {
        DatagramChannel data = open(address, port);
        try {
            return new Ports(data, controlPort == port ? data : open(address, controlPort));
        } catch (IOException e) {
            data.close();
            throw e;
        }
    }

    /** Binds any free even port and the one after it (RFC 3550 11). */
    static Ports bindAny(InetAddress address) throws IOException {
        for (int attempt = 1; ; attempt++) {
            DatagramChannel one = open(address, 0);
            try {
                DatagramChannel other = open(address, portOf(one) ^ 1);
                return portOf(one) % 2 == 0 ? new Ports(one, other) : new Ports(other, one);
            } catch (IOException e) {
                one.close();
                if (attempt == ATTEMPTS) {
                    throw e;
                }
            }
        }
    }

    private static DatagramChannel open(InetAddress address, int port) throws IOException {
        InetSocketAddress local = new InetSocketAddress(address, port);
        DatagramChannel channel = channelFor(address);
        try {
            channel.setOption(StandardSocketOptions.SO_RCVBUF, RECEIVE_BUFFER);
            channel.bind(local).configureBlocking(false);
            return channel;
        } catch (IOException e) {
            channel.close();
            throw new BindException("cannot listen on " + Addresses.text(local) + ": " + e.getMessage());
        }
    }

    static DatagramChannel channelFor(InetAddress address) throws IOException {
        try {
            return DatagramChannel.open(
                    address instanceof Inet4Address ? StandardProtocolFamily.INET : StandardProtocolFamily.INET6);
        } catch (UnsupportedOperationException e) {
            throw new IOException("this machine has no IPv6", e);
        }
    }

    static int portOf(DatagramChannel channel) {
        return channel.socket().getLocalPort();
    }

    void register(Selector selector) throws IOException {
        data.register(selector, SelectionKey.OP_READ);
        control.register(selector, SelectionKey.OP_READ);
    }

    /** Passes on a batch of datagrams, each with bytes of its own. Returns whether that was all of them. */
    boolean drain(DatagramChannel channel, BiConsumer<Bytes, InetSocketAddress> sink) throws IOException {
        for (int i = 0; i < BATCH; i++) {
            if (!(channel.receive(buffer.clear()) instanceof InetSocketAddress from)) {
                return true;
            }
            sink.accept(new Bytes(Arrays.copyOf(buffer.array(), buffer.position())), from);
        }
        return false;
    }

    @Override
    public void close() throws IOException {
        try (control) {
            data.close();
        }
    }
}
