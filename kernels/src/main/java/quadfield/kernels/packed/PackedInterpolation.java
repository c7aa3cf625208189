package quadfield.kernels.packed;

import static quadfield.kernels.Samples.getLong;
import static quadfield.kernels.Samples.putLong;
import static quadfield.kernels.inter.BlockInterpolation.HALF;
import static quadfield.kernels.inter.BlockInterpolation.MERGE;
import static quadfield.kernels.inter.BlockInterpolation.QUARTER;
import static quadfield.kernels.packed.Octets.tap2;
import static quadfield.kernels.packed.Quads.BYTES;
import static quadfield.kernels.packed.Quads.ONES;
import static quadfield.kernels.packed.WideLanes.clipAndJoin;
import static quadfield.kernels.packed.WideLanes.even;
import static quadfield.kernels.packed.WideLanes.odd;

import quadfield.kernels.Interpolation;
import quadfield.kernels.inter.BlockInterpolation;
import quadfield.kernels.inter.BlockKernel;

/**
 * Fractional sample interpolation, eight samples at a time (H.264 8.4.2.2).
 *
 * <p>Rows are counted by position rather than by index: C2 would unroll a counted loop, which takes
 * longer to compile and gains nothing on so few rows.
 */
final class PackedInterpolation {
    /** Lifts a six-tap sum, at least -2550, above zero. It is whole after the shift by 5. */
    private static final int LIFT = 80;

    private PackedInterpolation() {}

    static Interpolation create() {
        return new BlockInterpolation(new Copy(), new Horizontal(), new Vertical(), new Centre(), new Bilinear());
    }

    /** The six-tap sum with its rounding, lifted: 26 to 13286. */
    private static long sixTap(long e, long f, long g, long h, long i, long j) {
        return e + j + 5 * (4 * (g + h) - f - i) + (16 + 32 * LIFT) * ONES;
    }

    private static long halfSamples(long evenSums, long oddSums) {
        long lift = LIFT * ONES;
        return clipAndJoin((evenSums >>> 5 & 0x7ff * ONES) - lift, (oddSums >>> 5 & 0x7ff * ONES) - lift);
    }

    static final class Copy extends BlockKernel {
        Copy() {
            super(Interpolation.SPAN);
        }

        @Override
        protected void strip(
                byte[] dst, int dstPos, int dstStride, byte[] src, int srcPos, int srcStride, int height, int mode) {
            for (int end = dstPos + height * dstStride; dstPos != end; dstPos += dstStride, srcPos += srcStride) {
                long left = getLong(src, srcPos);
                long right = getLong(src, srcPos + Long.BYTES);
                putLong(dst, dstPos, left);
                putLong(dst, dstPos + Long.BYTES, right);
            }
        }
    }

    private static final class Horizontal extends BlockKernel {
        Horizontal() {
            super(Long.BYTES);
        }

        @Override
        protected void strip(
                byte[] dst, int dstPos, int dstStride, byte[] src, int srcPos, int srcStride, int height, int mode) {
            for (int end = dstPos + height * dstStride; dstPos != end; dstPos += dstStride, srcPos += srcStride) {
                long left = getLong(src, srcPos - 2);
                long right = getLong(src, srcPos + 3);
                // The two loads overlap, and between them hold every tap.
                long g = left >>> 16 | right << 24;
                long h = left >>> 24 | right << 16;
                long half = halfSamples(
                        sixTap(even(left), odd(left), even(g), even(h), odd(h), even(right)),
                        sixTap(odd(left), even(g), even(h), odd(h), even(right), odd(right)));
                putLong(dst, dstPos, mode == HALF ? half : tap2(half, mode == QUARTER ? g : h));
            }
        }
    }

    private static final class Vertical extends BlockKernel {
        Vertical() {
            super(Long.BYTES);
        }

