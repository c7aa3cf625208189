package quadfield.bench.loss;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import quadfield.kernels.Concealer;
import quadfield.transport.VideoCodec;
import quadfield.transport.channel.Cargo;
import quadfield.transport.channel.Losing;
import quadfield.transport.channel.Packetizer;

/**
 * A clip after one passage through a lossy channel, where a packet is a slice.
 *
 * <p>So that FFmpeg can be compared, nothing is lost that makes it drop a frame: the first and last
 * pictures arrive whole, and so does one slice of every other. Where whole pictures are lost,
 * FFmpeg's previous frame stands in for each.
 */
final class Trial {
    /**
     * The places after an IDR picture at which no whole picture is lost. No gap in frame_num shows a
     * loss just before the next IDR picture, and FFmpeg drops good frames if the one at its wrap is lost.
     */
    private static final Set<Integer> SPARED = Set.of(0, 16, 27, 28, 29);

    @SuppressWarnings("ArrayRecordComponent") // Bulk data that is never compared.
    private record Packet(boolean isSlice, byte[] bytes) {}

    final Clip clip;
    final byte[] stream;

    private final Scenario scenario;
    private final BitSet lostPictures = new BitSet();

    Trial(Clip clip, Scenario scenario, int percent, int seed) {
        this(clip, scenario, percent, scenario.burst, seed);
    }

    Trial(Clip clip, Scenario scenario, int percent, int burst, int seed) {
        this.clip = clip;
        this.scenario = scenario;
        long mixedSeed = (clip.name + " " + scenario + " " + percent + " " + seed).hashCode();
        Losing losing = Losing.inBursts(percent / 100.0, burst, new SplittableRandom(mixedSeed));
        List<List<Packet>> pictures = pictures(clip.stream(scenario));
        ByteArrayOutputStream arrived = new ByteArrayOutputStream();
        for (int number = 0; number < pictures.size(); number++) {
            List<Packet> packets = pictures.get(number);
            boolean exposed = number > 0 && number < pictures.size() - 1;
            if (exposed && scenario != Scenario.FRAMES) {
                packets = loseSlices(packets, losing);
            } else if (exposed && !SPARED.contains(number % Clip.KEY_INTERVAL) && losing.next()) {
                lostPictures.set(number);
                packets = List.of();
            }
            packets.forEach(packet -> arrived.writeBytes(packet.bytes()));
        }
        stream = arrived.toByteArray();
    }

    /** The mean luma PSNR of the frames that we decode. */
    double quality(Concealer concealer) {
        double[] decibels = new double[clip.frames];
        int frames = Playback.play(
                stream,
                concealer,
                (picture, frame) -> decibels[frame] = Clip.decibels(clip.meanSquaredError(frame, picture)));
        requireFrames("Quadfield", frames, clip.frames);
        return Arrays.stream(decibels).average().orElseThrow();
    }

    /** The {@link #quality} had nothing been lost. */
    double undamagedQuality() {
        return new Trial(clip, scenario, 0, 0).quality((damaged, kernels) -> {
            throw new IllegalStateException("the undamaged stream of " + clip.name + " has a hole");
        });
    }

    /** The mean luma PSNR of the frames that FFmpeg decodes with its default concealment. */
    double ffmpegQuality(Workshop workshop) {
        Path output = workshop.cache().resolve("ffmpeg.yuv");
        Workshop.ffmpeg("-threads 1 -i", workshop.write("damaged.264", stream), "-fps_mode passthrough", output);
        byte[] video = Workshop.read(output);
        requireFrames("FFmpeg", video.length / Clip.FRAME_BYTES, clip.frames - lostPictures.cardinality());
        double sum = 0;
        for (int frame = 0, shown = -1; frame < clip.frames; frame++) {
            shown += lostPictures.get(frame) ? 0 : 1;
            sum += Clip.decibels(clip.meanSquaredError(frame, video, shown * Clip.FRAME_BYTES, Clip.WIDTH));
        }
        return sum / clip.frames;
    }

    private void requireFrames(String decoder, int frames, int expected) {
        if (frames != expected) {
            throw new IllegalStateException(
                    decoder + " gave " + frames + " frames of " + clip.name + ", not " + expected);
        }
    }

    private static List<Packet> loseSlices(List<Packet> packets, Losing losing) {
        List<Packet> kept = new ArrayList<>(packets);
        kept.removeIf(packet -> packet.isSlice() && losing.next());
        if (kept.stream().noneMatch(Packet::isSlice)) {
            kept.add(packets.get(packets.size() - 1));
        }
        return kept;
    }

    /** The packets of each picture, with the headers that lead up to it. */
    private static List<List<Packet>> pictures(byte[] stream) {
        List<List<Packet>> pictures = new ArrayList<>();
        List<Packet> unplaced = new ArrayList<>();
        Packetizer packetizer = new Packetizer(VideoCodec.H264, (cargo, data, payload, length) -> {
            unplaced.add(new Packet(cargo != Cargo.HEADER, Arrays.copyOf(data, length)));
            if (cargo == Cargo.PICTURE_START) {
                pictures.add(new ArrayList<>());
            }
            if (cargo != Cargo.HEADER) {
                pictures.get(pictures.size() - 1).addAll(unplaced);
                unplaced.clear();
            }
        });
        try {
            packetizer.feed(stream, 0, stream.length);
            packetizer.finish();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return pictures;
    }
}
