package quadfield;

import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.net.InetSocketAddress;
import java.net.URI;
import java.nio.file.Path;
import java.security.SecureRandom;
import java.util.Random;
import quadfield.transport.Demuxer;
import quadfield.transport.Demuxers;
import quadfield.transport.net.Addresses;
import quadfield.transport.net.Transmitter;
import quadfield.transport.rtp.RtpPacket;
import quadfield.transport.rtp.RtpWriter;

/**
 * Streams coded video over RTP, as it is, through a simulated network. It starts no thread.
 *
 * <pre>{@code
 * URI to = URI.create("rtp://127.0.0.1:5004");
 * try (RtpSender sender = RtpSender.open(clip, DecoderOptions.defaults(), to, SendOptions.defaults())) {
 *     Files.writeString(Path.of("clip.sdp"), sender.sdp());
 *     sender.send();
 * }
 * }</pre>
 */
public final class RtpSender implements Closeable {
    /** A longer step in the input's clock is a jump, and is not waited out. */
    private static final long LONGEST_PAUSE_NANOS = 10_000_000_000L;

    private final Demuxer demuxer;
    private final DecoderOptions input;
    private final double speed;
    private final CodedFrames frames;
    private final CodedFrames.Coded first;
    private final RtpWriter writer;
    private final int firstTimestamp;
    private final String sdp;
    private final Transmitter transmitter;
    private boolean used;
    private long frameCount;

    private RtpSender(Demuxer demuxer, DecoderOptions input, URI destination, SendOptions options) throws IOException {
        if (!"rtp".equalsIgnoreCase(destination.getScheme())) {
            throw new UnsupportedVideoException("video can only be sent to a URL such as rtp://127.0.0.1:5004", null);
        }
        if (demuxer.track().codec() == quadfield.transport.VideoCodec.H263) {
            throw new UnsupportedVideoException("sending H.263 over RTP is not supported", null);
        }
        InetSocketAddress address = Addresses.of(destination, 0);
        this.demuxer = demuxer;
        this.input = input;
        speed = options.speed();
        frames = new CodedFrames(demuxer);
        CodedFrames.Coded start = frames.next();
        if (start == null) {
            throw new InvalidVideoException("the stream holds no picture", null);
        }
        first = start;
        Random random = new SecureRandom();
        int ssrc = random.nextInt();
        firstTimestamp = random.nextInt();
        writer = new RtpWriter(demuxer.track().codec(), options.packetSize(), ssrc, random.nextInt(1 << 16));
        sdp = writer.describe(first.units(), address, options.nack());
        transmitter = new Transmitter(address, ssrc, options.startNetwork());
    }

    /**
     * Opens a file, and sends nothing yet.
     *
     * @param input says which track, and who hears warnings about the input
     * @param destination such as {@code rtp://127.0.0.1:5004}; RTCP goes to the next port
     * @throws VideoException if the file holds no video that can be sent
     */
    public static RtpSender open(Path file, DecoderOptions input, URI destination, SendOptions options)
            throws IOException {
        try {
            return over(Demuxers.open(file, input.track()), input, destination, options);
        } catch (IOException e) {
            throw Failures.ofInput(e);
        }
    }

    /** Opens a stream, which the sender then owns, as {@link #open(Path, DecoderOptions, URI, SendOptions)} does a file. */
    public static RtpSender open(InputStream stream, DecoderOptions input, URI destination, SendOptions options)
            throws IOException {
        try {
            return over(Demuxers.open(stream, input.track()), input, destination, options);
        } catch (IOException e) {
            throw Failures.ofInput(e);
        }
    }

    private static RtpSender over(Demuxer demuxer, DecoderOptions input, URI destination, SendOptions options)
            throws IOException {
        try {
            return new RtpSender(demuxer, input, destination, options);
        } catch (IOException | RuntimeException e) {
            demuxer.close();
            throw e;
        }
    }

    /** Returns the session description that a receiver needs. It is the same whenever the same video goes to the same place. */
    public String sdp() {
        return sdp;
    }

    /**
     * Sends the whole video, waits for the last NACKs, and says BYE. An interrupt ends it with an exception.
     *
     * @throws IllegalStateException if it has been called before, or the sender is closed
     */
    public void send() throws IOException {
        if (used) {
            throw new IllegalStateException("the sender has been used or closed");
        }
        used = true;
        long elapsed = 0;
        long lastDue = first.due();
        for (CodedFrames.Coded frame = first; frame != null; frame = frames.next()) {
            elapsed += Math.max(0, Math.min(frame.due() - lastDue, LONGEST_PAUSE_NANOS));
            lastDue = frame.due();
            long due = Double.isInfinite(speed) ? -1 : (long) (elapsed / speed);
            transmitter.send(writer.pack(frame.units(), timestamp(frame.shown())), due, timestamp(frame.due()));
            frameCount++;
            while (!frames.ready() && transmitter.idle()) {
                // A pipe has no frame yet, but packets are under way or may be asked for.
            }
        }
        demuxer.takeWarnings().forEach(input::warn);
        transmitter.finish();
    }

    private int timestamp(long nanos) {
        return firstTimestamp + (int) Math.round((nanos - first.shown()) * (RtpPacket.CLOCK_RATE / 1e9));
    }

    /** Returns how many frames have been sent. */
    public long frames() {
        return frameCount;
    }

    /** Returns how many RTP packets have been sent, each counted once, whether or not it was then dropped. */
    public long packets() {
        return transmitter.packets();
    }

    /** Returns how many of those the simulated network dropped at the first try. */
    public long droppedPackets() {
        return transmitter.dropped();
    }

    /** Returns how many packets were sent again in answer to NACKs. */
    public long resentPackets() {
        return transmitter.resent();
    }

    /** Closes the sockets and the input. */
    @Override
    public void close() throws IOException {
        used = true;
        try (demuxer) {
            transmitter.close();
        }
    }
}
