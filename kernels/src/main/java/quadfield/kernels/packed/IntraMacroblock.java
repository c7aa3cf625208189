package quadfield.kernels.packed;

import static quadfield.kernels.Intra.LEFT;
import static quadfield.kernels.Intra.LEFT_LOWER;
import static quadfield.kernels.Intra.TOP;
import static quadfield.kernels.Samples.getLong;
import static quadfield.kernels.Samples.getShort;
import static quadfield.kernels.Samples.putLong;
import static quadfield.kernels.packed.Octets.EACH;
import static quadfield.kernels.packed.Octets.column8;
import static quadfield.kernels.packed.Octets.sum;
import static quadfield.kernels.packed.Quads.BYTES;
import static quadfield.kernels.packed.Quads.ONES;
import static quadfield.kernels.packed.Quads.clip;
import static quadfield.kernels.packed.Quads.shift;

/** The modes for whole macroblocks (H.264 8.3.3 and 8.3.4). */
enum IntraMacroblock implements IntraMode {
    LUMA_VERTICAL {
        @Override
        public void predict(byte[] plane, int pos, int stride, int mode, int available) {
            fill(plane, pos, stride, 16, getLong(plane, pos - stride), getLong(plane, pos - stride + 8));
        }
    },
    LUMA_HORIZONTAL {
        @Override
        public void predict(byte[] plane, int pos, int stride, int mode, int available) {
            for (int y = 0; y < 16; y++) {
                putRow(plane, pos + y * stride, (plane[pos + y * stride - 1] & 0xff) * EACH);
            }
        }
    },
    LUMA_DC {
        @Override
        public void predict(byte[] plane, int pos, int stride, int mode, int available) {
            lumaDc(plane, pos, stride, available);
        }
    },
    LUMA_PLANE {
        @Override
        public void predict(byte[] plane, int pos, int stride, int mode, int available) {
            lumaPlane(plane, pos, stride);
        }
    },
    CHROMA_DC {
        @Override
        public void predict(byte[] plane, int pos, int stride, int mode, int available) {
            chromaDc(plane, pos, stride, available);
        }
    },
    CHROMA_HORIZONTAL {
        @Override
        public void predict(byte[] plane, int pos, int stride, int mode, int available) {
            for (int y = 0; y < 8; y++) {
                putRow(plane, pos + y * stride, getShort(plane, pos + y * stride - 2) * ONES);
            }
        }
    },
    CHROMA_VERTICAL {
        @Override
        public void predict(byte[] plane, int pos, int stride, int mode, int available) {
            fill(plane, pos, stride, 8, getLong(plane, pos - stride), getLong(plane, pos - stride + 8));
        }
    },
    CHROMA_PLANE {
        @Override
        public void predict(byte[] plane, int pos, int stride, int mode, int available) {
            chromaPlane(plane, pos, stride);
        }
    };

    /** By the standard's numbers. */
    static final IntraMode[] LUMA = {LUMA_VERTICAL, LUMA_HORIZONTAL, LUMA_DC, LUMA_PLANE};

    static final IntraMode[] CHROMA = {CHROMA_DC, CHROMA_HORIZONTAL, CHROMA_VERTICAL, CHROMA_PLANE};

    /** The lanes 0, 1, 2 and 3. */
    private static final long RAMP = 0x0003_0002_0001_0000L;

    /** The bits of a quad's lanes that are clear if they are from 0 to 255 after a shift by 5. */
    private static final long OUT_OF_RANGE = ~(0x1fff * ONES);

    private static void lumaDc(byte[] plane, int pos, int stride, int available) {
        int top = sum(getLong(plane, pos - stride)) + sum(getLong(plane, pos - stride + 8));
        int left = sum(column8(plane, pos - 1, stride)) + sum(column8(plane, pos - 1 + 8 * stride, stride));
        long row = PackedIntra.dc(top, left, 4, available) * EACH;
        fill(plane, pos, stride, 16, row, row);
    }

    private static void chromaDc(byte[] plane, int pos, int stride, int available) {
        boolean top = (available & TOP) != 0;
        int topLeft = pairSum(getLong(plane, pos - stride));
        int topRight = pairSum(getLong(plane, pos - stride + 8));
        int upper = pairSum(pairColumn(plane, pos - 2, stride));
        int lower = pairSum(pairColumn(plane, pos - 2 + 4 * stride, stride));
        int grey = 4 * 0x80_0080;
        // A missing side is replaced by the one that the block falls back on.
        if ((available & LEFT) == 0) {
            upper = top ? topLeft : grey;
        }
        int lowerRight = lower;
        if ((available & LEFT_LOWER) == 0) {
            lower = top ? topLeft : grey;
            lowerRight = top ? topRight : grey;
        }
        fill(plane, pos, stride, 4, pairMean(upper, top ? topLeft : upper), pairMean(top ? topRight : upper));
        fill(plane, pos + 4 * stride, stride, 4, pairMean(lower), pairMean(lowerRight, top ? topRight : lowerRight));
    }

