package quadfield.kernels.vector;

import static quadfield.kernels.inter.BlockKernel.run;
import static quadfield.kernels.vector.IdctPasses.LANES;
import static quadfield.kernels.vector.IdctPasses.ROW;

import java.util.List;
import org.jspecify.annotations.Nullable;
import quadfield.kernels.Drill;
import quadfield.kernels.Idct;
import quadfield.kernels.IdctArithmetic;
import quadfield.kernels.inter.BlockKernel;

/**
 * The inverse DCT of two blocks at once. The row pass adds a row of weights for each coded coefficient,
 * which leaves the columns in lanes, so nothing is ever transposed.
 */
final class VectorIdct implements Idct {
    private @Nullable Plan matrix;
    private @Nullable Plan tangent;

    static List<Drill> drills() {
        IdctPasses.Work work = new IdctPasses.Work();
        return List.of(
                BlockDrill.of(new IdctPasses.Rows(work), 0),
                BlockDrill.of(new IdctPasses.MatrixEven(work), 0),
                BlockDrill.of(new IdctPasses.MatrixOdd(work), 0),
                BlockDrill.of(new IdctPasses.TangentEven(work), 0),
                BlockDrill.of(new IdctPasses.TangentOdd(work), 0),
                BlockDrill.of(new IdctPasses.Add(work), IdctArithmetic.MATRIX.columnShift));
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
        Plan current = plan(arithmetic);
        IdctPasses.Work work = current.work;
        System.arraycopy(current.biases, 0, work.rows, 0, 8 * ROW);
        work.weights = interleaved ? current.chromaWeights : current.lumaWeights;
        work.coefficients = coefficients;
        run(current.rows, dst, pos, stride, dst, 0, 0, ROW, to - from, from);
        run(current.even, dst, pos, stride, dst, 0, 0, ROW, 8, 0);
        run(current.odd, dst, pos, stride, dst, 0, 0, ROW, 8, 0);
        run(current.add, dst, pos, stride, dst, 0, 0, ROW, 8, arithmetic.columnShift);
    }

    private Plan plan(IdctArithmetic arithmetic) {
        if (arithmetic == IdctArithmetic.MATRIX) {
            matrix = matrix == null ? new Plan(arithmetic) : matrix;
            return matrix;
        }
        tangent = tangent == null ? new Plan(arithmetic) : tangent;
        return tangent;
    }

    /** The tables and passes of one arithmetic. */
    private static final class Plan {
        final IdctPasses.Work work = new IdctPasses.Work();
        final BlockKernel rows = new IdctPasses.Rows(work);
        final BlockKernel even;
        final BlockKernel odd;
        final BlockKernel add = new IdctPasses.Add(work);
        final int[] biases = new int[8 * ROW];
        final int[] lumaWeights = new int[ROW * (PLACE + 1)];
        final int[] chromaWeights = new int[ROW * (PLACE + 1)];

        Plan(IdctArithmetic arithmetic) {
            boolean matrix = arithmetic == IdctArithmetic.MATRIX;
            even = matrix ? new IdctPasses.MatrixEven(work) : new IdctPasses.TangentEven(work);
            odd = matrix ? new IdctPasses.MatrixOdd(work) : new IdctPasses.TangentOdd(work);
            for (int i = 0; i < biases.length; i++) {
                biases[i] = arithmetic.rowBias(i / ROW);
            }
            for (int place = 0; place <= PLACE; place++) {
                int block = (place & SECOND) == 0 ? 0 : 1;
                for (int x = 0; x < 8; x++) {
                    int weight = arithmetic.rowWeight(place, x);
                    lumaWeights[ROW * place + lane(8 * block + x)] = weight;
                    chromaWeights[ROW * place + lane(2 * x + block)] = weight;
                }
            }
        }

        private static int lane(int column) {
            return (column & -Strips.WIDTH) + (column & 1) * LANES + column % Strips.WIDTH / 2;
        }
    }
}
