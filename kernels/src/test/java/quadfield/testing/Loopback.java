package quadfield.testing;

import static org.junit.jupiter.api.Assertions.fail;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.net.PortUnreachableException;
import java.net.SocketTimeoutException;
import java.util.concurrent.Callable;
import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;

/** What network tests share. None of them leaves 127.0.0.1. */
public final class Loopback {
    public static final InetAddress ADDRESS = InetAddress.getLoopbackAddress();

    private static final int ATTEMPTS = 2000;

    private Loopback() {}

    /** An even UDP port that is free, as is the next. */
    public static int freePorts() {
        IOException last = new IOException("no even port is free");
        for (int attempt = 0; attempt < ATTEMPTS; attempt++) {
            try (DatagramSocket one = new DatagramSocket(0, ADDRESS);
                    DatagramSocket other = new DatagramSocket(one.getLocalPort() ^ 1, ADDRESS)) {
                return other.getLocalPort() & -2;
            } catch (IOException e) {
                last = e;
            }
        }
        throw new UncheckedIOException(last);
    }

    /** Waits until a receiver that the test started has bound a port and the next, by sending it empty receiver reports. */
    public static void awaitReceiver(int port) throws IOException, InterruptedException {
        byte[] report = {(byte) 0x80, (byte) 201, 0, 1, 0, 0, 0, 1};
        try (DatagramSocket socket = new DatagramSocket(0, ADDRESS)) {
            socket.connect(ADDRESS, port + 1);
            socket.setSoTimeout(200);
            for (int attempt = 0; attempt < ATTEMPTS; attempt++) {
                try {
                    socket.send(new DatagramPacket(report, report.length));
                    socket.receive(new DatagramPacket(new byte[1], 1));
                } catch (PortUnreachableException e) {
                    Thread.sleep(25);
                } catch (SocketTimeoutException e) {
                    return;
                }
            }
        }
        fail("nothing listens on port " + port);
    }

    /** Runs the other end of a test on a thread of its own. */
    public static <T> Future<T> aside(Callable<T> work) {
        FutureTask<T> task = new FutureTask<>(work);
        Thread thread = new Thread(task, "test-peer");
        thread.setDaemon(true);
        thread.start();
        return task;
    }
}
