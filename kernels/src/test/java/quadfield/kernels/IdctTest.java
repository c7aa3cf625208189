package quadfield.kernels;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static quadfield.kernels.SameAsScalar.POS;
import static quadfield.kernels.SameAsScalar.STRIDE;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class IdctTest {
    private static final int BLOCKS = 10_000;
    private static final double[] BASIS = IntStream.range(0, 64)
            .mapToDouble(i -> (i < 8 ? Math.sqrt(0.125) : 0.5) * Math.cos((i >> 3) * (2 * (i & 7) + 1) * Math.PI / 16))
            .toArray();

    private final SameAsScalar sets = new SameAsScalar();

    /** IEEE 1180-1990, with its own generator. The property below carries the result over to the other sets. */
    @ParameterizedTest
    @EnumSource
    void passesIeee1180(IdctArithmetic arithmetic) {
        for (int[] range : new int[][] {{256, 255}, {5, 5}, {300, 300}}) {
            assertAccurate(arithmetic, range[0], range[1], 1);
            assertAccurate(arithmetic, range[0], range[1], -1);
        }
    }

    @ParameterizedTest
    @EnumSource
    void zeroGivesZeroAndDcGivesAFlatBlock(IdctArithmetic arithmetic) {
        byte[] grey = SameAsScalar.paint((x, y) -> 100);
        assertArrayEquals(grey, add(arithmetic, grey, false, 0, Idct.SECOND));
        byte[] luma = add(arithmetic, grey, false, 80 << 16 | Idct.SECOND);
        byte[] chroma = add(arithmetic, grey, true, -80 << 16 | Idct.SECOND | Idct.ALONE);
        for (int i = 0; i < 128; i++) {
            int at = POS + (i >> 4) * STRIDE + (i & 15);
            assertEquals((i & 8) == 0 ? 100 : 110, luma[at]);
            assertEquals((i & 1) == 0 ? 100 : 90, chroma[at]);
        }
    }

    @Property(tries = 1500, seed = "8")
    void setsAgreeEvenWhereSumsOverflow(@ForAll long seed, @ForAll IdctArithmetic arithmetic) {
        Random random = new Random(seed);
        int limit = 2048 >> random.nextInt(9);
        boolean extreme = random.nextInt(4) == 0;
        int[] coefficients = random.ints(1 + random.nextInt(1 << random.nextInt(9)), 0, 128)
                .distinct()
                .map(place -> (extreme ? -limit ^ -random.nextInt(2) : random.nextInt(-limit, limit)) << 16 | place)
                .toArray();
        add(arithmetic, SameAsScalar.samples(random), random.nextBoolean(), coefficients);
    }

    private byte[] add(IdctArithmetic arithmetic, byte[] plane, boolean interleaved, int... coefficients) {
        return sets.check(
                plane,
                POS,
                16,
                8,
                (kernels, dst) -> kernels.idct()
                        .add(arithmetic, dst, POS, STRIDE, interleaved, coefficients, 0, coefficients.length));
    }

    private static void assertAccurate(IdctArithmetic arithmetic, int low, int high, int sign) {
        Idct idct = KernelProvider.supplier(KernelSet.SCALAR).get().idct();
        double[] errors = new double[64];
        double[] squares = new double[64];
        double[] block = new double[64];
        int state = 1;
        for (int n = 0; n < BLOCKS; n++) {
            for (int i = 0; i < 64; i++) {
                state = state * 1103515245 + 12345;
                block[i] = sign * ((int) ((state & 0x7ffffffe) / (double) 0x7fffffff * (low + high + 1)) - low);
            }
            double[] coefficients = rounded(transform(transform(block, true), true), 2047);
            double[] expected = rounded(transform(transform(coefficients, false), false), 255);
            int[] actual = residual(idct, arithmetic, coefficients);
            for (int i = 0; i < 64; i++) {
                // Added to a sample, -256 cannot be told from -255.
                double error = actual[i] - Math.max(expected[i], -255);
                assertTrue(Math.abs(error) <= 1, "peak error");
                errors[i] += error / BLOCKS;
                squares[i] += error * error / BLOCKS;
            }
        }
        assertTrue(Arrays.stream(squares).allMatch(mean -> mean <= 0.06), "square error of a sample");
        assertTrue(Arrays.stream(squares).sum() / 64 <= 0.02, "square error of all");
        assertTrue(Arrays.stream(errors).allMatch(mean -> Math.abs(mean) <= 0.015), "mean error of a sample");
        assertTrue(Math.abs(Arrays.stream(errors).sum()) / 64 <= 0.0015, "mean error of all");
    }

    /** Adds the block to black and to white: one shows its positive values, the other its negative ones. */
    private static int[] residual(Idct idct, IdctArithmetic arithmetic, double[] coefficients) {
        int[] list = new int[128];
        byte[] samples = new byte[128];
        for (int i = 0; i < 128; i++) {
            list[i] = (int) coefficients[i & 63] << 16 | i;
            samples[i] = (byte) -(i & 1);
        }
        idct.add(arithmetic, samples, 0, 16, true, list, 0, 128);
        int[] residual = new int[64];
        Arrays.setAll(residual, i -> (samples[2 * i] & 0xff) + (samples[2 * i + 1] & 0xff) - 255);
        return residual;
    }

    /** Transforms the rows, and transposes. */
    private static double[] transform(double[] in, boolean forward) {
        double[] out = new double[64];
        for (int i = 0; i < 64; i++) {
            for (int k = 0; k < 8; k++) {
                out[i] += in[8 * (i & 7) + k] * BASIS[forward ? (i & 56) + k : 8 * k + (i >> 3)];
            }
        }
        return out;
    }

    private static double[] rounded(double[] values, int max) {
        Arrays.setAll(values, i -> Math.min(Math.max(Math.floor(values[i] + 0.5), -max - 1), max));
        return values;
    }
}