    /** Four pairs of Cb and Cr, from the top. */
    private static long pairColumn(byte[] plane, int pos, int stride) {
        return getShort(plane, pos)
                | (long) getShort(plane, pos + stride) << 16
                | (long) getShort(plane, pos + 2 * stride) << 32
                | (long) getShort(plane, pos + 3 * stride) << 48;
    }

    /** The sum of four pairs' Cb, and in the high half that of their Cr. */
    private static int pairSum(long pairs) {
        return (int) ((pairs & BYTES) * ONES >>> 48 | (pairs >>> 8 & BYTES) * ONES >>> 48 << 16);
    }

    private static long pairMean(int sum) {
        return pairMean(sum, sum);
    }

    /** A row of the mean of two {@link #pairSum}s. */
    private static long pairMean(int a, int b) {
        int mean = (a + b + 0x4_0004) >> 3;
        return (mean & 0xff | mean >> 8 & 0xff00) * ONES;
    }

    private static void lumaPlane(byte[] plane, int pos, int stride) {
        int b = (5 * gradient(plane, pos - stride + 7, 1, 8) + 32) >> 6;
        int c = (5 * gradient(plane, pos - 1 + 7 * stride, stride, 8) + 32) >> 6;
        int a = 16 * ((plane[pos - 1 + 15 * stride] & 0xff) + (plane[pos - stride + 15] & 0xff) + 1);
        long even = (a - 7 * (b + c)) * ONES + 2L * b * RAMP;
        long odd = even + b * ONES;
        slope(plane, pos, stride, 16, even, odd, c * ONES, c * ONES);
        slope(plane, pos + 8, stride, 16, even + 8L * b * ONES, odd + 8L * b * ONES, c * ONES, c * ONES);
    }

    private static void chromaPlane(byte[] plane, int pos, int stride) {
        long cbAcross = chromaSlope(plane, pos - stride + 6, 2);
        long crAcross = chromaSlope(plane, pos - stride + 7, 2);
        long cbDown = chromaSlope(plane, pos - 2 + 3 * stride, stride) * ONES;
        long crDown = chromaSlope(plane, pos - 1 + 3 * stride, stride) * ONES;
        long cb = chromaBase(plane, pos, stride) + cbAcross * (RAMP - 3 * ONES) - 3 * cbDown;
        long cr = chromaBase(plane, pos + 1, stride) + crAcross * (RAMP - 3 * ONES) - 3 * crDown;
        slope(plane, pos, stride, 8, cb, cr, cbDown, crDown);
        slope(plane, pos + 8, stride, 8, cb + 4 * cbAcross * ONES, cr + 4 * crAcross * ONES, cbDown, crDown);
    }

    private static int chromaSlope(byte[] plane, int centre, int step) {
        return (34 * gradient(plane, centre, step, 4) + 32) >> 6;
    }

    private static long chromaBase(byte[] plane, int pos, int stride) {
        return 16 * ONES * ((plane[pos - 2 + 7 * stride] & 0xff) + (plane[pos - stride + 14] & 0xff) + 1);
    }

    private static int gradient(byte[] plane, int centre, int step, int reach) {
        int sum = 0;
        for (int i = 1; i <= reach; i++) {
            sum += i * ((plane[centre + i * step] & 0xff) - (plane[centre - i * step] & 0xff));
        }
        return sum;
    }

    /** Stores rows of eight bytes from quads in units of 1/32, for the even and the odd bytes. */
    private static void slope(
            byte[] plane, int pos, int stride, int rows, long even, long odd, long evenDown, long oddDown) {
        for (int y = 0; y < rows; y++) {
            long row = ((even | odd) & OUT_OF_RANGE) == 0
                    ? even >>> 5 & BYTES | odd << 3 & ~BYTES
                    : clip(shift(even, 5)) | clip(shift(odd, 5)) << 8;
            putLong(plane, pos + y * stride, row);
            even += evenDown;
            odd += oddDown;
        }
    }

    private static void putRow(byte[] plane, int pos, long half) {
        putLong(plane, pos, half);
        putLong(plane, pos + 8, half);
    }

    private static void fill(byte[] plane, int pos, int stride, int rows, long left, long right) {
        for (int y = 0; y < rows; y++) {
            putLong(plane, pos + y * stride, left);
            putLong(plane, pos + y * stride + 8, right);
        }
    }
}
