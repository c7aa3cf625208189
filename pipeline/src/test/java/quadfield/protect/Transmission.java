package quadfield.protect;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import quadfield.DecoderOptions;
import quadfield.Frame;
import quadfield.VideoReader;
import quadfield.codec.h264.encode.NalUnits;

/** One of our streams as its units, from which a test can take just those that it wants to lose. */
record Transmission(List<Unit> units) {
    /** A NAL unit, with the index of its picture and its own index in the stream. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    record Unit(byte[] bytes, int picture, int index) {
        boolean isSlice() {
            return (bytes[0] & 31) == 1 || (bytes[0] & 31) == 5;
        }

        boolean isDescription() {
            return (bytes[0] & 31) == 6;
        }
    }

    static Transmission of(byte[] stream) {
        List<Unit> units = new ArrayList<>();
        int started = 0;
        String[] parts = new String(stream, ISO_8859_1).split("\0\0\0\1", -1);
        for (String part : Arrays.copyOfRange(parts, 1, parts.length)) {
            Unit unit = new Unit(part.getBytes(ISO_8859_1), started, units.size());
            started += unit.isSlice() && unit.bytes()[1] < 0 ? 1 : 0;
            units.add(unit.isSlice() ? new Unit(unit.bytes(), started - 1, unit.index()) : unit);
        }
        return new Transmission(units);
    }

    Transmission losing(Predicate<Unit> lost) {
        return new Transmission(units.stream().filter(lost.negate()).toList());
    }

    byte[] bytes() {
        return NalUnits.annexB(units.stream().map(Unit::bytes).toList());
    }

    /** All frames, one after another. */
    byte[] decode(DecoderOptions options) throws IOException {
        ByteArrayOutputStream frames = new ByteArrayOutputStream();
        try (VideoReader video = VideoReader.open(new ByteArrayInputStream(bytes()), options)) {
            for (Frame frame; (frame = video.read()) != null; frame.close()) {
                frames.writeBytes(frame.toYuv());
            }
        }
        return frames.toByteArray();
    }
}
