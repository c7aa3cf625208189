package quadfield.kernels;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import java.util.EnumMap;
import java.util.Map;
import java.util.Random;
import java.util.function.BiConsumer;
import java.util.function.IntBinaryOperator;

/** Runs an operation in place with every kernel set. The sets live on, so that stale scratch memory shows. */
final class SameAsScalar {
    /** Odd, so that rows have every alignment. */
    static final int STRIDE = 45;

    /** A macroblock with room around it. */
    static final int POS = 6 * STRIDE + 10;

    static final int SIZE = 26 * STRIDE;

    private final Map<KernelSet, Kernels> sets = new EnumMap<>(KernelSet.class);

    SameAsScalar() {
        for (KernelSet set : new KernelSet[] {KernelSet.SCALAR, KernelSet.PACKED, KernelSet.VECTOR}) {
            sets.put(set, KernelProvider.supplier(set).get());
        }
    }

    /** Noise, noise of black and white alone, or a flat area. */
    static byte[] samples(Random random) {
        byte[] plane = new byte[SIZE];
        int kind = random.nextInt(3);
        int level = random.nextInt(240);
        for (int i = 0; i < SIZE; i++) {
            plane[i] =
                    (byte) (kind == 0 ? random.nextInt() : kind == 1 ? -random.nextInt(2) : level + random.nextInt(16));
        }
        return plane;
    }

    /** A plane with the given sample at each (x, y) from {@link #POS}. */
    static byte[] paint(IntBinaryOperator sample) {
        byte[] plane = new byte[SIZE];
        for (int i = 0; i < plane.length; i++) {
            plane[i] = (byte) sample.applyAsInt(i % STRIDE - POS % STRIDE, i / STRIDE - POS / STRIDE);
        }
        return plane;
    }

    /** The samples of a rectangle, row by row. */
    static int[] read(byte[] plane, int pos, int width, int height) {
        int[] samples = new int[width * height];
        for (int i = 0; i < samples.length; i++) {
            samples[i] = plane[pos + i / width * STRIDE + i % width] & 0xff;
        }
        return samples;
    }

    /** Asserts that the sets agree and change only a rectangle at {@code pos}, and returns their result. */
    byte[] check(byte[] plane, int pos, int width, int height, BiConsumer<Kernels, byte[]> operation) {
        byte[] reference = plane.clone();
        operation.accept(sets.get(KernelSet.SCALAR), reference);
        byte[] expected = plane.clone();
        for (int y = 0; y < height; y++) {
            System.arraycopy(reference, pos + y * STRIDE, expected, pos + y * STRIDE, width);
        }
        sets.forEach((set, kernels) -> {
            byte[] actual = plane.clone();
            operation.accept(kernels, actual);
            assertArrayEquals(expected, actual, set.name());
        });
        return expected;
    }
}