        @Override
        protected void strip(
                byte[] dst, int dstPos, int dstStride, byte[] src, int srcPos, int srcStride, int height, int mode) {
            long e = 0;
            long f = 0;
            long g = 0;
            long h = 0;
            long i = 0;
            int first = srcPos + 3 * srcStride;
            int end = first + height * srcStride;
            for (int pos = srcPos - 2 * srcStride; pos != end; pos += srcStride) {
                long j = getLong(src, pos);
                if (pos >= first) {
                    long half = halfSamples(
                            sixTap(even(e), even(f), even(g), even(h), even(i), even(j)),
                            sixTap(odd(e), odd(f), odd(g), odd(h), odd(i), odd(j)));
                    if (mode != HALF) {
                        half = tap2(half, mode == MERGE ? getLong(dst, dstPos) : mode == QUARTER ? g : h);
                    }
                    putLong(dst, dstPos, half);
                    dstPos += dstStride;
                }
                e = f;
                f = g;
                g = h;
                h = i;
                i = j;
            }
        }
    }

    private static final class Centre extends BlockKernel {
        /** The even and odd horizontal sums of each row. */
        private final long[] sums = new long[2 * (16 + 5)];

        Centre() {
            super(Long.BYTES);
        }

        @Override
        protected void strip(
                byte[] dst, int dstPos, int dstStride, byte[] src, int srcPos, int srcStride, int height, int mode) {
            filterRows(src, srcPos - 2 * srcStride, srcStride, height + 5);
            int near = mode == QUARTER ? 4 : 6;
            int row = 0;
            for (int end = dstPos + height * dstStride; dstPos != end; dstPos += dstStride, row += 2) {
                long j = clipAndJoin(filterColumns(row), filterColumns(row + 1));
                putLong(dst, dstPos, mode == HALF ? j : tap2(j, halfSamples(sums[row + near], sums[row + near + 1])));
            }
        }

        private void filterRows(byte[] src, int pos, int stride, int rows) {
            int row = 0;
            for (int end = pos + rows * stride; pos != end; pos += stride, row += 2) {
                long left = getLong(src, pos - 2);
                long right = getLong(src, pos + 3);
                long g = even(left >>> 16 | right << 24);
                long h = left >>> 24 | right << 16;
                sums[row] = sixTap(even(left), odd(left), g, even(h), odd(h), even(right));
                sums[row + 1] = sixTap(odd(left), g, even(h), odd(h), even(right), odd(right));
            }
        }

        /**
         * The second six-tap sum needs 20 bits, but a sixteenth of it fits a lane, and is exactly
         * {@code ((outer - middle) / 4 + inner - middle) / 4 + inner} with divisions that round down.
         */
        private long filterColumns(int row) {
            long outer = sums[row] + sums[row + 10];
            long middle = sums[row + 2] + sums[row + 8];
            long inner = sums[row + 4] + sums[row + 6];
            long lifted = 26624 * ONES - middle;
            long a = (outer + lifted) >>> 2 & 0x3fff * ONES;
            long b = inner + lifted;
            // a + b could overflow, so b's upper bits are divided apart.
            long sixteenth = ((a + (b & 3 * ONES)) >>> 2 & 0x3fff * ONES) + (b >>> 2 & 0x3fff * ONES) + inner;
            // Both lifts come to (26624 / 4 + 26624) / 4 / 64 = 130 and LIFT.
            return (sixteenth >>> 6 & 0x3ff * ONES) - (130 + LIFT) * ONES;
        }
    }

    private static final class Bilinear extends BlockKernel {
        Bilinear() {
            super(Long.BYTES);
        }

        @Override
        protected void strip(
                byte[] dst, int dstPos, int dstStride, byte[] src, int srcPos, int srcStride, int height, int mode) {
            int x = mode & 7;
            int y = mode >> 3;
            long cbAbove = 0;
            long crAbove = 0;
            int end = srcPos + (height + 1) * srcStride;
            for (int pos = srcPos; pos != end; pos += srcStride) {
                long a = getLong(src, pos);
                long b = getLong(src, pos + 2);
                long cb = between(even(a), even(b), x);
                long cr = between(odd(a), odd(b), x);
                if (pos != srcPos) {
                    long cbSum = between(cbAbove, cb, y) + 32 * ONES;
                    long crSum = between(crAbove, cr, y) + 32 * ONES;
                    putLong(dst, dstPos, (cbSum >>> 6 & BYTES) | (crSum << 2 & ~BYTES));
                    dstPos += dstStride;
                }
                cbAbove = cb;
                crAbove = cr;
            }
        }

        private static long between(long a, long b, int eighths) {
            return 8 * a + (b - a) * eighths;
        }
    }
}
