package quadfield.transport.net;

import java.io.EOFException;
import java.io.IOException;
import java.net.SocketTimeoutException;
import java.nio.channels.Selector;
import java.util.Queue;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;
import org.jctools.queues.atomic.SpscAtomicArrayQueue;
import org.jspecify.annotations.Nullable;
import quadfield.transport.rtp.Arrival;
import quadfield.transport.rtp.Counts;
import quadfield.transport.rtp.Reception;
import quadfield.transport.rtp.Sdp;

/**
 * The thread that reads a link, answers with RTCP, and hands packets to the decoder's thread through
 * a bounded queue. It also keeps the clock, so a decoder that falls behind never mistakes its own
 * delay for the network's.
 */
final class Receiver {
    private static final int MOST_PACKETS = 1 << 15;
    private static final long MOST_BYTES = 32 << 20;
    private static final long TICK_MILLIS = 10;

    private final Link link;
    private final long timeout;
    private final Reception reception;
    private final Selector selector;
    private final Queue<Arrival> queue = new SpscAtomicArrayQueue<>(MOST_PACKETS);
    private final AtomicLong queuedBytes = new AtomicLong();
    private final Thread thread = new Thread(this::run, "quadfield-receiver");

    /** Every packet that arrived before this time is in the queue, or has been. */
    private volatile long clock = System.nanoTime();

    private volatile @Nullable Thread waiter;
    private volatile boolean stopping;
    private volatile boolean begun;

    /** Set last, after the packets and the failure. */
    private volatile boolean ended;

    private volatile @Nullable IOException failure;

    /** Starts the thread, which owns the link from then on and closes it. */
    Receiver(Link link, Sdp.Media media, LiveOptions options, Counts counts) throws IOException {
        this.link = link;
        timeout = options.timeoutNanos();
        reception = new Reception(media.format(), media.ssrc(), options.latencyNanos(), counts, this::enqueue);
        selector = Selector.open();
        thread.setDaemon(true);
        thread.start();
    }

    private void run() {
        try (link;
                selector) {
            link.register(selector);
            receive();
        } catch (IOException e) {
            failure = e;
        } catch (RuntimeException | OutOfMemoryError e) {
            failure = new IOException("receiving failed unexpectedly: " + e, e);
        } finally {
            ended = true;
            LockSupport.unpark(waiter);
        }
    }

    private void receive() throws IOException {
        long excusedUntil = clock;
        try {
            while (!stopping && !reception.hasEnded(clock)) {
                long now = System.nanoTime();
                if (link.holdsBack() && (queue.size() > MOST_PACKETS / 2 || queuedBytes.get() > MOST_BYTES / 2)) {
                    LockSupport.parkNanos(TICK_MILLIS * 1_000_000);
                    excusedUntil = now;
                } else {
                    read(now);
                    if (now - excusedUntil > timeout && (!begun || now - reception.heardNanos() > timeout)) {
                        throw silence();
                    }
                }
                link.keepAlive(now);
            }
        } catch (EOFException e) {
            if (!reception.saidBye()) {
                throw e;
            }
        } finally {
            reception.finish(System.nanoTime());
            begun = reception.hasBegun();
        }
    }

    private void read(long now) throws IOException {
        boolean dry = link.drain(packet -> reception.accept(packet, System.nanoTime()));
        reception.advance(now);
        clock = now;
        begun = reception.hasBegun();
        LockSupport.unpark(waiter);
        byte[] feedback = reception.feedback(System.nanoTime());
        if (feedback != null) {
            link.sendControl(feedback);
        }
        if (dry) {
            selector.select(key -> {}, TICK_MILLIS);
        }
    }

    private SocketTimeoutException silence() {
        String wait = Addresses.seconds(timeout);
        return new SocketTimeoutException(
                begun
                        ? "timed out: the video stopped, and no packet came for " + wait
                        : "timed out: no video arrived " + link.place() + " within " + wait + reception.whyNothing());
    }

    /** A packet that does not fit is dropped, and the jitter buffer then counts it as lost. */
    private void enqueue(Arrival arrival) {
        int weight = arrival.packet().weight();
        if (queuedBytes.get() + weight <= MOST_BYTES && queue.offer(arrival)) {
            queuedBytes.addAndGet(weight);
        }
    }

    @Nullable
    Arrival poll() {
        Arrival arrival = queue.poll();
        if (arrival != null) {
            queuedBytes.addAndGet(-arrival.packet().weight());
        }
        return arrival;
    }

    long clock() {
        return clock;
    }

    boolean hasBegun() {
        return begun;
    }

    boolean hasEnded() {
        return ended;
    }

    /** Why the thread ended, or null if the sender said BYE or the caller stopped it. */
    @Nullable
    IOException failure() {
        return failure;
    }

    /** Waits until there may be news, which is a tick at most. */
    void await() {
        waiter = Thread.currentThread();
        if (queue.isEmpty() && !ended) {
            LockSupport.parkNanos(this, 2 * TICK_MILLIS * 1_000_000);
        }
        waiter = null;
    }

    void stop() {
        stopping = true;
    }

    /** Ends the session, and waits the moment that the thread takes to close the sockets. */
    void close() {
        stop();
        boolean interrupted = Thread.interrupted();
        try {
            thread.join();
        } catch (InterruptedException e) {
            interrupted = true;
        }
        if (interrupted) {
            Thread.currentThread().interrupt();
        }
    }
}
