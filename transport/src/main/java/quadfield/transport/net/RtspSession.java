package quadfield.transport.net;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.SocketTimeoutException;
import java.net.URI;
import java.nio.ByteBuffer;
import java.nio.channels.Selector;
import java.util.ArrayDeque;
import java.util.List;
import java.util.Map;
import java.util.function.ObjIntConsumer;
import org.jspecify.annotations.Nullable;
import quadfield.transport.Bytes;
import quadfield.transport.rtp.Sdp;

/**
 * An RTSP 1.0 client (RFC 2326) that plays one video stream. It talks to the server that the user
 * named and to no other: the URLs in the server's replies only serve as names.
 */
final class RtspSession implements Link {
    private static final int DEFAULT_PORT = 554;
    private static final int UNAUTHORIZED = 401;
    private static final int SESSION_NOT_FOUND = 454;
    private static final long DEFAULT_SESSION_SECONDS = 60;
    private static final long TEARDOWN_NANOS = 500_000_000;

    /** Some servers start sending before they answer PLAY. */
    private static final int MOST_EARLY_PACKETS = 256;

    private final RtspConnection connection;
    private final Credentials credentials;
    private final long timeout;
    private final ArrayDeque<Bytes> early = new ArrayDeque<>();
    private Sdp description = new Sdp(List.of(), "");
    private String sessionUrl;
    private String sessionHeader = "";
    private String keepAliveMethod = "OPTIONS";
    private long keepAliveInterval;
    private long keepAliveDue;
    private boolean challenged;
    private int sequence;
    private @Nullable UdpLink udp;
    private int dataChannel;

    private RtspSession(URI url, long timeoutNanos) throws IOException {
        connection = RtspConnection.open(Addresses.of(url, DEFAULT_PORT), timeoutNanos);
        credentials = new Credentials(url, Credentials::randomNonce);
        timeout = timeoutNanos;
        String authority = url.getRawAuthority();
        sessionUrl = "rtsp://" + authority.substring(authority.lastIndexOf('@') + 1) + url.getRawPath()
                + (url.getRawQuery() == null ? "" : "?" + url.getRawQuery());
    }

    /** Connects, sets the stream up and starts it. */
    static RtspSession play(URI url, LiveOptions options) throws IOException {
        RtspSession session = new RtspSession(url, options.timeoutNanos());
        try {
            session.start(options);
            return session;
        } catch (IOException | RuntimeException e) {
            session.close();
            throw e;
        }
    }

    Sdp description() {
        return description;
    }

    private void start(LiveOptions options) throws IOException {
        if (request("OPTIONS", sessionUrl, "").header("Public").contains("GET_PARAMETER")) {
            keepAliveMethod = "GET_PARAMETER";
        }
        RtspReply described = require("DESCRIBE", request("DESCRIBE", sessionUrl, "Accept: application/sdp\r\n"));
        description = Sdp.parse(described.body());
        Sdp.Media media = description.videos().get(description.choose(options.track()));
        String base =
                resolve(resolve(sessionUrl, described.header("Content-Location")), described.header("Content-Base"));
        sessionUrl = resolve(base, description.control());
        String profile = media.profile().equals("RTP/AVPF") ? "RTP/AVPF" : "RTP/AVP";
        String streamUrl = resolve(base, media.control());
        if (!options.udp() || !setUpUdp(streamUrl, profile, options.tcp())) {
            String offer = "Transport: " + profile + "/TCP;unicast;interleaved=0-1\r\n";
            join(require("SETUP over TCP", request("SETUP", streamUrl, offer)));
        }
        require("PLAY", request("PLAY", sessionUrl, "Range: npt=0-\r\n"));
    }

    /** Servers expect a relative control URL to be appended to the base, whatever RFC 3986 would make of it. */
    static String resolve(String base, String control) {
        String name = control.replaceAll("[\\p{Cntrl} ]", "%20");
        if (name.isEmpty() || name.equals("*")) {
            return base;
        }
        if (name.matches("(?i)rtsps?://.*")) {
            return name;
        }
        return name.startsWith("/")
                ? base.replaceFirst("(?<=[^:/])/.*", "") + name
                : base + (base.endsWith("/") ? "" : "/") + name;
    }

    private boolean setUpUdp(String url, String profile, boolean mayFail) throws IOException {
        Ports ports = Ports.bindAny(connection.localAddress());
        try {
            String pair = Ports.portOf(ports.data) + "-" + Ports.portOf(ports.control);
            RtspReply reply = request("SETUP", url, "Transport: " + profile + ";unicast;client_port=" + pair + "\r\n");
            if (mayFail && reply.status() / 100 != 2) {
                return false;
            }
            Map<String, String> transport = join(require("SETUP over UDP", reply));
            if (!transport.containsKey("interleaved")) {
                String serverPorts = transport.getOrDefault("server_port", "");
                long port =
                        serverPorts.contains("-") ? Sdp.number(serverPorts.substring(serverPorts.indexOf('-') + 1)) : 0;
                udp = new UdpLink(
                        ports,
                        new InetSocketAddress(connection.serverAddress(), port < 0 || port > 0xFFFF ? 0 : (int) port));
            }
            return true;
        } finally {
            if (udp == null) {
                ports.close();
            }
        }
    }

