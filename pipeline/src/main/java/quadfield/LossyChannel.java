package quadfield;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;
import quadfield.transport.Demuxer;
import quadfield.transport.Demuxers;
import quadfield.transport.Packet;
import quadfield.transport.channel.BitErrors;
import quadfield.transport.channel.Channel;
import quadfield.transport.channel.Losing;
import quadfield.transport.channel.LossTrace;
import quadfield.transport.channel.Packetizer;

/**
 * A simulated network, for testing how video survives loss. It is immutable, and the same settings do
 * the same damage on every machine.
 *
 * <pre>{@code
 * LossyChannel.perfect().withLoss(0.05, 3).withSeed(7).transmit(clip, DecoderOptions.defaults(), out);
 * }</pre>
 *
 * <p>A packet is an H.264 slice or data partition, an MPEG-4 video packet, or an H.263 group of blocks.
 * Parameter sets and other headers arrive unharmed, and so does the first picture unless a trace is
 * played; see {@link #withNothingSpared}.
 */
public final class LossyChannel {
    /** What a transmission did. */
    public static final class Result {
        private final Channel run;

        Result(Channel run) {
            this.run = run;
        }

        /** Returns how many packets were sent. Headers count only if nothing is spared. */
        public long packets() {
            return run.packets();
        }

        /** Returns how many packets were lost. */
        public long lostPackets() {
            return run.lostPackets();
        }

        /** Returns how many pictures were sent. A frame that is coded as two fields counts as two. */
        public long pictures() {
            return run.pictures();
        }

        /** Returns how many pictures lost every packet. */
        public long lostPictures() {
            return run.lostPictures();
        }

        /** Returns how many bits were flipped in the packets that arrived. */
        public long flippedBits() {
            return run.flippedBits();
        }
    }

    private final double loss;
    private final double burst;
    private final @Nullable LossTrace trace;
    private final double bitErrors;
    private final long seed;
    private final boolean wholePictures;
    private final boolean nothingSpared;

    private LossyChannel(
            double loss,
            double burst,
            @Nullable LossTrace trace,
            double bitErrors,
            long seed,
            boolean wholePictures,
            boolean nothingSpared) {
        this.loss = loss;
        this.burst = burst;
        this.trace = trace;
        this.bitErrors = bitErrors;
        this.seed = seed;
        this.wholePictures = wholePictures;
        this.nothingSpared = nothingSpared;
    }

    /** Returns a channel that does no harm, with the seed 1. */
    public static LossyChannel perfect() {
        return new LossyChannel(0, 1, null, 0, 1, false, false);
    }

    /**
     * Loses packets at random, in place of any trace.
     *
     * @param share the share that is lost in the long run, from 0 to 1
     * @param meanBurst the mean length of a run of losses (Gilbert's model), or 1 for independent losses
     * @throws IllegalArgumentException if either is out of range, or such short runs cannot add up to the share
     */
    public LossyChannel withLoss(double share, double meanBurst) {
        if (!(meanBurst >= 1 && Double.isFinite(meanBurst))) {
            throw new IllegalArgumentException("the mean burst must be at least 1, not " + meanBurst);
        }
        LossyChannel channel =
                new LossyChannel(chance("loss", share), meanBurst, null, bitErrors, seed, wholePictures, nothingSpared);
        channel.start();
        return channel;
    }

    /**
     * Loses packets as a text says, in place of random loss: 1 for each lost packet and 0 for each
     * other, with any spaces, commas or line ends between them, and # before a comment. A short trace
     * repeats. The stream is read to its end, and left open.
     *
     * @throws IOException if the text is no such trace; the message names the line
     */
    public LossyChannel withTrace(InputStream text) throws IOException {
        return new LossyChannel(0, 1, LossTrace.read(text), bitErrors, seed, wholePictures, nothingSpared);
    }

    /**
     * Flips each bit of the packets that arrive with this chance.
     *
     * @throws IllegalArgumentException unless it lies from 0 to 1
     */
    public LossyChannel withBitErrors(double rate) {
        return new LossyChannel(loss, burst, trace, chance("bit error rate", rate), seed, wholePictures, nothingSpared);
    }

    /** Chooses which packets and bits the chances hit. */
    public LossyChannel withSeed(long newSeed) {
        return new LossyChannel(loss, burst, trace, bitErrors, newSeed, wholePictures, nothingSpared);
    }

    /** Makes the loss or the trace count whole pictures instead of packets. */
    public LossyChannel withWholePictures(boolean whole) {
        return new LossyChannel(loss, burst, trace, bitErrors, seed, whole, nothingSpared);
    }

    /** Exposes the headers and the first picture too. */
    public LossyChannel withNothingSpared(boolean nothing) {
        return new LossyChannel(loss, burst, trace, bitErrors, seed, wholePictures, nothing);
    }

    /**
     * Sends a file's video track through the channel, and writes what arrives as a raw stream.
     *
     * @param options says which track, and who hears warnings about the input
     * @param out is flushed, and left open
     * @throws VideoException if the file holds no video in a known codec
     */
    public Result transmit(Path file, DecoderOptions options, OutputStream out) throws IOException {
        try (Demuxer demuxer = Demuxers.open(file, options.track())) {
            return transmit(demuxer, options, out);
        } catch (IOException e) {
            throw Failures.ofInput(e);
        }
    }

    /** Sends a stream, which it then closes, as {@link #transmit(Path, DecoderOptions, OutputStream)} does a file. */
    public Result transmit(InputStream stream, DecoderOptions options, OutputStream out) throws IOException {
        try (Demuxer demuxer = Demuxers.open(stream, options.track())) {
            return transmit(demuxer, options, out);
        } catch (IOException e) {
            throw Failures.ofInput(e);
        }
    }

    private Result transmit(Demuxer demuxer, DecoderOptions options, OutputStream out) throws IOException {
        Channel run = start();
        OutputStream buffered = new BufferedOutputStream(out, 1 << 16);
        Packetizer packetizer = new Packetizer(demuxer.track().codec(), (cargo, data, payload, length) -> {
            if (run.send(cargo, data, payload, length)) {
                buffered.write(data, 0, length);
            }
        });
        try {
            for (Packet packet; (packet = demuxer.read()) != null; ) {
                packetizer.feed(packet.data(), packet.offset(), packet.length());
                if (!demuxer.ready()) {
                    buffered.flush();
                }
            }
            packetizer.finish();
        } finally {
            demuxer.takeWarnings().forEach(options::warn);
            buffered.flush();
        }
        return new Result(run);
    }

    long seed() {
        return seed;
    }

    /** Starts a run, for packets of any kind. */
    Channel start() {
        SplittableRandom random = new SplittableRandom(seed);
        // Each has its own numbers, so that adding bit errors moves no loss.
        BitErrors errors = new BitErrors(bitErrors, random.split());
        Losing losing = trace != null ? trace.play() : Losing.inBursts(loss, burst, random);
        Channel.Spared spared = trace != null ? Channel.Spared.HEADERS : Channel.Spared.HEADERS_AND_FIRST_PICTURE;
        return new Channel(losing, errors, wholePictures, nothingSpared ? Channel.Spared.NOTHING : spared);
    }

    private static double chance(String name, double value) {
        if (!(value >= 0 && value <= 1)) {
            throw new IllegalArgumentException("the " + name + " must lie from 0 to 1, not " + value);
        }
        return value;
    }
}
