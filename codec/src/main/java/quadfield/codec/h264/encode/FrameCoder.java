package quadfield.codec.h264.encode;

import java.util.List;
import quadfield.kernels.Picture;

/** Turns frames into a stream, by whatever pictures its structure makes of each. */
public interface FrameCoder {
    /** Codes the next frame, whose border it may change, and returns its NAL units. */
    List<byte[]> code(Picture source);

    /** What a decoder makes of the last frame, valid until the next is coded. */
    Picture reconstruction();
}
