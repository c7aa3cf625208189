package quadfield.codec.mpeg4.reconstruct;

import quadfield.kernels.Picture;
import quadfield.kernels.Samples;

/**
 * The DC values of an intra macroblock that lost the rest of its texture. Flat blocks look worse than
 * concealed ones, so the macroblock is concealed, and each block is then lifted to its known mean.
 */
final class BlockMeans {
    /** A repair that misses the luma means by more than this, on average, shows something else. */
    private static final int TOLERANCE = 12;

    private final Picture picture;
    private final int column;
    private final int row;
    private final int[] means = new int[6];

    /** Notes the means of a macroblock's blocks. */
    BlockMeans(Picture picture, int column, int row) {
        this.picture = picture;
        this.column = column;
        this.row = row;
        for (int block = 0; block < 6; block++) {
            means[block] = mean(block);
        }
    }

    void restore() {
        int miss = 0;
        for (int block = 0; block < 4; block++) {
            miss += Math.abs(means[block] - mean(block));
        }
        boolean flatten = miss > 4 * TOLERANCE;
        for (int block = 0; block < 6; block++) {
            byte[] plane = plane(block);
            int lift = means[block] - mean(block);
            for (int i = 0; i < 64; i++) {
                int at = index(block, i);
                plane[at] = (byte) (flatten ? means[block] : Samples.clip((plane[at] & 0xff) + lift));
            }
        }
    }

    private int mean(int block) {
        int sum = 32;
        for (int i = 0; i < 64; i++) {
            sum += plane(block)[index(block, i)] & 0xff;
        }
        return sum >> 6;
    }

    private byte[] plane(int block) {
        return block < 4 ? picture.luma : picture.chroma;
    }

    private int index(int block, int sample) {
        int x = sample & 7;
        int y = sample >> 3;
        return block < 4
                ? picture.lumaAt(16 * column + 8 * (block & 1) + x, 16 * row + 4 * (block & 2) + y)
                : picture.chromaAt(8 * column + x, 8 * row + y) + (block & 1);
    }
}
