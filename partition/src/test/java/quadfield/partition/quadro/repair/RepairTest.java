package quadfield.partition.quadro.repair;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.IntBinaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import quadfield.conceal.Concealers;
import quadfield.kernels.BlockMotion;
import quadfield.kernels.Borders;
import quadfield.kernels.KernelProvider;
import quadfield.kernels.KernelSet;
import quadfield.kernels.Kernels;
import quadfield.kernels.Picture;

class RepairTest {
    private static final Kernels KERNELS =
            KernelProvider.supplier(KernelSet.SCALAR).get();
    private static final int SIDE = 32;

    /** The fields of a frame whose luma is a function of x and y, and which moved by so many samples to the left. */
    private static Shot shot(IntBinaryOperator luma, int speed) {
        Picture[] fields = new Picture[4];
        for (int field = 0; field < 4; field++) {
            Picture picture = new Picture(SIDE, SIDE);
            for (int i = 0; i < SIDE * SIDE; i++) {
                picture.luma[picture.lumaAt(i % SIDE, i / SIDE)] =
                        (byte) luma.applyAsInt(2 * (i % SIDE) + field % 2, 2 * (i / SIDE) + field / 2);
            }
            Borders.fill(picture);
            fields[field] = picture;
        }
        BlockMotion motion = new BlockMotion(SIDE / 4, SIDE / 4);
        for (int i = 0; i < motion.columns * motion.rows; i++) {
            motion.set(i % motion.columns, i / motion.columns, 0, 4 * speed, 0, 1);
        }
        return new Shot(fields, () -> motion);
    }

    private static int noise(int x, int y) {
        return new Random(7919L * x * x + 104_729L * y * y + x).nextInt(255);
    }

    /** Loses a field and repairs it. Returns how many of its samples, away from the edges, are then wrong. */
    private static int errors(FieldRepair repair, Shot shot, List<Shot> past, int field) {
        Picture picture = shot.fields()[field];
        byte[] truth = picture.luma.clone();
        Arrays.fill(picture.luma, (byte) 77);
        DamagedFrame frame = new DamagedFrame(shot, past, 15 & ~(1 << field));
        frame.decoded(field, new boolean[] {true, true, true, true});
        repair.repair(frame, field, KERNELS);
        int errors = 0;
        for (int y = 4; y < SIDE - 4; y++) {
            for (int x = 4; x < SIDE - 4; x++) {
                errors += truth[picture.lumaAt(x, y)] == picture.luma[picture.lumaAt(x, y)] ? 0 : 1;
            }
        }
        return errors;
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3})
    void thePublishedRepairFollowsAnEdgeInEachDirection(int field) {
        for (IntBinaryOperator across :
                List.<IntBinaryOperator>of((x, y) -> x, (x, y) -> y, (x, y) -> x + y, (x, y) -> x - y)) {
            Shot shot = shot(
                    (x, y) ->
                            across.applyAsInt(x, y) > 20 ? 200 - across.applyAsInt(x, y) : 90 + across.applyAsInt(x, y),
                    0);
            assertEquals(0, errors(new PublishedRepair(), shot, List.of(), field));
        }
    }

    @Test
    void thePublishedRepairMovesTheLastTopLeftFieldOn() {
        Shot now = shot((x, y) -> noise(x + 4, y), 0);
        assertEquals(0, errors(new PublishedRepair(), now, List.of(shot(RepairTest::noise, 4)), 0));
    }

    /** An odd shift takes the samples from another field, which no repair within one field could do. */
    @ParameterizedTest
    @ValueSource(ints = {0, 1, 2, 3})
    void theFittedRepairRestoresMovingNoise(int field) {
        Shot now = shot((x, y) -> noise(Math.min(x + 2, 2 * SIDE - 1), y), 1);
        List<Shot> past =
                List.of(shot((x, y) -> noise(Math.min(x + 1, 2 * SIDE - 1), y), 1), shot(RepairTest::noise, 1));
        assertEquals(0, errors(new FittedRepair(Concealers.create("copy")), now, past, field));
    }

    @Test
    void leastSquaresFindsTheWeights() {
        Random random = new Random(1);
        int[][] columns = new int[4][200];
        for (int i = 0; i < 200; i++) {
            columns[0][i] = random.nextInt(100);
            columns[1][i] = columns[0][i] + random.nextInt(100) - 50;
            columns[3][i] = 3 * columns[0][i] - 2 * columns[1][i];
        }
        Evidence evidence = new Evidence(3);
        evidence.add(columns, 200);
        assertArrayEquals(new float[] {3, -2, 0}, evidence.solve(1), 0.02f);
    }
}
