package quadfield.codec.mpeg4.reconstruct;

import static quadfield.codec.mpeg4.picture.Macroblocks.x;
import static quadfield.codec.mpeg4.picture.Macroblocks.y;

import quadfield.codec.mpeg4.picture.VopRecord;
import quadfield.kernels.Borders;
import quadfield.kernels.HalfPel;
import quadfield.kernels.Picture;

/** Predicts the macroblocks of one picture from its reference (7.6.2, 7.6.4 and 7.6.5). */
final class Predictor {
    static final int SCRATCH_BYTES = 20 * 32;

    private static final int SCRATCH_STRIDE = 32;

    /** Table 7-6: from the sixteenths of a sum of four vectors to half chroma samples. */
    private static final int[] SIXTEENTHS = {0, 0, 0, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 2, 2};

    private final HalfPel halfPel;
    private final byte[] scratch;
    private final int rounding;
    private final int stride;
    private final Plane luma;
    private final Plane chroma;

    Predictor(VopRecord record, Picture reference, HalfPel halfPel, byte[] scratch) {
        this.halfPel = halfPel;
        this.scratch = scratch;
        rounding = record.rounding;
        stride = reference.stride;
        luma = new Plane(record, reference, 0);
        chroma = new Plane(record, reference, 1);
    }

    /** Copies a run of macroblocks that have not moved. */
    void copy(int column, int row, int count) {
        luma.copy(column, row, count);
        chroma.copy(column, row, count);
    }

    void predict(int column, int row, int vector) {
        int x = x(vector);
        int y = y(vector);
        luma.predict(16 * column, 16 * row, 16, 32 * column + x, 32 * row + y);
        chroma.predict(8 * column, 8 * row, 8, 16 * column + (x >> 1 | x & 1), 16 * row + (y >> 1 | y & 1));
    }

    void predictFour(int column, int row, int[] vectors, int from) {
        int sumX = 0;
        int sumY = 0;
        for (int block = 0; block < 4; block++) {
            int vector = vectors[from + block];
            luma.predictBlock(16 * column + 8 * (block & 1), 16 * row + 4 * (block & 2), x(vector), y(vector));
            sumX += x(vector);
            sumY += y(vector);
        }
        chroma.predictBlock(8 * column, 8 * row, chromaOfSum(sumX), chromaOfSum(sumY));
    }

    private static int chromaOfSum(int sum) {
        return 2 * (sum >> 4) + SIXTEENTHS[sum & 15];
    }

    /** Luma, or both chroma planes. Coordinates are in its own samples. */
    private final class Plane {
        private final int shift;
        private final byte[] src;
        private final byte[] dst;
        private final int origin;
        private final int visibleWidth;
        private final int visibleHeight;

        /** The area from whose edge the reference is extended. */
        private final int width;

        private final int height;

        /** How far the samples in memory are that extension. */
        private final int border;

        private final int right;
        private final int bottom;

        Plane(VopRecord record, Picture reference, int shift) {
            Picture picture = record.frame().picture;
            this.shift = shift;
            src = shift == 0 ? reference.luma : reference.chroma;
            dst = shift == 0 ? picture.luma : picture.chroma;
            origin = shift == 0 ? picture.lumaAt(0, 0) : picture.chromaAt(0, 0);
            visibleWidth = record.layer().format().width() >> shift;
            visibleHeight = record.layer().format().height() >> shift;
            boolean visibleEdge = record.encoder.visibleEdge();
            width = visibleEdge ? Math.max(visibleWidth, 1) : picture.width >> shift;
            height = visibleEdge ? Math.max(visibleHeight, 1) : picture.height >> shift;
            border = Picture.BORDER >> shift;
            right = visibleEdge ? width : width + border;
            bottom = visibleEdge ? height : height + border;
        }

        void copy(int column, int row, int count) {
            int pos = origin + (16 * row >> shift) * stride + 16 * column;
            for (int end = pos + (16 >> shift) * stride; pos != end; pos += stride) {
                System.arraycopy(src, pos, dst, pos, 16 * count);
            }
        }

        /**
         * Predicts a block of a macroblock with four vectors. FFmpeg starts such a block no further out than
         * the visible edge, which matters only where the size is no multiple of 16.
         */
        void predictBlock(int x, int y, int vectorX, int vectorY) {
            predict(x, y, 8, Math.min(2 * x + vectorX, 2 * visibleWidth), Math.min(2 * y + vectorY, 2 * visibleHeight));
        }

        /** Predicts the square at (x, y) from the one at a place given in half samples. */
        void predict(int x, int y, int size, int halfX, int halfY) {
            int fromX = halfX >> 1;
            int fromY = halfY >> 1;
            byte[] source = src;
            int sourcePos = origin + fromY * stride + (fromX << shift);
            int sourceStride = stride;
            if (((fromX + border) | (fromY + border) | (right - 1 - size - fromX) | (bottom - 1 - size - fromY)) < 0) {
                source = scratch;
                sourcePos = 0;
                sourceStride = SCRATCH_STRIDE;
                Borders.fetch(
                        source,
                        0,
                        sourceStride,
                        src,
                        origin,
                        stride,
                        width,
                        height,
                        fromX,
                        fromY,
                        size + 1,
                        size + 1,
                        1 << shift);
            }
            halfPel.predict(
                    dst,
                    origin + y * stride + (x << shift),
                    stride,
                    source,
                    sourcePos,
                    sourceStride,
                    size << shift,
                    size,
                    (halfX & 1) << shift,
                    halfY & 1,
                    rounding);
        }
    }
}
