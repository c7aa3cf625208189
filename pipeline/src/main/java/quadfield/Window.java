package quadfield;

import java.util.Objects;
import quadfield.kernels.Picture;
import quadfield.kernels.Samples;

/** A rectangle of a picture, in luma samples, that is on lease to the caller. */
record Window(Picture picture, int left, int top, int width, int height, Lease lease) {
    static Window whole(Picture picture, Lease lease) {
        return new Window(picture, 0, 0, picture.width, picture.height, lease);
    }

    Plane luma(boolean writable) {
        lease.check();
        return new Plane(picture.luma, picture.lumaAt(left, top), picture.stride, 1, width, height, writable, lease);
    }

    Plane cb(boolean writable) {
        return chroma(0, writable);
    }

    Plane cr(boolean writable) {
        return chroma(1, writable);
    }

    int byteCount() {
        return width * height + 2 * ((width + 1) / 2) * ((height + 1) / 2);
    }

    /** Copies out Y, Cb and Cr, one plane after the other. */
    void copyTo(byte[] target, int offset) {
        lease.check();
        Objects.checkFromIndexSize(offset, byteCount(), target.length);
        for (int y = 0; y < height; y++) {
            System.arraycopy(picture.luma, picture.lumaAt(left, top + y), target, offset + y * width, width);
        }
        int pairs = (width + 1) / 2;
        int rows = (height + 1) / 2;
        int cb = offset + width * height;
        for (int y = 0; y < rows; y++) {
            separate(target, cb + y * pairs, cb + (rows + y) * pairs, picture.chromaAt(left / 2, top / 2 + y), pairs);
        }
    }

    private void separate(byte[] target, int cb, int cr, int from, int pairs) {
        byte[] chroma = picture.chroma;
        int x = 0;
        for (; x + 4 <= pairs; x += 4) {
            long four = Samples.getLong(chroma, from + 2 * x);
            Samples.putInt(target, cb + x, evenBytes(four));
            Samples.putInt(target, cr + x, evenBytes(four >>> 8));
        }
        for (; x < pairs; x++) {
            target[cb + x] = chroma[from + 2 * x];
            target[cr + x] = chroma[from + 2 * x + 1];
        }
    }

    private static int evenBytes(long eight) {
        long bytes = eight & 0x00ff00ff00ff00ffL;
        long shorts = (bytes | bytes >>> 8) & 0x0000ffff0000ffffL;
        return (int) (shorts | shorts >>> 16);
    }

    private Plane chroma(int component, boolean writable) {
        lease.check();
        int origin = picture.chromaAt(left / 2, top / 2) + component;
        return new Plane(picture.chroma, origin, picture.stride, 2, (width + 1) / 2, (height + 1) / 2, writable, lease);
    }
}
