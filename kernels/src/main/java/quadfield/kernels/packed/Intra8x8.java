package quadfield.kernels.packed;

import static quadfield.kernels.Samples.getLong;
import static quadfield.kernels.Samples.putLong;
import static quadfield.kernels.packed.Octets.EACH;
import static quadfield.kernels.packed.Octets.interleave;
import static quadfield.kernels.packed.Octets.next;
import static quadfield.kernels.packed.Octets.tap2;
import static quadfield.kernels.packed.Octets.tap3;
import static quadfield.kernels.packed.Octets.window;

import quadfield.kernels.Intra;

/** The 8x8 modes (H.264 8.3.2.2). A directional mode's rows are windows that slide along one filtered line. */
enum Intra8x8 implements IntraMode {
    VERTICAL {
        @Override
        public void predict(byte[] plane, int pos, int stride, int mode, int available) {
            fill(plane, pos, stride, top(plane, pos - stride, available));
        }
    },
    HORIZONTAL {
        @Override
        public void predict(byte[] plane, int pos, int stride, int mode, int available) {
            horizontal(plane, pos, stride, left(plane, pos, stride, available));
        }
    },
    DC {
        @Override
        public void predict(byte[] plane, int pos, int stride, int mode, int available) {
            int top = Octets.sum(top(plane, pos - stride, available));
            int left = Octets.sum(left(plane, pos, stride, available));
            fill(plane, pos, stride, PackedIntra.dc(top, left, 3, available) * EACH);
        }
    },
    FROM_TOP {
        @Override
        public void predict(byte[] plane, int pos, int stride, int mode, int available) {
            fromTop(plane, pos, stride, mode, available);
        }
    },
    FROM_CORNER {
        @Override
        public void predict(byte[] plane, int pos, int stride, int mode, int available) {
            fromCorner(plane, pos, stride, mode, available);
        }
    },
    HORIZONTAL_UP {
        @Override
        public void predict(byte[] plane, int pos, int stride, int mode, int available) {
            horizontalUp(plane, pos, stride, left(plane, pos, stride, available));
        }
    };

    /** By the standard's numbers. */
    static final IntraMode[] MODES = {
        VERTICAL, HORIZONTAL, DC, FROM_TOP, FROM_CORNER, FROM_CORNER, FROM_CORNER, FROM_TOP, HORIZONTAL_UP
    };

    /** The filtered row at {@code above}. */
    private static long top(byte[] plane, int above, int available) {
        long line = getLong(plane, above);
        long before = plane[(available & Intra.TOP_LEFT) != 0 ? above - 1 : above] & 0xff;
        long after = plane[(available & Intra.TOP_RIGHT) != 0 ? above + 8 : above + 7];
        return tap3(line << 8 | before, line, window(line, after, 1));
    }

    private static long topRight(byte[] plane, int above, int available) {
        long before = plane[above + 7] & 0xff;
        long line = (available & Intra.TOP_RIGHT) != 0 ? getLong(plane, above + 8) : before * EACH;
        return tap3(line << 8 | before, line, next(line));
    }

    private static long left(byte[] plane, int pos, int stride, int available) {
        long line = Octets.column8(plane, pos - 1, stride);
        long before = plane[(available & Intra.TOP_LEFT) != 0 ? pos - 1 - stride : pos - 1] & 0xff;
        return tap3(line << 8 | before, line, next(line));
    }

    private static void horizontal(byte[] plane, int pos, int stride, long left) {
        for (int y = 0; y < 8; y++) {
            putLong(plane, pos + y * stride, (left >>> 8 * y & 0xff) * EACH);
        }
    }

    /** Diagonal-down-left and vertical-left. */
    private static void fromTop(byte[] plane, int pos, int stride, int mode, int available) {
        long top = top(plane, pos - stride, available);
        long right = topRight(plane, pos - stride, available);
        long smooth = tap3(top, window(top, right, 1), window(top, right, 2));
        long smoothRight = tap3(right, next(right), next(next(right)));
        if (mode == 3) {
            slide(plane, pos, stride, smooth, smoothRight, 1);
            slide(plane, pos + 4 * stride, stride, window(smooth, smoothRight, 4), smoothRight >>> 32, 1);
        } else {
            slide(plane, pos, 2 * stride, tap2(top, window(top, right, 1)), tap2(right, next(right)), 1);
            slide(plane, pos + stride, 2 * stride, smooth, smoothRight, 1);
        }
    }

    /** Diagonal-down-right, vertical-right and horizontal-down, from the line up the left and along the top. */
    private static void fromCorner(byte[] plane, int pos, int stride, int mode, int available) {
        long up = Long.reverseBytes(left(plane, pos, stride, available));
        long top = top(plane, pos - stride, available);
        long corner = tap3(plane[pos - 1] & 0xff, plane[pos - stride - 1] & 0xff, plane[pos - stride] & 0xff);
        long along = top << 8 | corner;
        long smoothUp = tap3(up, window(up, along, 1), window(up, along, 2));
        long smoothTop = tap3(along, top, top >>> 8);
        int bottom = pos + 7 * stride;
        if (mode == 4) {
            slide(plane, bottom, -stride, smoothUp, smoothTop, 1);
            slide(plane, bottom - 4 * stride, -stride, window(smoothUp, smoothTop, 4), smoothTop >>> 32, 1);
        } else if (mode == 5) {
            verticalRight(plane, pos, stride, tap2(along, top), smoothUp << 8);
            verticalRight(plane, pos + stride, stride, window(smoothUp, smoothTop, 7), smoothUp << 16);
        } else {
            zigzag(plane, bottom, -stride, tap2(up, window(up, along, 1)), smoothUp, smoothTop);
        }
    }

    /** Stores every other row, each taking in every other sample from the end of {@code left}. */
    private static void verticalRight(byte[] plane, int pos, int stride, long row, long left) {
        for (int y = 0; y < 8; y += 2) {
            putLong(plane, pos + y * stride, row);
            row = window(left << 8 * y, row, 7);
        }
    }

    private static void horizontalUp(byte[] plane, int pos, int stride, long left) {
        long smooth = tap3(left, next(left), next(next(left)));
        zigzag(plane, pos, stride, tap2(left, next(left)), smooth, (left >>> 56) * EACH);
    }

    /** Stores eight rows that slide along two interleaved lines and on into {@code after}. */
    private static void zigzag(byte[] plane, int pos, int step, long between, long smooth, long after) {
        long second = interleave(between >>> 32, smooth >>> 32);
        slide(plane, pos, step, interleave(between, smooth), second, 2);
        slide(plane, pos + 4 * step, step, second, after, 2);
    }

    /** Stores four rows, each so many samples further along the line. */
    private static void slide(byte[] plane, int pos, int step, long line, long after, int samples) {
        putLong(plane, pos, line);
        putLong(plane, pos + step, window(line, after, samples));
        putLong(plane, pos + 2 * step, window(line, after, 2 * samples));
        putLong(plane, pos + 3 * step, window(line, after, 3 * samples));
    }

    private static void fill(byte[] plane, int pos, int stride, long row) {
        for (int y = 0; y < 8; y++) {
            putLong(plane, pos + y * stride, row);
        }
    }
}
