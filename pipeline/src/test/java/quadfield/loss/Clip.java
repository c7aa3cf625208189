package quadfield.loss;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.IntPredicate;
import quadfield.testing.Corpus;
import quadfield.testing.Ffmpeg;
import quadfield.transport.VideoCodec;
import quadfield.transport.channel.Cargo;
import quadfield.transport.channel.Packetizer;

/** An H.264 stream to do harm to: its pictures in decoding order, each a list of units that starts with its headers. */
final class Clip {
    static final int SEI = 6;
    static final int SPS = 7;
    static final int PPS = 8;

    private static final Map<String, byte[]> ENCODED = new ConcurrentHashMap<>();

    final List<List<byte[]>> pictures = new ArrayList<>();

    Clip(byte[] stream) {
        List<byte[]> headers = new ArrayList<>();
        Packetizer packetizer = new Packetizer(VideoCodec.H264, (cargo, data, payload, length) -> {
            headers.add(Arrays.copyOfRange(data, payload, length));
            if (cargo == Cargo.PICTURE_START) {
                pictures.add(new ArrayList<>());
            }
            if (cargo != Cargo.HEADER) {
                pictures.get(pictures.size() - 1).addAll(headers);
                headers.clear();
            }
        });
        try {
            packetizer.feed(stream, 0, stream.length);
            packetizer.finish();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Encodes a moving pattern of 96x64, with a fixed structure of pictures. */
    static Clip x264(int frames, String parameters) {
        return new Clip(ENCODED.computeIfAbsent(
                "-f lavfi -i testsrc2=s=96x64,scroll=h=0.02 -frames:v " + frames + " -pix_fmt yuv420p -c:v libx264"
                        + " -threads 1 -f h264 -x264-params qp=30:scenecut=0:b-adapt=0:" + parameters + " -",
                Ffmpeg::run));
    }

    static Clip feature(String name) {
        try {
            return new Clip(Files.readAllBytes(Corpus.file("features/" + name + ".264")));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    static int type(byte[] unit) {
        return unit[0] & 31;
    }

    static boolean isSlice(byte[] unit) {
        return type(unit) <= 5;
    }

    /** The slices and partitions of a picture, as a view. */
    List<byte[]> slices(int picture) {
        List<byte[]> units = pictures.get(picture);
        return units.subList(
                (int) units.stream().takeWhile(unit -> !isSlice(unit)).count(), units.size());
    }

    byte[] header(int picture, int type) {
        return pictures.get(picture).stream()
                .filter(unit -> type(unit) == type)
                .findFirst()
                .orElseThrow();
    }

    /** Loses the slices of some pictures, and leaves their headers. */
    Clip lose(IntPredicate which) {
        for (int i = 0; i < pictures.size(); i++) {
            if (which.test(i)) {
                slices(i).clear();
            }
        }
        return this;
    }

    Clip range(int from, int to) {
        pictures.subList(Math.min(to, pictures.size()), pictures.size()).clear();
        pictures.subList(0, from).clear();
        return this;
    }

    Clip append(Clip other) {
        pictures.addAll(other.pictures);
        return this;
    }

    /** Removes the encoder's signature, from which the decoder learns how pictures are counted. */
    Clip anonymous() {
        pictures.get(0).removeIf(unit -> type(unit) == SEI);
        return this;
    }

    static void flip(byte[] unit, int bit) {
        unit[bit / 8] ^= (byte) (0x80 >> (bit % 8));
    }

    byte[] bytes() {
        ByteArrayOutputStream stream = new ByteArrayOutputStream();
        pictures.stream().flatMap(List::stream).forEach(unit -> {
            stream.writeBytes(new byte[] {0, 0, 0, 1});
            stream.writeBytes(unit);
        });
        return stream.toByteArray();
    }

    Played play() throws IOException {
        return Played.of(bytes());
    }
}
