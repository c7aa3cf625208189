package quadfield.codec.h264.reconstruct;

import quadfield.kernels.Borders;
import quadfield.kernels.Picture;

/** Moves the lines of a field in and out of its frame. */
final class FieldCopy {
    private FieldCopy() {}

    /** Returns a field as a picture of its own, with its border filled. */
    static Picture extract(Picture frame, int parity) {
        Picture field = new Picture(frame.width, frame.height / 2);
        copy(field, 0, 1, frame, parity, 2);
        Borders.fill(field);
        return field;
    }

    static void insert(Picture frame, int parity, Picture field) {
        copy(frame, parity, 2, field, 0, 1);
    }

    /** Fills a field with the lines of the other. */
    static void duplicate(Picture frame, int parity) {
        copy(frame, parity, 2, frame, 1 - parity, 2);
    }

    private static void copy(Picture to, int toFirst, int toStep, Picture from, int fromFirst, int fromStep) {
        int rows = to.height / toStep;
        for (int y = 0; y < rows; y++) {
            int source = fromFirst + y * fromStep;
            int target = toFirst + y * toStep;
            System.arraycopy(from.luma, from.lumaAt(0, source), to.luma, to.lumaAt(0, target), to.width);
            if (y < rows / 2) {
                System.arraycopy(from.chroma, from.chromaAt(0, source), to.chroma, to.chromaAt(0, target), to.width);
            }
        }
    }
}
