package quadfield;

import org.jspecify.annotations.Nullable;
import quadfield.codec.Codec;
import quadfield.codec.Probe;
import quadfield.codec.h264.H264Codec;
import quadfield.codec.h264.H264Probe;
import quadfield.codec.mpeg4.Mpeg4Codec;
import quadfield.codec.mpeg4.Mpeg4Probe;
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
            return new H264Codec();
        }
        return new Mpeg4Codec(
                track == null ? 0 : track.width(), track == null ? 0 : track.height(), options.postFilter());
    }

    static Probe probe(VideoTrack track) {
        return of(track.codec()) == VideoCodec.H264 ? new H264Probe() : new Mpeg4Probe(track.width(), track.height());
    }
}
