package quadfield.codec.h264.encode;

import quadfield.kernels.Picture;

/** How a {@link StreamCoder} has each planned picture coded: under which policy, in how many trials, and with what extra units. */
@FunctionalInterface
public interface PictureStrategy {
    /** Codes each picture once, as planned. */
    PictureStrategy PLAIN = PictureCoder::code;

    /** Codes the next picture. The one that it returned last stays valid until this call ends. */
    EncodedPicture code(PictureCoder coder, Picture source, PicturePlan plan);
}
