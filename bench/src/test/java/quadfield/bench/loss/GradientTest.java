package quadfield.bench.loss;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import quadfield.conceal.blend.Clues;
import quadfield.conceal.blend.Effort;
import quadfield.conceal.blend.Lesson;
import quadfield.conceal.blend.Network;

class GradientTest {
    private final Random random = new Random(1);

    /** The truth is the candidate that clue 0 marks, so the weights must learn to pick it and to change nothing. */
    @ParameterizedTest
    @EnumSource
    void descentLearnsWhichClueTells(Effort effort) {
        Network network = Network.parse(effort, Fitting.start(effort));
        Gradient gradient = new Gradient(network);
        Adam adam = new Adam(network.weights, 0);
        double[] errors = new double[300];
        for (int step = 0; step < errors.length; step++) {
            int right = random.nextInt(3);
            Lesson lesson = lesson(network, right);
            errors[step] = gradient.add(lesson, lesson.blocks()[right], 1);
            adam.step(gradient.sums, 0.02f);
        }
        assertTrue(errors[errors.length - 1] < errors[0] / 100, errors[0] + " became " + errors[errors.length - 1]);
    }

    private Lesson lesson(Network network, int right) {
        int nodes = network.effort.nodes;
        int clueCount = Clues.count(network.effort);
        float[][] clues = new float[nodes][3 * clueCount];
        for (float[] atNode : clues) {
            atNode[right * clueCount] = 1;
        }
        byte[][] blocks = new byte[4][256];
        for (byte[] block : blocks) {
            random.nextBytes(block);
        }
        float[] offset = new float[256];
        Arrays.fill(offset, 20);
        float[][] situation = new float[nodes][network.inputs];
        return new Lesson(0, 0, situation, clues, Arrays.copyOf(blocks, 3), offset, offset, blocks[3]);
    }
}
