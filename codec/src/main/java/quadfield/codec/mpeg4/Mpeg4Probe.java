package quadfield.codec.mpeg4;

import org.jspecify.annotations.Nullable;
import quadfield.codec.Probe;
import quadfield.codec.SequenceFormat;
import quadfield.codec.bits.BitReader;
import quadfield.codec.bits.SyntaxException;
import quadfield.codec.mpeg4.header.Framer;
import quadfield.codec.mpeg4.syntax.Layer;
import quadfield.codec.mpeg4.syntax.Parameters;
import quadfield.codec.mpeg4.syntax.StartCode;
import quadfield.codec.mpeg4.syntax.VopHeader;

/** Describes an MPEG-4 Part 2 or H.263 stream from its headers alone. */
public final class Mpeg4Probe implements Probe {
    private final Framer framer = new Framer(this::unit);
    private final Parameters parameters;
    private @Nullable SequenceFormat format;
    private long frames;

    /** Takes the size that the container states, or zeros. */
    public Mpeg4Probe(int width, int height) {
        parameters = new Parameters(width, height);
    }

    @Override
    public void feed(byte[] data, int offset, int length) {
        for (int taken = 0; taken < length; ) {
            taken += framer.feed(data, offset + taken, length - taken);
        }
    }

    @Override
    public void finish() {
        framer.finish();
    }

    @Override
    public @Nullable SequenceFormat format() {
        return format;
    }

    @Override
    public long frames() {
        return frames;
    }

    private void unit(int code, BitReader in) {
        try {
            if (StartCode.isPicture(code)) {
                VopHeader header = parameters.readPicture(code, in);
                frames += header != null && header.coded() ? 1 : 0;
            } else {
                parameters.read(code, in);
            }
        } catch (SyntaxException e) {
            // A damaged unit describes nothing. Decoding is what reports damage.
        }
        Layer layer = parameters.layer();
        format = format == null && layer != null ? layer.format() : format;
    }
}
