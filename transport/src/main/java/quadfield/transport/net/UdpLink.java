package quadfield.transport.net;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.nio.channels.Selector;
import org.jspecify.annotations.Nullable;
import quadfield.transport.Bytes;
import quadfield.transport.rtp.Rtcp;

/** RTP over UDP. RTCP goes only to the host that the stream comes from, never to an address in a description. */
final class UdpLink implements Link {
    private final Ports ports;
    private final InetSocketAddress local;

    /** An RTSP server's RTCP address, which also is the only host that is heard. The port is 0 if it gave none. */
    private final @Nullable InetSocketAddress server;

    private @Nullable InetSocketAddress source;
    private @Nullable InetSocketAddress replyTo;

    UdpLink(Ports ports, @Nullable InetSocketAddress server) {
        this.ports = ports;
        this.server = server;
        local = (InetSocketAddress) ports.data.socket().getLocalSocketAddress();
    }

    @Override
    public void register(Selector selector) throws IOException {
        ports.register(selector);
    }

    @Override
    public boolean drain(Sink sink) throws IOException {
        boolean dry = ports.drain(ports.data, (packet, from) -> take(packet, from, sink));
        ports.drain(ports.control, (packet, from) -> take(packet, from, sink));
        return dry;
    }

    private void take(Bytes packet, InetSocketAddress from, Sink sink) {
        if ((server != null && !server.getAddress().equals(from.getAddress())) || !sink.accept(packet)) {
            return;
        }
        if (Rtcp.isRtcp(packet)) {
            replyTo = source != null && source.getAddress().equals(from.getAddress()) ? from : replyTo;
        } else if (!from.equals(source)) {
            source = from;
            // Until the source's own RTCP shows its port.
            boolean shared = ports.data.equals(ports.control) || from.getPort() == 0xFFFF;
            replyTo = server != null && server.getPort() > 0
                    ? server
                    : new InetSocketAddress(from.getAddress(), from.getPort() + (shared ? 0 : 1));
        }
    }

    @Override
    public void sendControl(byte[] packet) {
        try {
            if (replyTo != null) {
                ports.control.send(ByteBuffer.wrap(packet), replyTo);
            }
        } catch (IOException e) {
            // A link that only goes one way, or a firewall, is no reason to stop receiving.
        }
    }

    @Override
    public String place() {
        return "on UDP " + Addresses.text(local);
    }

    @Override
    public void close() throws IOException {
        ports.close();
    }
}
