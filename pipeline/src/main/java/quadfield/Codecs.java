package quadfield;

import quadfield.codec.Codec;

/** The one place that knows which standards are implemented. */
final class Codecs {
    private Codecs() {}

    static VideoCodec of(quadfield.transport.VideoCodec codec) {
        return codec == quadfield.transport.VideoCodec.H264 ? VideoCodec.H264 : VideoCodec.MPEG4;
    }

    static Codec<?> create(VideoCodec codec) throws UnsupportedVideoException {
        if (codec != VideoCodec.H264) {
            throw new UnsupportedVideoException("MPEG-4 Part 2 and H.263 video is not supported", null);
        }
        try {
            return (Codec<?>) Class.forName("quadfield.codec.h264.H264Codec")
                    .getConstructor()
                    .newInstance();
        } catch (ReflectiveOperationException e) {
            throw new UnsupportedVideoException("this build has no H.264 codec", e);
        }
    }
}
