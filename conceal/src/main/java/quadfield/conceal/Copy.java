package quadfield.conceal;

import java.util.Arrays;
import quadfield.kernels.Concealer;
import quadfield.kernels.DamagedPicture;
import quadfield.kernels.Kernels;
import quadfield.kernels.Picture;

/** Zero motion in inter pictures; the nearest good samples of the column in intra pictures. */
final class Copy implements Concealer {
    private final boolean temporalInIntra;

    Copy(boolean temporalInIntra) {
        this.temporalInIntra = temporalInIntra;
    }

    @Override
    public void conceal(DamagedPicture damaged, Kernels kernels) {
        Picture picture = damaged.picture();
        int columns = picture.width / 16;
        boolean temporal = !damaged.references().isEmpty() && (temporalInIntra || !damaged.intra());
        for (int mb = 0; mb < damaged.lost().length; mb++) {
            if (!damaged.lost()[mb]) {
                continue;
            }
            int x = mb % columns * 16;
            int y = mb / columns * 16;
            int luma = picture.lumaAt(x, y);
            int chroma = picture.chromaAt(x / 2, y / 2);
            if (temporal) {
                Picture reference = damaged.references().get(0).picture();
                copy(picture.luma, reference.luma, luma, picture.stride, 16);
                copy(picture.chroma, reference.chroma, chroma, picture.stride, 8);
            } else {
                extend(picture.luma, luma, picture.stride, 16, y > 0);
                extend(picture.chroma, chroma, picture.stride, 8, y > 0);
            }
        }
    }

    private static void copy(byte[] dst, byte[] src, int pos, int stride, int rows) {
        for (int row = 0; row < rows; row++, pos += stride) {
            System.arraycopy(src, pos, dst, pos, 16);
        }
    }

    private static void extend(byte[] plane, int pos, int stride, int rows, boolean hasAbove) {
        for (int row = 0; row < rows; row++, pos += stride) {
            if (hasAbove) {
                System.arraycopy(plane, pos - stride, plane, pos, 16);
            } else {
                Arrays.fill(plane, pos, pos + 16, (byte) 128);
            }
        }
    }
}
