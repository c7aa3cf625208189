package quadfield.bench.loss;

import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Random;
import quadfield.conceal.blend.Blend;
import quadfield.conceal.blend.Effort;
import quadfield.conceal.blend.Lesson;
import quadfield.conceal.blend.Network;
import quadfield.kernels.Picture;

/**
 * One round in fitting the weights of a blend. It damages every clip anew, decodes it with the
 * weights so far, and learns from the repairs. All chance is seeded.
 */
final class Fitting implements Lesson.Pupil {
    static final int ROUNDS = 6;

    private static final int BATCH = 32;
    private static final float DECAY = 0.01f;

    /** The step size, which falls evenly to nothing over all the rounds. */
    private static final float FIRST_RATE = 0.006f;

    /** The steps of a round that are smaller, while Adam learns the gradient's size. */
    private static final int CAUTIOUS_STEPS = 40;

    /** The mean length of the occasional long burst, so that B pictures too are seen with large holes. */
    private static final int LONG_BURST = 8;

    /** A lesson with its answer. PSNR is a logarithm, so an error counts in inverse proportion to its frame's. */
    @SuppressWarnings("ArrayRecordComponent") // Bulk data that is never compared.
    private record Example(Lesson lesson, byte[] truth, float importance) {}

    private final Network network;
    private final int round;
    private final Random random;
    private final IdentityHashMap<Picture, List<Lesson>> unanswered = new IdentityHashMap<>();
    private final List<Example> examples = new ArrayList<>();

    private Fitting(Network network, int round) {
        this.network = network;
        this.round = round;
        random = new Random(round);
    }

    /** Small random weights to start from, as in a file. */
    static String start(Effort effort) {
        Network network = new Network(effort);
        Random random = new Random(0);
        for (int i = 0; i < network.weights.length; i++) {
            network.weights[i] = (random.nextFloat() - 0.5f) * (i < network.outputRow(0) ? 0.6f : 0.1f);
        }
        return network.format();
    }

    /** The weights after one more round; the first is round 0. */
    static String improve(Effort effort, String weights, List<Clip> clips, int round) {
        Fitting fitting = new Fitting(Network.parse(effort, weights), round);
        clips.forEach(fitting::collect);
        fitting.study();
        return fitting.network.format();
    }

    private void collect(Clip clip) {
        Blend blend = new Blend(network, this);
        for (Scenario scenario : Scenario.values()) {
            int burst = scenario == Scenario.HIGH && random.nextInt(4) == 0 ? LONG_BURST : scenario.burst;
            Trial trial = new Trial(clip, scenario, scenario.percent, burst, round);
            Playback.play(trial.stream, blend, (picture, frame) -> answer(clip, picture, frame));
        }
    }

    private void answer(Clip clip, Picture picture, int frame) {
        List<Lesson> lessons = unanswered.remove(picture);
        if (lessons != null) {
            float importance = (float) (1 / (1 + clip.meanSquaredError(frame, picture)));
            for (Lesson lesson : lessons) {
                examples.add(new Example(lesson, clip.macroblock(frame, lesson.x(), lesson.y()), importance));
            }
        }
    }

    private void study() {
        Gradient gradient = new Gradient(network);
        Adam adam = new Adam(network.weights, DECAY);
        Collections.shuffle(examples, random);
        int steps = examples.size() / BATCH;
        for (int step = 0; step < steps; step++) {
            for (Example example : examples.subList(step * BATCH, (step + 1) * BATCH)) {
                gradient.add(example.lesson(), example.truth(), example.importance());
            }
            float progress = (round + step / (float) steps) / ROUNDS;
            adam.step(gradient.sums, FIRST_RATE * (1 - progress) * Math.min((step + 1f) / CAUTIOUS_STEPS, 1));
        }
    }

    /** A lesson of the second pass takes ten times the memory, so only some are taken. */
    @Override
    public boolean attends() {
        return network.effort == Effort.AUTO || random.nextInt(4) == 0;
    }

    @Override
    public void learn(Picture picture, Lesson lesson) {
        unanswered.computeIfAbsent(picture, unused -> new ArrayList<>()).add(lesson);
    }
}
