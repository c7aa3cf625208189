package quadfield;

import org.jspecify.annotations.Nullable;
import quadfield.codec.Codec;
import quadfield.codec.Probe;
import quadfield.codec.h264.H264Codec;
import quadfield.codec.mpeg4.Mpeg4Codec;
import quadfield.codec.mpeg4.Mpeg4Probe;
import quadfield.partition.quadro.QuadroCodec;
import quadfield.partition.quadro.QuadroProbe;
import quadfield.transport.VideoTrack;

/** The one place that knows which standards are implemented. */
final class Codecs {
    private Codecs() {}

    static VideoCodec of(quadfield.transport.VideoCodec codec) {
        return codec == quadfield.transport.VideoCodec.H264 ? VideoCodec.H264 : VideoCodec.MPEG4;
    }

    /** Creates a codec for a container's track, or for bare packets if that is null. */
    static Codec<?> create(VideoCodec codec, @Nullable VideoTrack track, DecoderOptions options) {
        if (codec == VideoCodec.H264) {
            return new QuadroCodec(new H264Codec(), quadroMethod(options));
        }
        return new Mpeg4Codec(
                track == null ? 0 : track.width(), track == null ? 0 : track.height(), options.postFilter());
    }

    /** Creates a codec that gives each picture of a quadro-field stream as a frame, as a transport has to treat it. */
    static Codec<?> ofPictures(VideoTrack track) {
        VideoCodec codec = of(track.codec());
        return codec == VideoCodec.H264 ? new H264Codec() : create(codec, track, DecoderOptions.defaults());
    }

    private static QuadroCodec.Method quadroMethod(DecoderOptions options) {
        return switch (options.concealment() == null ? options.concealmentName() : "") {
            case "auto", "best" -> QuadroCodec.Method.FITTED;
            case QuadroCodec.BASIC -> QuadroCodec.Method.PUBLISHED;
            default -> QuadroCodec.Method.ORDINARY;
        };
    }

    static Probe probe(VideoTrack track) {
        return of(track.codec()) == VideoCodec.H264 ? new QuadroProbe() : new Mpeg4Probe(track.width(), track.height());
    }
}