    /** Takes up the session that SETUP made, and returns the parameters of its transport. */
    private Map<String, String> join(RtspReply reply) {
        String session = reply.header("Session");
        sessionHeader = "Session: " + session.split(";", 2)[0].strip() + "\r\n";
        long seconds = Sdp.number(Sdp.parameters(session).getOrDefault("timeout", ""));
        keepAliveInterval = (seconds > 0 ? Math.min(seconds, DEFAULT_SESSION_SECONDS) : DEFAULT_SESSION_SECONDS)
                * 1_000_000_000
                / 2;
        keepAliveDue = System.nanoTime() + keepAliveInterval;
        Map<String, String> transport = Sdp.parameters(reply.header("Transport"));
        dataChannel = (int) Math.max(0, Sdp.number(transport.getOrDefault("interleaved", ""))) & 0xFF;
        return transport;
    }

    private static RtspReply require(String what, RtspReply reply) throws IOException {
        if (reply.status() / 100 != 2) {
            throw new IOException("the server refused " + what + ": " + reply.explanation());
        }
        return reply;
    }

    /** Asks, and answers one challenge. Cameras lock an account after a few wrong tries. */
    private RtspReply request(String method, String url, String headers) throws IOException {
        RtspReply reply = exchange(method, url, headers, timeout);
        if (reply.status() == UNAUTHORIZED) {
            credentials.challenge(reply.headers("WWW-Authenticate"));
            reply = exchange(method, url, headers, timeout);
        }
        if (reply.status() == UNAUTHORIZED) {
            throw new IOException("the server refused the user name or the password (status 401)");
        }
        return reply;
    }

    private RtspReply exchange(String method, String url, String headers, long patience) throws IOException {
        send(method, url, headers);
        long deadline = System.nanoTime() + patience;
        do {
            for (RtspReply reply; (reply = connection.take(this::keepEarly)) != null; ) {
                long number = Sdp.number(reply.header("CSeq"));
                if (reply.status() >= 200 && (number == sequence || number < 0)) {
                    return reply;
                }
            }
        } while (connection.await(deadline));
        throw new SocketTimeoutException(
                "timed out: the server did not answer " + method + " within " + Addresses.seconds(patience));
    }

    private void keepEarly(Bytes packet, int channel) {
        if (isOurs(channel) && early.size() < MOST_EARLY_PACKETS) {
            early.addLast(packet);
        }
    }

    private boolean isOurs(int channel) {
        return channel == dataChannel || channel == dataChannel + 1;
    }

    private void send(String method, String url, String headers) {
        String text = method + " " + url + " RTSP/1.0\r\nCSeq: " + ++sequence + "\r\nUser-Agent: Quadfield\r\n"
                + credentials.header(method, url) + sessionHeader + headers + "\r\n";
        connection.send(text.getBytes(UTF_8));
    }

    @Override
    public void register(Selector selector) throws IOException {
        connection.register(selector);
        if (udp != null) {
            udp.register(selector);
        }
    }

    @Override
    public boolean drain(Sink sink) throws IOException {
        boolean dry = udp == null || udp.drain(sink);
        while (!early.isEmpty()) {
            sink.accept(early.removeFirst());
        }
        ObjIntConsumer<Bytes> interleaved = (packet, channel) -> {
            if (isOurs(channel)) {
                sink.accept(packet);
            }
        };
        for (RtspReply reply; (reply = connection.take(interleaved)) != null; ) {
            hear(reply);
        }
        // A closed connection is noticed only after the datagrams that came before it.
        return dry && !connection.fill();
    }

    /** Takes the answer to a keep-alive. */
    private void hear(RtspReply reply) throws IOException {
        if (reply.status() == SESSION_NOT_FOUND) {
            throw new IOException("the server ended the session: " + reply.explanation());
        }
        if (reply.status() == UNAUTHORIZED && !challenged) {
            // The nonce has run out.
            credentials.challenge(reply.headers("WWW-Authenticate"));
            keepAliveDue = System.nanoTime();
        } else if (reply.status() >= 400) {
            keepAliveMethod = "OPTIONS";
        }
        challenged = reply.status() == UNAUTHORIZED;
    }

    @Override
    public void keepAlive(long nanos) {
        if (nanos - keepAliveDue >= 0) {
            keepAliveDue = nanos + keepAliveInterval;
            send(keepAliveMethod, sessionUrl, "");
        }
    }

    @Override
    public void sendControl(byte[] packet) {
        if (udp != null) {
            udp.sendControl(packet);
        } else {
            ByteBuffer frame = ByteBuffer.allocate(4 + packet.length);
            connection.send(frame.put((byte) '$')
                    .put((byte) (dataChannel + 1))
                    .putShort((short) packet.length)
                    .put(packet)
                    .array());
        }
    }

    @Override
    public boolean holdsBack() {
        return udp == null;
    }

    @Override
    public String place() {
        return udp != null ? udp.place() : "over the RTSP connection";
    }

    @Override
    public void close() throws IOException {
        UdpLink ports = udp;
        try (connection;
                ports) {
            if (!sessionHeader.isEmpty()) {
                tearDown();
            }
        }
    }

    private void tearDown() {
        try {
            exchange("TEARDOWN", sessionUrl, "", TEARDOWN_NANOS);
        } catch (IOException e) {
            // The server has gone or is slow. Either way it ends the session by itself.
        }
    }
}
