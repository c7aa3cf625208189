package quadfield.conceal.block;

import java.util.Arrays;
import quadfield.kernels.Interpolation;
import quadfield.kernels.Picture;

/** Room for one macroblock outside any picture, since kernels may write beside the block they predict. */
public final class Patch {
    /** The stride of both planes, and the side of the largest block. */
    public static final int SIZE = Interpolation.SPAN;

    /** The samples that the luma filter reads before and after a block. */
    private static final int TAPS_BEFORE = 2;

    private static final int TAPS_AFTER = 3;

    public final byte[] luma = new byte[SIZE * SIZE];

    /** Cb and Cr, interleaved. */
    public final byte[] chroma = new byte[SIZE * SIZE / 2];

    /**
     * Predicts the luma block at (x, y) with any vector. A block beyond the reference's border is
     * drawn into it, where the samples are the same.
     */
    public void predictLuma(
            Interpolation kernel, Picture reference, int x, int y, int width, int height, int vx, int vy) {
        int margin = Picture.BORDER - SIZE - TAPS_AFTER;
        int left = Vectors.clamp(x + (vx >> 2), TAPS_BEFORE - Picture.BORDER, reference.width + margin);
        int top = Vectors.clamp(y + (vy >> 2), TAPS_BEFORE - Picture.BORDER, reference.height + margin);
        int from = reference.lumaAt(left, top);
        kernel.luma(luma, 0, SIZE, reference.luma, from, reference.stride, width, height, vx & 3, vy & 3);
    }

    /** Predicts the chroma of the square luma block at (x, y) with any vector. */
    public void predictChroma(Interpolation kernel, Picture reference, int x, int y, int size, int vx, int vy) {
        int margin = Picture.CHROMA_BORDER - SIZE / 2 - 1;
        int left = Vectors.clamp(x / 2 + (vx >> 3), -Picture.CHROMA_BORDER, reference.width / 2 + margin);
        int top = Vectors.clamp(y / 2 + (vy >> 3), -Picture.CHROMA_BORDER, reference.height / 2 + margin);
        int from = reference.chromaAt(left, top);
        kernel.chroma(chroma, 0, SIZE, reference.chroma, from, reference.stride, size, size / 2, vx & 7, vy & 7);
    }

    /** Predicts both planes of a square block. */
    public void predict(Interpolation kernel, Picture reference, int x, int y, int size, int vx, int vy) {
        predictLuma(kernel, reference, x, y, size, size, vx, vy);
        predictChroma(kernel, reference, x, y, size, vx, vy);
    }

    /** Makes the patch mid-grey: the answer when nothing at all is known. */
    public void clear() {
        Arrays.fill(luma, (byte) 128);
        Arrays.fill(chroma, (byte) 128);
    }

    /** Copies both planes of a square block to (x, y). */
    public void store(Picture picture, int x, int y, int size) {
        storeLuma(picture, x, y, size);
        for (int row = 0; row < size / 2; row++) {
            System.arraycopy(chroma, row * SIZE, picture.chroma, picture.chromaAt(x / 2, y / 2 + row), size);
        }
    }

    public void storeLuma(Picture picture, int x, int y, int size) {
        for (int row = 0; row < size; row++) {
            System.arraycopy(luma, row * SIZE, picture.luma, picture.lumaAt(x, y + row), size);
        }
    }

    /** Copies the luma of the macroblock at (x, y) into the patch. */
    public void loadLuma(Picture picture, int x, int y) {
        for (int row = 0; row < SIZE; row++) {
            System.arraycopy(picture.luma, picture.lumaAt(x, y + row), luma, row * SIZE, SIZE);
        }
    }
}
