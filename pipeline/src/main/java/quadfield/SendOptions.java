package quadfield;

import java.time.Duration;
import java.util.Objects;
import java.util.function.Consumer;
import quadfield.transport.channel.Channel;
import quadfield.transport.net.DelayLine;
import quadfield.transport.net.Transmitter;

/**
 * How an {@link RtpSender} sends, and what network it simulates. Options are immutable: start from
 * {@link #defaults}, and each {@code with} method returns a changed copy.
 */
public final class SendOptions {
    private static final int SMALLEST_PACKET = 32;
    private static final int LARGEST_PACKET = 65_507;
    private static final double SLOWEST = 0.001;
    private static final long LEAST_BANDWIDTH = 1000;

    /** Reached through a final field and never changed afterwards, so options can be shared freely. */
    private final Settings settings;

    private SendOptions(Settings settings) {
        this.settings = settings;
    }

    /** Returns the defaults: real time, packets of up to 1,200 bytes, NACKs answered, and a perfect network. */
    public static SendOptions defaults() {
        return new SendOptions(new Settings());
    }

    /**
     * Sets the pace: 1 is real time, and infinity is as fast as the network takes the packets.
     *
     * @throws IllegalArgumentException if it is below 0.001
     */
    public SendOptions withSpeed(double speed) {
        if (!(speed >= SLOWEST)) {
            throw new IllegalArgumentException("the speed must be at least " + SLOWEST + ", not " + speed);
        }
        return with(copy -> copy.speed = speed);
    }

    /**
     * Sets the most bytes in a packet, with its RTP header.
     *
     * @throws IllegalArgumentException unless it is from 32 to 65,507
     */
    public SendOptions withPacketSize(int bytes) {
        if (bytes < SMALLEST_PACKET || bytes > LARGEST_PACKET) {
            throw new IllegalArgumentException(
                    "the packet size must be from " + SMALLEST_PACKET + " to " + LARGEST_PACKET + ", not " + bytes);
        }
        return with(copy -> copy.packetSize = bytes);
    }

    /** Sets whether the description offers NACK, and lost packets are sent again when asked for. */
    public SendOptions withNack(boolean nack) {
        return with(copy -> copy.nack = nack);
    }

    /** Passes every RTP packet through a channel, whose seed also chooses the jitter. */
    public SendOptions withChannel(LossyChannel channel) {
        return with(copy -> copy.channel = Objects.requireNonNull(channel));
    }

    /**
     * Delays every packet.
     *
     * @throws IllegalArgumentException unless the time is from zero to an hour
     */
    public SendOptions withDelay(Duration delay) {
        return with(copy -> copy.delay = Clock.within("delay", delay));
    }

    /**
     * Delays each packet by a further random time up to this, so that packets overtake each other.
     *
     * @throws IllegalArgumentException unless the time is from zero to an hour
     */
    public SendOptions withJitter(Duration jitter) {
        return with(copy -> copy.jitter = Clock.within("jitter", jitter));
    }

    /**
     * Caps the rate, counting the IP and UDP headers. A packet that would queue for over half a second is dropped.
     *
     * @throws IllegalArgumentException if it is below 1,000
     */
    public SendOptions withBandwidth(long bitsPerSecond) {
        if (bitsPerSecond < LEAST_BANDWIDTH) {
            throw new IllegalArgumentException("the bandwidth must be at least 1000 bit/s, not " + bitsPerSecond);
        }
        return with(copy -> copy.bandwidth = (double) bitsPerSecond);
    }

    private SendOptions with(Consumer<Settings> change) {
        Settings copy = new Settings(settings);
        change.accept(copy);
        return new SendOptions(copy);
    }

    double speed() {
        return settings.speed;
    }

    int packetSize() {
        return settings.packetSize;
    }

    boolean nack() {
        return settings.nack;
    }

    Transmitter.Network startNetwork() {
        LossyChannel channel = settings.channel;
        Channel again = channel.withSeed(~channel.seed())
                .withWholePictures(false)
                .withNothingSpared(true)
                .start();
        DelayLine line = new DelayLine(settings.delay, settings.jitter, settings.bandwidth, channel.seed());
        return new Transmitter.Network(channel.start(), settings.nack ? again : null, line);
    }

    private static final class Settings {
        double speed = 1;
        int packetSize = 1200;
        boolean nack = true;
        LossyChannel channel = LossyChannel.perfect();
        long delay;
        long jitter;
        double bandwidth = Double.POSITIVE_INFINITY;

        Settings() {}

        Settings(Settings other) {
            speed = other.speed;
            packetSize = other.packetSize;
            nack = other.nack;
            channel = other.channel;
            delay = other.delay;
            jitter = other.jitter;
            bandwidth = other.bandwidth;
        }
    }
}
