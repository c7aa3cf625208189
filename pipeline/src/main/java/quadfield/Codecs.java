package quadfield;

import quadfield.codec.Codec;
import quadfield.codec.h264.H264Codec;

/** The one place that knows which standards are implemented. */
final class Codecs {
    private Codecs() {}

    static VideoCodec of(quadfield.transport.VideoCodec codec) {
        return codec == quadfield.transport.VideoCodec.H264 ? VideoCodec.H264 : VideoCodec.MPEG4;
    }

    static void require(VideoCodec codec) throws UnsupportedVideoException {
        if (codec != VideoCodec.H264) {
            throw new UnsupportedVideoException("MPEG-4 Part 2 and H.263 video is not supported", null);
        }
    }

    static Codec<?> create(VideoCodec codec) throws UnsupportedVideoException {
        require(codec);
        return new H264Codec();
    }
}
