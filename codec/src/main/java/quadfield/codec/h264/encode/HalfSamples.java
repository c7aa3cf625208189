package quadfield.codec.h264.encode;

import static quadfield.kernels.Samples.getLong;
import static quadfield.kernels.Samples.putLong;

import quadfield.kernels.Interpolation;
import quadfield.kernels.Picture;

/**
 * A reference's luma at every half-sample position. Each quarter sample is the mean of two of these
 * (H.264 8.4.2.2.1), so a search filters the picture once and not for every vector that it tries.
 * Positions are in quarter samples.
 */
final class HalfSamples {
    /** How many samples the planes reach beyond each edge of the picture. */
    static final int MARGIN = 16;

    private static final long LOW_BITS = 0x7f7f_7f7f_7f7f_7f7fL;

    private final Picture picture;

    /** Whole samples, then those half a sample right, down, and both, all laid out alike. */
    private final byte[][] planes = new byte[4][];

    private boolean valid;

    HalfSamples(Picture picture) {
        this.picture = picture;
        planes[0] = picture.luma;
    }

    void invalidate() {
        valid = false;
    }

    /** Fills the planes, unless they are filled. */
    void prepare(Interpolation kernel) {
        for (int i = 1; i < 4 && !valid; i++) {
            if (planes[i] == null) {
                planes[i] = new byte[picture.luma.length];
            }
            int stride = picture.stride;
            for (int y = -MARGIN; y < picture.height + MARGIN; y += 16) {
                for (int x = -MARGIN; x < picture.width + MARGIN; x += 16) {
                    int pos = picture.lumaAt(x, y);
                    kernel.luma(planes[i], pos, stride, picture.luma, pos, stride, 16, 16, 2 * (i & 1), i & 2);
                }
            }
        }
        valid = true;
    }

    /** The plane that holds a position whose coordinates are even. */
    byte[] plane(int x, int y) {
        return planes[(x >> 1 & 1) | (y & 2)];
    }

    int index(int x, int y) {
        return picture.lumaAt(x >> 2, y >> 2);
    }

    /** Predicts a block into an array of {@link Macroblock#STRIDE}. It writes at least eight samples in each row. */
    void predict(byte[] dst, int dstPos, int x, int y, int width, int height) {
        int dx = x & 1;
        // Of the two diagonals, the standard takes the one that avoids whole and centre samples.
        int dy = dx == 1 && ((x ^ y) & 2) == 0 ? -(y & 1) : y & 1;
        byte[] one = plane(x - dx, y - dy);
        byte[] other = plane(x + dx, y + dy);
        int onePos = index(x - dx, y - dy);
        int otherPos = index(x + dx, y + dy);
        int stride = picture.stride;
        for (int end = dstPos + height * Macroblock.STRIDE; dstPos != end; dstPos += Macroblock.STRIDE) {
            putLong(dst, dstPos, mean(getLong(one, onePos), getLong(other, otherPos)));
            if (width == 16) {
                putLong(dst, dstPos + 8, mean(getLong(one, onePos + 8), getLong(other, otherPos + 8)));
            }
            onePos += stride;
            otherPos += stride;
        }
    }

    private static long mean(long a, long b) {
        return (a | b) - ((a ^ b) >>> 1 & LOW_BITS);
    }
}
