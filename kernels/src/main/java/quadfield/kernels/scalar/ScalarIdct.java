package quadfield.kernels.scalar;

import static quadfield.kernels.IdctArithmetic.HALF_COS4;
import static quadfield.kernels.IdctArithmetic.ROW_SHIFT;
import static quadfield.kernels.IdctArithmetic.TAN1;
import static quadfield.kernels.IdctArithmetic.TAN2;
import static quadfield.kernels.IdctArithmetic.TAN3_LESS_ONE;

import quadfield.kernels.Idct;
import quadfield.kernels.IdctArithmetic;
import quadfield.kernels.Samples;

/** The inverse DCT, one column at a time: the definition of each {@link IdctArithmetic}. */
public final class ScalarIdct implements Idct {
    private final int[] rows = new int[2 * 64];
    private final int[] in = new int[8];
    private final int[] even = new int[4];
    private final int[] odd = new int[4];

    /** Built on first use, which a job of another codec never reaches. */
    private static final class Weights {
        static final int[] MATRIX = of(IdctArithmetic.MATRIX);
        static final int[] TANGENT = of(IdctArithmetic.TANGENT);

        private static int[] of(IdctArithmetic arithmetic) {
            int[] weights = new int[8 * (PLACE + 1)];
            for (int i = 0; i < weights.length; i++) {
                weights[i] = arithmetic.rowWeight(i >> 3, i & 7);
            }
            return weights;
        }
    }

    @Override
    public void add(
            IdctArithmetic arithmetic,
            byte[] dst,
            int pos,
            int stride,
            boolean interleaved,
            int[] coefficients,
            int from,
            int to) {
        sumRows(arithmetic, coefficients, from, to);
        for (int column = 0; column < 16; column++) {
            int block = column >> 3;
            int x = column & 7;
            for (int v = 0; v < 8; v++) {
                in[v] = rows[64 * block + 8 * v + x] >> ROW_SHIFT;
            }
            if (arithmetic == IdctArithmetic.MATRIX) {
                matrixColumn();
            } else {
                tangentColumn();
            }
            int top = pos + (interleaved ? 2 * x + block : column);
            for (int y = 0; y < 4; y++) {
                addTo(dst, top + y * stride, (even[y] + odd[y]) >> arithmetic.columnShift);
                addTo(dst, top + (7 - y) * stride, (even[y] - odd[y]) >> arithmetic.columnShift);
            }
        }
    }

    private void sumRows(IdctArithmetic arithmetic, int[] coefficients, int from, int to) {
        int[] weights = arithmetic == IdctArithmetic.MATRIX ? Weights.MATRIX : Weights.TANGENT;
        for (int i = 0; i < rows.length; i++) {
            rows[i] = arithmetic.rowBias(i >> 3 & 7);
        }
        for (int i = from; i < to; i++) {
            int place = coefficients[i] & PLACE;
            for (int x = 0; x < 8; x++) {
                rows[(place & (SECOND | 56)) + x] += (coefficients[i] >> 16) * weights[8 * place + x];
            }
        }
    }

    private void matrixColumn() {
        for (int y = 0; y < 4; y++) {
            even[y] = 0;
            odd[y] = 0;
            for (int v = 0; v < 8; v += 2) {
                even[y] += in[v] * Weights.MATRIX[8 * v + y];
                odd[y] += in[v + 1] * Weights.MATRIX[8 * (v + 1) + y];
            }
        }
    }

    private void tangentColumn() {
        int outer = in[2] + times(TAN2, in[6]);
        int inner = times(TAN2, in[2]) - in[6];
        even[0] = in[0] + in[4] + outer;
        even[1] = in[0] - in[4] + inner;
        even[2] = in[0] - in[4] - inner;
        even[3] = in[0] + in[4] - outer;

        int sum17 = in[1] + times(TAN1, in[7]);
        int difference17 = times(TAN1, in[1]) - in[7];
        int sum35 = in[3] + in[5] + times(TAN3_LESS_ONE, in[5]);
        int difference35 = in[3] + times(TAN3_LESS_ONE, in[3]) - in[5];
        odd[0] = sum17 + sum35;
        odd[1] = 2 * times(HALF_COS4, sum17 - sum35 + (difference17 + difference35));
        odd[2] = 2 * times(HALF_COS4, sum17 - sum35 - (difference17 + difference35));
        odd[3] = difference17 - difference35;
    }

    private static int times(int fraction, int value) {
        return (fraction * value) >> 16;
    }

    private static void addTo(byte[] dst, int at, int residual) {
        dst[at] = (byte) Samples.clip((dst[at] & 0xff) + residual);
    }
}
