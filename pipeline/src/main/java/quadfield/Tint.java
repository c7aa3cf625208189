package quadfield;

import quadfield.codec.DecodedFrame;
import quadfield.kernels.Picture;

/** Shows where a frame was concealed, on a copy: later frames are predicted from the original. */
final class Tint {
    private static final int RED_CB = 90;
    private static final int RED_CR = 240;

    private Tint() {}

    static DecodedFrame copy(DecodedFrame frame, Damage damage) {
        Picture from = frame.picture;
        DecodedFrame copy = new DecodedFrame(from.width, from.height, unpooled -> {});
        copy.reset();
        Picture to = copy.picture;
        System.arraycopy(from.luma, 0, to.luma, 0, to.luma.length);
        System.arraycopy(from.chroma, 0, to.chroma, 0, to.chroma.length);
        for (int y = 0; y < to.height / 2; y++) {
            for (int x = 0; x < to.width / 2; x++) {
                if (damage.isConcealed(x / 8, y / 8)) {
                    int at = to.chromaAt(x, y);
                    to.chroma[at] = (byte) (((to.chroma[at] & 0xff) + RED_CB) / 2);
                    to.chroma[at + 1] = (byte) (((to.chroma[at + 1] & 0xff) + RED_CR) / 2);
                }
            }
        }
        return copy;
    }
}
