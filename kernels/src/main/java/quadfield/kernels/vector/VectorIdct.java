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
    private @Nullable Passes passes;

    static List<Drill> drills() {
        Passes drilled = new Passes();
        drilled.work.weights = Tables.MATRIX.luma;
        return List.of(
                BlockDrill.dense(drilled.rows, 0),
                BlockDrill.dense(drilled.matrixEven, 0),
                BlockDrill.dense(drilled.matrixOdd, 0),
                BlockDrill.dense(drilled.tangentEven, 0),
                BlockDrill.dense(drilled.tangentOdd, 0),
                BlockDrill.dense(drilled.add, IdctArithmetic.MATRIX.columnShift));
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
        Passes own = passes;
        if (own == null) {
            // Not before, so that a job of another codec loads none of this.
            own = new Passes();
            passes = own;
        }
        boolean matrix = arithmetic == IdctArithmetic.MATRIX;
        Tables tables = matrix ? Tables.MATRIX : Tables.TANGENT;
        System.arraycopy(tables.biases, 0, own.work.rows, 0, 8 * ROW);
        own.work.weights = interleaved ? tables.chroma : tables.luma;
        own.work.coefficients = coefficients;
        run(own.rows, dst, pos, stride, dst, 0, 0, ROW, to - from, from);
        run(matrix ? own.matrixEven : own.tangentEven, dst, pos, stride, dst, 0, 0, ROW, 8, 0);
        run(matrix ? own.matrixOdd : own.tangentOdd, dst, pos, stride, dst, 0, 0, ROW, 8, 0);
        run(own.add, dst, pos, stride, dst, 0, 0, ROW, 8, arithmetic.columnShift);
    }

    private static final class Passes {
        final IdctPasses.Work work = new IdctPasses.Work();
        final BlockKernel rows = new IdctPasses.Rows(work);
        final BlockKernel matrixEven = new IdctPasses.MatrixEven(work);
        final BlockKernel matrixOdd = new IdctPasses.MatrixOdd(work);
        final BlockKernel tangentEven = new IdctPasses.TangentEven(work);
        final BlockKernel tangentOdd = new IdctPasses.TangentOdd(work);
        final BlockKernel add = new IdctPasses.Add(work);
    }

    /** The row weights and biases, laid out in lanes. */
    private static final class Tables {
        static final Tables MATRIX = new Tables(IdctArithmetic.MATRIX);
        static final Tables TANGENT = new Tables(IdctArithmetic.TANGENT);

        final int[] biases = new int[8 * ROW];
        final int[] luma = new int[ROW * (PLACE + 1)];
        final int[] chroma = new int[ROW * (PLACE + 1)];

        Tables(IdctArithmetic arithmetic) {
            for (int i = 0; i < biases.length; i++) {
                biases[i] = arithmetic.rowBias(i / ROW);
            }
            for (int place = 0; place <= PLACE; place++) {
                int block = (place & SECOND) == 0 ? 0 : 1;
                for (int x = 0; x < 8; x++) {
                    int weight = arithmetic.rowWeight(place, x);
                    luma[ROW * place + lane(8 * block + x)] = weight;
                    chroma[ROW * place + lane(2 * x + block)] = weight;
                }
            }
        }

        private static int lane(int column) {
            return (column & -Strips.WIDTH) + (column & 1) * LANES + column % Strips.WIDTH / 2;
        }
    }
}
