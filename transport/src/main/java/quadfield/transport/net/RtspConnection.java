package quadfield.transport.net;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.Closeable;
import java.io.EOFException;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.net.ConnectException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.SocketTimeoutException;
import java.net.StandardSocketOptions;
import java.nio.ByteBuffer;
import java.nio.channels.SelectionKey;
import java.nio.channels.Selector;
import java.nio.channels.SocketChannel;
import java.util.List;
import java.util.function.ObjIntConsumer;
import org.jspecify.annotations.Nullable;
import quadfield.transport.Bytes;
import quadfield.transport.TransportException;
import quadfield.transport.TransportException.Reason;
import quadfield.transport.rtp.Sdp;

/** The TCP connection to an RTSP server, on which messages and interleaved packets take turns (RFC 2326 4 and 10.12). */
final class RtspConnection implements Closeable {
    private static final int LONGEST_HEAD = 1 << 14;

    private final SocketChannel channel;
    private final Selector own;

    /** Large enough for the longest message or packet. Between calls it is ready to be read from. */
    private final ByteBuffer in = ByteBuffer.allocate(1 << 17).flip();

    private final ByteBuffer out = ByteBuffer.allocate(1 << 17);
    private boolean heardRtsp;

    private RtspConnection(SocketChannel channel, Selector own) {
        this.channel = channel;
        this.own = own;
    }

    static RtspConnection open(InetSocketAddress server, long timeoutNanos) throws IOException {
        SocketChannel channel = SocketChannel.open();
        try {
            channel.socket().connect(server, (int) Math.max(1, Math.min(Integer.MAX_VALUE, timeoutNanos / 1_000_000)));
            channel.setOption(StandardSocketOptions.TCP_NODELAY, true).configureBlocking(false);
            RtspConnection connection = new RtspConnection(channel, Selector.open());
            connection.register(connection.own);
            return connection;
        } catch (IOException e) {
            channel.close();
            String start = "cannot connect to " + Addresses.text(server) + ": ";
            throw e instanceof SocketTimeoutException
                    ? new SocketTimeoutException(start + "timed out after " + Addresses.seconds(timeoutNanos))
                    : new ConnectException(start + e.getMessage());
        }
    }

    void register(Selector selector) throws IOException {
        channel.register(selector, SelectionKey.OP_READ);
    }

    InetAddress localAddress() {
        return channel.socket().getLocalAddress();
    }

    InetAddress serverAddress() {
        return channel.socket().getInetAddress();
    }

    /** Sends without waiting. If the server has long stopped reading, the whole message is dropped. */
    void send(byte[] message) {
        if (message.length <= out.remaining()) {
            out.put(message);
        }
        flush();
    }

    private void flush() {
        if (out.position() > 0) {
            try {
                channel.write(out.flip());
                out.compact();
            } catch (IOException e) {
                // The next read reports the broken connection, after the packets that came before it.
                out.clear();
            }
        }
    }

    /** Waits for more bytes; returns false if the deadline has passed. */
    boolean await(long deadline) throws IOException {
        long left = deadline - System.nanoTime();
        if (Thread.currentThread().isInterrupted()) {
            throw new InterruptedIOException("interrupted while waiting for the server");
        }
        if (left > 0) {
            own.select(key -> {}, 1 + left / 1_000_000);
            fill();
        }
        return left > 0;
    }

    /** Reads what has arrived, and returns whether there was any. */
    boolean fill() throws EOFException {
        flush();
        int count;
        try {
            count = channel.read(in.compact());
        } catch (IOException e) {
            throw (EOFException) new EOFException("the server closed the connection: " + e.getMessage()).initCause(e);
        } finally {
            in.flip();
        }
        if (count < 0) {
            throw new EOFException("the server closed the connection");
        }
        return count > 0;
    }

    /** Takes the bytes that were read up to the end of the next message. Each packet on the way goes to the sink, with its channel. */
    @Nullable
    RtspReply take(ObjIntConsumer<Bytes> packets) throws TransportException {
        while (in.hasRemaining()) {
            Bytes bytes = new Bytes(in.array(), in.position(), in.remaining());
            int step = 1;
            if (bytes.u8(0) == '$') {
                step = 4 + bytes.u16(2);
                if (step > bytes.length) {
                    return null;
                }
                packets.accept(bytes.slice(4, step - 4).copy(), bytes.u8(1));
            } else if (bytes.u8(0) > ' ' && "RTSP/".startsWith(bytes.text(0, Math.min(5, bytes.length)))) {
                return message(bytes);
            } else if (!heardRtsp && bytes.u8(0) > ' ') {
                throw new TransportException(Reason.MALFORMED, "the server does not speak RTSP");
            }
            // Anything else is a request of the server's own, or a camera's slip. Both are passed over.
            in.position(in.position() + step);
        }
        return null;
    }

    private @Nullable RtspReply message(Bytes bytes) throws TransportException {
        int end = 0;
        while (end < bytes.length && bytes.u16(end - 1) != 0x0A0A && (bytes.s32(end - 3) & 0xFFFFFF) != 0x0A0D0A) {
            end++;
        }
        List<String> lines =
                new String(bytes.array, bytes.offset, end, ISO_8859_1).lines().toList();
        long length = Math.max(0, Sdp.number(new RtspReply(lines, "").header("Content-Length")));
        if (end > LONGEST_HEAD || length > Sdp.LONGEST) {
            throw new TransportException(
                    Reason.LIMIT, "the server's reply passes the limit of 16 KiB of headers and 64 KiB of body");
        }
        if (end + 1 + length > bytes.length) {
            return null;
        }
        heardRtsp = true;
        in.position(in.position() + end + 1 + (int) length);
        return new RtspReply(lines, new String(bytes.array, bytes.offset + end + 1, (int) length, UTF_8));
    }

    @Override
    public void close() throws IOException {
        try (channel) {
            own.close();
        }
    }
}
