package quadfield.transport.net;

import java.io.EOFException;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.net.InetSocketAddress;
import java.net.SocketTimeoutException;
import java.net.URI;
import java.util.List;
import java.util.Locale;
import java.util.OptionalInt;
import quadfield.transport.TransportException;
import quadfield.transport.TransportException.Reason;
import quadfield.transport.VideoCodec;
import quadfield.transport.rtp.Arrival;
import quadfield.transport.rtp.PayloadFormat;
import quadfield.transport.rtp.Reassembly;
import quadfield.transport.rtp.RtpDemuxer;
import quadfield.transport.rtp.Sdp;

/** A live stream: one that an RTSP server sends when asked, or one that just arrives at a port. */
public final class LiveDemuxer extends RtpDemuxer {
    /** How long UDP is given to get through before RTSP falls back to TCP. */
    private static final long UDP_TRIAL_NANOS = 3_000_000_000L;

    private final boolean rtsp;
    private final PayloadFormat format;
    private final long latency;
    private final Receiver receiver;

    private LiveDemuxer(Sdp session, Link link, LiveOptions options) throws IOException {
        super(session.tracks(), session.choose(options.track()));
        Sdp.Media media = session.videos().get(track().index());
        rtsp = link instanceof RtspSession;
        format = media.format();
        latency = options.latencyNanos();
        try {
            receiver = new Receiver(link, media, options, counts());
        } catch (IOException e) {
            link.close();
            throw e;
        }
    }

    /** Plays an {@code rtsp} URL, or listens for H.264 at the address of an {@code rtp} one. */
    public static LiveDemuxer open(URI url, LiveOptions options) throws IOException {
        String scheme = String.valueOf(url.getScheme()).toLowerCase(Locale.ROOT);
        if (scheme.equals("rtsp")) {
            return play(url, options);
        }
        if (!scheme.equals("rtp")) {
            throw new TransportException(
                    Reason.UNSUPPORTED,
                    "URLs of the kind " + scheme + ":// are not supported, only rtsp:// and rtp://");
        }
        InetSocketAddress local = Addresses.of(url, 0);
        PayloadFormat any = PayloadFormat.of(VideoCodec.H264, PayloadFormat.ANY_DYNAMIC);
        String host = local.getAddress().getHostAddress();
        int port = local.getPort();
        Sdp.Media media = new Sdp.Media(
                host, port, Math.min(port + 1, 0xFFFF), "RTP/AVP", "", OptionalInt.empty(), any, List.of(any));
        return listen(new Sdp(List.of(media), ""), options);
    }

    /** Listens at the address and port that a description names. It returns as soon as they are bound. */
    public static LiveDemuxer listen(Sdp session, LiveOptions options) throws IOException {
        Sdp.Media media = session.videos().get(session.choose(options.track()));
        if (media.address().isEmpty() || media.port() == 0) {
            throw new TransportException(
                    Reason.MALFORMED,
                    "the session description names no " + (media.port() == 0 ? "port" : "address (no c= line)")
                            + " to listen on");
        }
        if (!media.profile().startsWith("RTP/AVP") || media.profile().contains("TCP")) {
            throw new TransportException(Reason.UNSUPPORTED, "the transport " + media.profile() + " is not supported");
        }
        Ports ports = Ports.bind(Addresses.resolve(media.address()), media.port(), media.controlPort());
        return new LiveDemuxer(session, new UdpLink(ports, null), options);
    }

    private static LiveDemuxer play(URI url, LiveOptions options) throws IOException {
        RtspSession session = RtspSession.play(url, options);
        boolean trial = options.tcp() && !session.holdsBack();
        LiveDemuxer demuxer = new LiveDemuxer(session.description(), session, options);
        if (!trial || demuxer.begins(Math.min(UDP_TRIAL_NANOS, options.timeoutNanos()))) {
            return demuxer;
        }
        // A firewall or a NAT is probably in the way.
        demuxer.close();
        return play(url, new LiveOptions(options.track(), options.latencyNanos(), options.timeoutNanos(), false, true));
    }

    /** Waits for the first packet. If the caller is interrupted, it leaves that to the first read. */
    private boolean begins(long nanos) {
        long start = System.nanoTime();
        while (!receiver.hasBegun() && !receiver.hasEnded() && System.nanoTime() - start < nanos) {
            if (Thread.currentThread().isInterrupted()) {
                return true;
            }
            receiver.await();
        }
        return receiver.hasBegun();
    }

    @Override
    protected Reassembly begin() {
        return new Reassembly(format, latency, true, counts());
    }

    @Override
    protected Flow pump(Reassembly target, boolean wait) throws IOException {
        // Read before the queue, these cannot run ahead of it.
        boolean ended = receiver.hasEnded();
        long clock = receiver.clock();
        Arrival arrival = receiver.poll();
        if (arrival != null) {
            target.add(arrival);
            return Flow.MOVED;
        }
        if (ended) {
            IOException failure = receiver.failure();
            // Without RTSP, falling silent is how most senders end.
            boolean natural = failure instanceof EOFException || (failure instanceof SocketTimeoutException && !rtsp);
            if (failure != null && !(natural && receiver.hasBegun())) {
                throw failure;
            }
            return Flow.ENDED;
        }
        target.advance(clock);
        if (target.hasOutput()) {
            return Flow.MOVED;
        }
        if (!wait) {
            return Flow.DRY;
        }
        if (Thread.currentThread().isInterrupted()) {
            throw new InterruptedIOException("interrupted while waiting for the network");
        }
        receiver.await();
        return Flow.MOVED;
    }

    @Override
    protected List<String> lastWarnings() {
        return receiver.failure() instanceof EOFException && receiver.hasBegun()
                ? List.of("the server closed the connection without ending the stream")
                : List.of();
    }

    @Override
    public void stop() {
        receiver.stop();
    }

    @Override
    public String format() {
        return rtsp ? "rtsp" : "rtp";
    }

    @Override
    public void close() {
        receiver.close();
    }
}
