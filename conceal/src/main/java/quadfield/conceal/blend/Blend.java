package quadfield.conceal.blend;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import quadfield.conceal.block.Patch;
import quadfield.conceal.block.Vectors;
import quadfield.kernels.Concealer;
import quadfield.kernels.DamagedPicture;
import quadfield.kernels.Kernels;

/**
 * Repairs each lost macroblock with a weighted mean of many motion-compensated predictions.
 *
 * <p>Where the motion is uncertain, the mean of the likely predictions is nearer the truth than the
 * likeliest one. So {@link Proposals} lists vectors, {@link Evidence} tests them, a {@link Verdict}
 * turns that into shares, the {@link Mixer} mixes, and each {@link Finish} follows. A picture with
 * no reference, or one that starts a new scene, gets {@link Inpainting} alone.
 */
public final class Blend implements Concealer {
    /** A smaller amount of inpainting is not worth the work. */
    private static final float LEAST_INPAINTING = 0.12f;

    private final Effort effort;
    private final Proposals proposals;
    private final Evidence evidence;
    private final Clues clues;
    private final Situation situation;
    private final Verdict verdict;
    private final Mixer mixer;
    private final Seams seams = new Seams();
    private final Inpainting inpainting = new Inpainting();
    private final Patch result = new Patch();
    private final Patch inpainted = new Patch();
    private final @Nullable Blend firstPass;
    private final Lesson.@Nullable Pupil pupil;

    /** Creates the method with the weights that come with the library. */
    public Blend(Effort effort) {
        this(Network.load(effort), null);
    }

    /** Creates the method with weights that are being fitted. */
    public Blend(Network network, Lesson.@Nullable Pupil pupil) {
        this.pupil = pupil;
        effort = network.effort;
        firstPass = effort.isSecondPass() ? new Blend(Effort.AUTO) : null;
        proposals = new Proposals(effort);
        evidence = new Evidence(effort);
        clues = new Clues(effort);
        situation = new Situation(effort);
        verdict = new Verdict(network);
        mixer = new Mixer(effort);
    }

    @Override
    public void conceal(DamagedPicture damaged, Kernels kernels) {
        if (damaged.references().isEmpty()) {
            inpainting.fillAll(damaged, result);
            return;
        }
        Scene scene = new Scene(damaged, kernels, new Gaps(damaged.lost(), damaged.picture().width / 16));
        MotionSearch search = new MotionSearch(scene);
        if (SceneCut.isCut(scene, search)) {
            inpainting.fillAll(damaged, result);
            return;
        }
        if (firstPass != null) {
            firstPass.repairAll(scene, search);
        }
        // Where nothing arrived there is no new evidence, and a second pass measures no better.
        if (firstPass == null || scene.gaps.isAnyGood()) {
            repairAll(scene, search);
        }
    }

    private void repairAll(Scene scene, MotionSearch search) {
        Softening softening = new Softening(scene.gaps);
        for (int y = 0; y < scene.picture.height; y += 16) {
            for (int x = 0; x < scene.picture.width; x += 16) {
                if (!scene.gaps.isGood(x, y)) {
                    repair(scene, search, softening, x, y);
                }
            }
        }
        softening.apply(scene.picture);
    }

    private void repair(Scene scene, MotionSearch search, Softening softening, int x, int y) {
        Lesson.Pupil attending = pupil != null && pupil.attends() ? pupil : null;
        if (pupil != null && attending == null && effort.isSecondPass()) {
            return;
        }
        proposals.gather(scene, search, x, y);
        Candidates candidates = proposals.candidates;
        evidence.locate(scene, x, y);
        for (int candidate = 0; candidate < candidates.count(); candidate++) {
            evidence.measure(scene, candidates, candidate);
        }
        if (candidates.count() == 1 && evidence.fitsBoundary(0)) {
            // All agree that nothing changes, which holds for most of a fixed camera's picture.
            result.predict(scene.kernels.interpolation(), scene.picture(0), x, y, 16, 0, 0);
            result.store(scene.picture, x, y, 16);
            Vectors.assign(scene.motion, x, y, 16, 0, 0, scene.distance(0));
            return;
        }
        judge(scene, candidates);
        mixer.mix(scene, candidates, evidence, verdict, x, y, result);
        if (seams.measure(scene.picture, evidence, mixer, x, y)) {
            seams.apply(result, verdict.tileAmounts);
        }
        if (evidence.sideCount > 0 && verdict.most(Finish.INPAINT) > LEAST_INPAINTING) {
            inpainting.fill(scene.picture, scene.gaps, x, y, inpainted);
            giveWay(result.luma, inpainted.luma, 0);
            giveWay(result.chroma, inpainted.chroma, 1);
        }
        if (attending != null) {
            attending.learn(scene.picture, lesson(scene, candidates, x, y));
        }
        result.store(scene.picture, x, y, 16);
        mixer.recordMotion(scene, candidates, x, y);
        softening.plan(x, y, verdict);
    }

    private void judge(Scene scene, Candidates candidates) {
        if (effort.isSecondPass()) {
            Exploration.widen(scene, effort, candidates, evidence);
        }
        clues.collect(scene, proposals, evidence);
        situation.collect(scene, proposals, evidence, clues);
        verdict.reach(situation.values, clues.values, candidates.count());
    }

    /** Moves a plane toward its inpainting; {@code shift} is 1 for the chroma plane, which has half the rows. */
    private void giveWay(byte[] plane, byte[] toward, int shift) {
        for (int i = 0; i < plane.length; i++) {
            int tile = Effort.tileOf((i & -16) << shift | i & 15);
            float amount = verdict.tileAmounts[Finish.INPAINT * Effort.TILES + tile];
            int sample = plane[i] & 0xff;
            plane[i] = (byte) (int) (sample + amount * ((toward[i] & 0xff) - sample) + 0.5f);
        }
    }

    private Lesson lesson(Scene scene, Candidates candidates, int x, int y) {
        byte[][] blocks = new byte[candidates.count()][];
        Arrays.setAll(
                blocks, i -> evidence.predictLuma(scene, candidates, i).luma.clone());
        float[][] facts = new float[effort.nodes][];
        Arrays.setAll(facts, node -> situation.values[node].clone());
        float[][] used = new float[effort.nodes][];
        Arrays.setAll(used, node -> Arrays.copyOf(clues.values[node], blocks.length * clues.count));
        inpainting.fill(scene.picture, scene.gaps, x, y, inpainted);
        byte[] spatial = evidence.sideCount > 0 ? inpainted.luma.clone() : new byte[0];
        return new Lesson(x, y, facts, used, blocks, seams.seam.clone(), seams.shade.clone(), spatial);
    }
}
