package quadfield.partition.quadro.repair;

import quadfield.kernels.Picture;

/**
 * One component of a picture: Y, Cb or Cr.
 *
 * @param step bytes from a sample to the next in its row
 */
@SuppressWarnings("ArrayRecordComponent") // A view, never compared.
record Plane(byte[] samples, int origin, int step, int stride, int width, int height) {
    static final int COMPONENTS = 3;
    static final int GREY = 128;

    static Plane of(Picture picture, int component) {
        return component == 0
                ? new Plane(picture.luma, picture.lumaAt(0, 0), 1, picture.stride, picture.width, picture.height)
                : new Plane(
                        picture.chroma,
                        picture.chromaAt(0, 0) + component - 1,
                        2,
                        picture.stride,
                        picture.width / 2,
                        picture.height / 2);
    }

    static Plane[] of(Picture[] pictures, int component) {
        Plane[] planes = new Plane[pictures.length];
        for (int i = 0; i < planes.length; i++) {
            planes[i] = of(pictures[i], component);
        }
        return planes;
    }

    /** Samples along a macroblock. */
    int side() {
        return 16 / step;
    }

    /** The samples of one field, if this is a merged frame. */
    Plane field(int field) {
        return new Plane(samples, at(field & 1, field >> 1), 2 * step, 2 * stride, width / 2, height / 2);
    }

    int at(int x, int y) {
        return origin + y * stride + x * step;
    }

    int get(int x, int y) {
        return samples[at(x, y)] & 0xff;
    }

    void set(int x, int y, int value) {
        samples[at(x, y)] = (byte) value;
    }

    /** Copies a square from the same place in another plane. */
    void copy(Plane from, int left, int top, int side) {
        for (int y = top; y < top + side; y++) {
            for (int x = left; x < left + side; x++) {
                samples[at(x, y)] = from.samples[from.at(x, y)];
            }
        }
    }

    /** Reflects the picture into its border. Unlike repeating the edge, that keeps each sample in its own field. */
    void mirror(int depth) {
        for (int i = 1; i <= depth; i++) {
            for (int y = 0; y < height; y++) {
                set(-i, y, get(i, y));
                set(width - 1 + i, y, get(width - 1 - i, y));
            }
        }
        for (int i = 1; i <= depth; i++) {
            for (int x = -depth; x < width + depth; x++) {
                set(x, -i, get(x, i));
                set(x, height - 1 + i, get(x, height - 1 - i));
            }
        }
    }
}
