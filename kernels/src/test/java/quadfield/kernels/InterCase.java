package quadfield.kernels;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import java.util.Random;
import java.util.function.BiConsumer;

/** A random destination block and source, on which the faster sets must do as the scalar set does. */
final class InterCase {
    /** Partitions, and runs of macroblocks. */
    static final int[] WIDTHS = {4, 8, 16, 48, 64};

    final Random random;
    final int width;
    final int height;
    final int dstStride;
    final int dstPos;
    final int srcStride;
    final int srcPos;

    /** Ends as early as the contracts allow, so that a read too far fails. */
    final byte[] src;

    private final byte[] dst;
    private final int span;

    InterCase(long seed, int width, int height, int rowsAbove, int rowsBelow) {
        this.random = new Random(seed);
        this.width = width;
        this.height = height;
        span = Math.max(width, Interpolation.SPAN);
        dstStride = span + random.nextInt(20);
        dstPos = dstStride + random.nextInt(8);
        srcStride = span + 5 + random.nextInt(20);
        srcPos = rowsAbove * (srcStride + 1);
        src = samples(srcPos + (height + rowsBelow - 1) * srcStride + span + 3);
        dst = samples(dstPos + (height + 1) * dstStride);
    }

    /** Holds the block equal to scalar's, and everything outside its span unchanged. */
    void assertSetsAgree(BiConsumer<Kernels, byte[]> operation) {
        byte[] source = src.clone();
        byte[] expected = dst.clone();
        operation.accept(KernelProvider.supplier(KernelSet.SCALAR).get(), expected);
        for (KernelSet set : KernelSet.values()) {
            byte[] actual = dst.clone();
            operation.accept(KernelProvider.supplier(set).get(), actual);
            byte[] wanted = dst.clone();
            for (int y = 0, row = dstPos; y < height; y++, row += dstStride) {
                System.arraycopy(actual, row, wanted, row, span);
                System.arraycopy(expected, row, wanted, row, width);
            }
            assertArrayEquals(wanted, actual, set.name());
            assertArrayEquals(source, src, set.name());
        }
    }

    /** Noise over the whole range, black and white alone, or noise too mild to clip. */
    private byte[] samples(int length) {
        int kind = random.nextInt(3);
        byte[] samples = new byte[length];
        for (int i = 0; i < length; i++) {
            int noise = random.nextInt(256);
            samples[i] = (byte) (kind == 0 ? noise : kind == 1 ? -(noise & 1) : 96 + noise / 4);
        }
        return samples;
    }
}
