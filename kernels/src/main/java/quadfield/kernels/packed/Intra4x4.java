package quadfield.kernels.packed;

import static quadfield.kernels.Samples.getInt;
import static quadfield.kernels.Samples.putInt;
import static quadfield.kernels.packed.Octets.EACH;
import static quadfield.kernels.packed.Octets.column4;
import static quadfield.kernels.packed.Octets.interleave;
import static quadfield.kernels.packed.Octets.next;
import static quadfield.kernels.packed.Octets.tap2;
import static quadfield.kernels.packed.Octets.tap3;

import quadfield.kernels.Intra;

/** The 4x4 modes (H.264 8.3.1.2). Each filters the neighbours once, and cuts its rows from the result. */
enum Intra4x4 implements IntraMode {
    VERTICAL {
        @Override
        public void predict(byte[] plane, int pos, int stride, int mode, int available) {
            fill(plane, pos, stride, getInt(plane, pos - stride));
        }
    },
    HORIZONTAL {
        @Override
        public void predict(byte[] plane, int pos, int stride, int mode, int available) {
            horizontal(plane, pos, stride);
        }
    },
    DC {
        @Override
        public void predict(byte[] plane, int pos, int stride, int mode, int available) {
            int top = Octets.sum(top(plane, pos - stride));
            int left = Octets.sum(column4(plane, pos - 1, stride));
            fill(plane, pos, stride, PackedIntra.dc(top, left, 2, available) * EACH);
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
            fromCorner(plane, pos, stride, mode);
        }
    },
    HORIZONTAL_UP {
        @Override
        public void predict(byte[] plane, int pos, int stride, int mode, int available) {
            horizontalUp(plane, pos, stride);
        }
    };

    /** By the standard's numbers. */
    static final IntraMode[] MODES = {
        VERTICAL, HORIZONTAL, DC, FROM_TOP, FROM_CORNER, FROM_CORNER, FROM_CORNER, FROM_TOP, HORIZONTAL_UP
    };

    private static void horizontal(byte[] plane, int pos, int stride) {
        for (int y = 0; y < 4; y++) {
            putInt(plane, pos + y * stride, (plane[pos + y * stride - 1] & 0xff) * (int) EACH);
        }
    }

    /** Diagonal-down-left and vertical-left. */
    private static void fromTop(byte[] plane, int pos, int stride, int mode, int available) {
        long top = top(plane, pos - stride);
        long right = (available & Intra.TOP_RIGHT) != 0 ? getInt(plane, pos - stride + 4) : (top >>> 24) * EACH;
        long line = top | right << 32;
        long smooth = tap3(line, next(line), next(next(line)));
        if (mode == 3) {
            store(plane, pos, stride, smooth, smooth >>> 8, smooth >>> 16, smooth >>> 24);
        } else {
            long between = tap2(line, next(line));
            store(plane, pos, stride, between, smooth, between >>> 8, smooth >>> 8);
        }
    }

    /** Diagonal-down-right, vertical-right and horizontal-down, from the line up the left and along the top. */
    private static void fromCorner(byte[] plane, int pos, int stride, int mode) {
        long top = top(plane, pos - stride);
        long corner = plane[pos - stride - 1] & 0xff;
        long line = column4(plane, pos - 1 + 3 * stride, -stride) | corner << 32 | top << 40;
        long later = line >>> 8 | top << 32;
        long smooth = tap3(line, later, later >>> 8);
        long between = tap2(line, later);
        if (mode == 4) {
            store(plane, pos, stride, smooth >>> 24, smooth >>> 16, smooth >>> 8, smooth);
        } else if (mode == 5) {
            long even = between >>> 32 << 8 | smooth >>> 16 & 0xff;
            long odd = smooth >>> 24 << 8 | smooth >>> 8 & 0xff;
            store(plane, pos, stride, even >>> 8, odd >>> 8, even, odd);
        } else {
            long both = interleave(between, smooth);
            store(plane, pos, stride, both >>> 48 | smooth >>> 32 << 16, both >>> 32, both >>> 16, both);
        }
    }

    private static void horizontalUp(byte[] plane, int pos, int stride) {
        long left = column4(plane, pos - 1, stride);
        long last = (left >>> 24) * EACH;
        long line = left | last << 32;
        long both = interleave(tap2(line, line >>> 8), tap3(line, line >>> 8, line >>> 16));
        store(plane, pos, stride, both, both >>> 16, both >>> 32, last);
    }

    private static long top(byte[] plane, int pos) {
        return Integer.toUnsignedLong(getInt(plane, pos));
    }

    private static void fill(byte[] plane, int pos, int stride, long row) {
        store(plane, pos, stride, row, row, row, row);
    }

    private static void store(byte[] plane, int pos, int stride, long row0, long row1, long row2, long row3) {
        putInt(plane, pos, (int) row0);
        putInt(plane, pos + stride, (int) row1);
        putInt(plane, pos + 2 * stride, (int) row2);
        putInt(plane, pos + 3 * stride, (int) row3);
    }
}
