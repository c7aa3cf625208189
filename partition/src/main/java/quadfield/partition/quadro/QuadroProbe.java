package quadfield.partition.quadro;

import org.jspecify.annotations.Nullable;
import quadfield.codec.Probe;
import quadfield.codec.SequenceFormat;
import quadfield.codec.h264.H264Probe;
import quadfield.codec.h264.syntax.Sps;

/** Describes an H.264 stream from its headers; if it is a quadro-field stream, by its frames and not its fields. */
public final class QuadroProbe implements Probe {
    private final H264Probe pictures = new H264Probe();

    @Override
    public void feed(byte[] data, int offset, int length) {
        pictures.feed(data, offset, length);
    }

    @Override
    public void finish() {
        pictures.finish();
    }

    @Override
    public @Nullable SequenceFormat format() {
        Sps sps = pictures.sequence();
        if (sps == null) {
            return null;
        }
        Signature signature = Signature.of(sps);
        return signature == null ? sps.format() : signature.frames(sps.format());
    }

    @Override
    public long frames() {
        SequenceFormat format = format();
        return format == null ? pictures.frames() : format.framesIn(pictures.frames());
    }
}
