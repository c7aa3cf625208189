package quadfield.conceal.blend;

import java.util.Arrays;
import quadfield.conceal.block.Patch;
import quadfield.conceal.block.Side;
import quadfield.kernels.Picture;
import quadfield.kernels.Samples;

/**
 * Guesses a lost macroblock's luma residual from the error that the same mix of candidates makes on
 * the good samples that touch it: the finishes {@link Finish#SEAM} and {@link Finish#SHADE}.
 */
final class Seams {
    /** The part of the error that is left at each depth. */
    private static final float[] SEAM_FALL = {1, 0.7f, 0.48f, 0.33f, 0.22f, 0.14f, 0.08f, 0.04f};

    /** The shade is the mean error of the samples this near along the side. */
    private static final int SHADE_RADIUS = 6;

    /** The full change to each luma sample. */
    final float[] seam = new float[256];

    final float[] shade = new float[256];

    private final int[] errors = new int[16];
    private final int[] runningErrors = new int[17];

    /** Works out both changes; false if no good sample touches the macroblock at (x, y), and there are none. */
    boolean measure(Picture picture, Evidence evidence, Mixer mixer, int x, int y) {
        Arrays.fill(seam, 0);
        Arrays.fill(shade, 0);
        boolean touched = false;
        for (int place = 0; place < evidence.sideCount; place++) {
            if (evidence.gaps[place] == 0) {
                measureErrors(picture, evidence, mixer, place, x, y);
                carryInward(evidence.sides[place]);
                touched = true;
            }
        }
        return touched;
    }

    void apply(Patch result, float[] tileAmounts) {
        for (int group = 0; group < 256; group += 4) {
            int tile = Effort.tileOf(group);
            float ofSeam = tileAmounts[Finish.SEAM * Effort.TILES + tile];
            float ofShade = tileAmounts[Finish.SHADE * Effort.TILES + tile];
            for (int i = group; i < group + 4; i++) {
                float value = (result.luma[i] & 0xff) + ofSeam * seam[i] + ofShade * shade[i];
                result.luma[i] = (byte) Samples.clip((int) (value + 0.5f));
            }
        }
    }

    /** The errors, times {@link Mixer#WHOLE}, of the line just outside one side. */
    private void measureErrors(Picture picture, Evidence evidence, Mixer mixer, int place, int x, int y) {
        Side side = evidence.sides[place];
        int own = picture.lumaAt(side.stripX(x, 16, 1), side.stripY(y, 16, 1));
        int ownStep = side.isHorizontal() ? 1 : picture.stride;
        for (int along = 0; along < 16; along++) {
            errors[along] = (picture.luma[own + along * ownStep] & 0xff) * Mixer.WHOLE;
        }
        int step = alongStep(side);
        int line = side.dx + side.dy < 0 ? (Evidence.THICKNESS - 1) * Patch.SIZE / step : 0;
        int first = firstSample(side);
        for (int i = 0; i < mixer.count; i++) {
            byte[] strip = evidence.strips[mixer.chosen[i]][place].luma;
            int[] weights = mixer.weights[i];
            for (int along = 0; along < 16; along++) {
                errors[along] -= (strip[line + along * step] & 0xff) * weights[Effort.tileOf(first + along * step)];
            }
        }
    }

    private void carryInward(Side side) {
        for (int along = 0; along < 16; along++) {
            runningErrors[along + 1] = runningErrors[along] + errors[along];
        }
        int inward = -side.dy * Patch.SIZE - side.dx;
        for (int along = 0; along < 16; along++) {
            int start = firstSample(side) + along * alongStep(side);
            float narrow = (meanError(along, 1) + meanError(along, 0)) / 2;
            float middle = meanError(along, 2);
            for (int depth = 0; depth < SEAM_FALL.length; depth++) {
                seam[start + depth * inward] += (depth < 2 ? narrow : middle) * SEAM_FALL[depth];
            }
            float wide = meanError(along, SHADE_RADIUS);
            for (int depth = 0; depth < 16; depth++) {
                shade[start + depth * inward] += wide * (1 - depth * (1f / 20));
            }
        }
    }

    private float meanError(int centre, int radius) {
        int from = Math.max(centre - radius, 0);
        int to = Math.min(centre + radius + 1, 16);
        return (runningErrors[to] - runningErrors[from]) / (float) ((to - from) * Mixer.WHOLE);
    }

    /** The first of the macroblock's samples along a side. */
    private static int firstSample(Side side) {
        return side.dx + side.dy < 0 ? 0 : 15 * (side.dy * Patch.SIZE + side.dx);
    }

    private static int alongStep(Side side) {
        return side.isHorizontal() ? 1 : Patch.SIZE;
    }
}
