package quadfield.conceal.published;

import java.util.Set;
import quadfield.conceal.block.Patch;
import quadfield.conceal.block.Side;
import quadfield.kernels.Picture;

/** How a lost sample is made from the good samples straight above, below, left and right of its block. */
enum SpatialRule {
    /** The nearest of them. */
    NEAREST,

    /** Their mean, each weighted by the distance to the opposite one. */
    WEIGHTED;

    /** Fills the patch for the block at (x, y), which has at least one good side. */
    void fill(Patch patch, Picture picture, int x, int y, int size, Set<Side> good) {
        Side[] sides = good.toArray(new Side[0]);
        fill(patch.luma, 0, picture.luma, picture.lumaAt(x, y), 1, picture.stride, size, sides);
        for (int plane = 0; plane < 2; plane++) {
            int origin = picture.chromaAt(x / 2, y / 2) + plane;
            fill(patch.chroma, plane, picture.chroma, origin, 2, picture.stride, size / 2, sides);
        }
    }

    private void fill(byte[] dst, int dstPos, byte[] plane, int origin, int step, int stride, int size, Side[] sides) {
        for (int y = 0; y < size; y++) {
            for (int x = 0; x < size; x++) {
                int sum = 0;
                int total = 0;
                for (Side side : sides) {
                    int distance = side.depth(x, y, size) + 1;
                    int at = origin + (y + side.dy * distance) * stride + (x + side.dx * distance) * step;
                    int weight = size + 1 - distance;
                    if (this == WEIGHTED) {
                        sum += weight * (plane[at] & 0xff);
                        total += weight;
                    } else if (weight > total) {
                        sum = weight * (plane[at] & 0xff);
                        total = weight;
                    }
                }
                dst[dstPos + y * Patch.SIZE + x * step] = (byte) ((sum + total / 2) / total);
            }
        }
    }
}
