package quadfield.conceal.blend;

import quadfield.kernels.Picture;

/**
 * A copy of all that went into the repair of the macroblock at (x, y), from which a {@link Network}
 * can be fitted once the true samples are known. Samples are luma, in raster order.
 *
 * @param situation by node and fact
 * @param clues by node, then by candidate and clue
 * @param blocks each candidate's prediction
 * @param seam the full change that {@link Finish#SEAM} makes
 * @param shade the full change that {@link Finish#SHADE} makes
 * @param inpainted what {@link Finish#INPAINT} gives way to; empty where it cannot be used
 */
@SuppressWarnings("ArrayRecordComponent") // Bulk data that is never compared.
public record Lesson(
        int x,
        int y,
        float[][] situation,
        float[][] clues,
        byte[][] blocks,
        float[] seam,
        float[] shade,
        byte[] inpainted) {
    /** Collects lessons. */
    public interface Pupil {
        /** Whether to take a lesson from the next macroblock. A second pass leaves out the others. */
        boolean attends();

        void learn(Picture picture, Lesson lesson);
    }
}
