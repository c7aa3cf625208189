package quadfield.codec.mpeg4.syntax;

import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import quadfield.codec.StreamException;
import quadfield.codec.bits.BitReader;
import quadfield.codec.bits.SyntaxException;

/**
 * The headers in force, and the reader of each new one. A header that would put an end to a stream that
 * has been decoding well is more likely damaged than true, so it must come twice to be believed.
 */
public final class Parameters {
    private final @Nullable Layer assumed;
    private VisualObject object = VisualObject.ABSENT;
    private Encoder encoder = Encoder.UNKNOWN;
    private @Nullable Layer layer;
    private byte[] layerBytes = {};
    private int layerBits;
    private boolean markersSound;
    private boolean timingProven;
    private int shortFormat;
    private boolean doubted;

    /** Takes the size that a container states, or zeros. With it, a stream can do without a layer header. */
    public Parameters(int width, int height) {
        assumed = Math.min(width, height) > 0 && Math.max(width, height) < 8192 ? Layer.assumed(width, height) : null;
    }

    public @Nullable Layer layer() {
        return layer;
    }

    public Encoder encoder() {
        return encoder;
    }

    /** Reads a unit that is no picture, from after its start code. One that sets no parameter is left unread. */
    public void read(int code, BitReader in) {
        if (StartCode.isLayer(code)) {
            readLayer(in);
        } else if (code == StartCode.SEQUENCE) {
            object = VisualObject.parseSequence(in);
        } else if (code == StartCode.VISUAL_OBJECT) {
            object = object.parseObject(in);
        } else if (code == StartCode.USER_DATA) {
            int from = in.position() / 8;
            int to = from;
            while (to < in.limit() / 8 && in.data()[to] != 0) {
                to++;
            }
            encoder = encoder.signedBy(in.data(), from, to);
            // Only text has an end of its own; in other data, what looks like a resync marker is none.
            boolean text = to > from && in.data()[from] >= 'A' && to - from >= 6;
            in.seek(text ? 8 * to : in.limit());
        }
    }

    /** Reads a picture's header. Returns null if no layer is known. */
    public @Nullable VopHeader readPicture(int code, BitReader in) {
        if (code == StartCode.SHORT_VOP) {
            return readShortHeader(in);
        }
        int start = in.position();
        if (layer == null) {
            return assumed == null || in.window() >>> 62 != VopHeader.I ? null : readWithGuessedTiming(in, assumed);
        }
        try {
            VopHeader header = VopHeader.parse(in, layer);
            timingProven = true;
            return header;
        } catch (SyntaxException e) {
            in.seek(start);
            VopHeader header = timingProven ? null : readWithGuessedTiming(in, layer);
            if (header == null) {
                throw e;
            }
            return header;
        }
    }

    /** Some multiplexers keep the layer header of one encoding for the pictures of another. */
    private @Nullable VopHeader readWithGuessedTiming(BitReader in, Layer known) {
        int start = in.position();
        int bits = VopHeader.guessTimeBits(in);
        in.seek(start);
        if (bits == 0) {
            return null;
        }
        Layer guessed = known.withTimeBits(bits);
        VopHeader header = VopHeader.parse(in, guessed);
        layer = guessed;
        return header;
    }

    private void readLayer(BitReader in) {
        int start = in.position();
        int differences = differences(in);
        if (differences == 0) {
            in.seek(start + layerBits);
            doubted = false;
            return;
        }
        LayerParser parser = new LayerParser(in);
        Layer parsed;
        try {
            parsed = parser.parse(object);
        } catch (StreamException e) {
            doubtIf(layer != null, e.getMessage());
            throw e;
        }
        doubtIf(markersSound && !parser.markersSound(), "a marker bit is 0");
        doubtIf(differences == 1 && parsed.unsupported() != null, parsed.unsupported());
        layer = parsed;
        layerBits = in.position() - start;
        layerBytes = Arrays.copyOfRange(in.data(), start / 8, (in.position() + 7) / 8);
        markersSound = parser.markersSound();
        timingProven = false;
        doubted = false;
    }

    /** In how many bits a layer header differs from the one in force, or -1 if they cannot be compared. */
    private int differences(BitReader in) {
        if (layerBytes.length == 0 || in.limit() - in.position() < 8 * layerBytes.length) {
            return -1;
        }
        int count = 0;
        for (int i = 0; i < layerBytes.length; i++) {
            count += Integer.bitCount((layerBytes[i] ^ in.data()[in.position() / 8 + i]) & 0xff);
        }
        return count;
    }

    private VopHeader readShortHeader(BitReader in) {
        ShortHeader header;
        try {
            header = ShortHeader.parse(in);
        } catch (StreamException e) {
            doubtIf(layer != null, e.getMessage());
            throw e;
        }
        boolean resized = header.format() != shortFormat;
        String unsupported = header.unsupported();
        doubtIf(layer != null && unsupported != null, unsupported);
        doubtIf(layer != null && resized && header.vop().type() == VopHeader.P, "a predicted picture changes size");
        doubted = false;
        if (resized
                || !Objects.equals(unsupported, Objects.requireNonNull(layer).unsupported())) {
            Layer implied = header.layer();
            layer = new Layer(implied.format(), implied.timing(), implied.tools(), unsupported);
            shortFormat = header.format();
        }
        return header.vop();
    }

    private void doubtIf(boolean suspicious, @Nullable String why) {
        if (suspicious && !doubted) {
            doubted = true;
            throw new SyntaxException("it contradicts the headers before it (" + why + ")");
        }
    }
}
