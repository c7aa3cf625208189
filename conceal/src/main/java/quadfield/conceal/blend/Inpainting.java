package quadfield.conceal.blend;

import java.util.Arrays;
import quadfield.conceal.block.Patch;
import quadfield.conceal.block.Side;
import quadfield.conceal.block.Vectors;
import quadfield.kernels.DamagedPicture;
import quadfield.kernels.Picture;

/**
 * Fills a hole from its own picture. The nearest good line across each side is drawn into the hole
 * along the direction of the edges behind it, and blurs as fast as that direction is uncertain. The
 * nearer lines count more.
 */
final class Inpainting {
    /** The lines behind the boundary in which the direction is measured. */
    private static final int DEPTH = 5;

    /** Squared gradients of this total are noise, and give no direction. */
    private static final float NOISE = 1500;

    private static final float STEEPEST = 2.5f;

    private final float[] luma = new float[256];
    private final float[] lumaWeights = new float[256];
    private final float[] chroma = new float[128];
    private final float[] chromaWeights = new float[128];

    /** The sums of the boundary line's first samples, for means over any part of it. */
    private final float[] running = new float[3 * 16 + 2];

    /** The good part of the boundary line, in luma samples from the macroblock's start. */
    private int from;

    private int to;

    /** How far along the line, and how much wider, a sample's source lies for each sample of depth. */
    private float slope;

    private float spread;

    /** Fills every hole of a picture, with grey if nothing arrived. */
    void fillAll(DamagedPicture damaged, Patch patch) {
        Picture picture = damaged.picture();
        boolean[] open = damaged.lost().clone();
        // What has no good macroblock in its row or column has a repaired one in the second round.
        for (int round = 0; round < 2; round++) {
            Gaps gaps = new Gaps(open.clone(), picture.width / 16);
            for (int mb = 0; mb < open.length; mb++) {
                int x = mb % gaps.columns * 16;
                int y = mb / gaps.columns * 16;
                if (open[mb] && (round == 1 || gaps.seesGood(x, y))) {
                    fill(picture, gaps, x, y, patch);
                    patch.store(picture, x, y, 16);
                    Vectors.assign(damaged.motion(), x, y, 16, 0, 0, 0);
                    open[mb] = false;
                }
            }
        }
    }

    /** Fills the patch for the macroblock at (x, y); with grey if its row and column hold nothing good. */
    void fill(Picture picture, Gaps gaps, int x, int y, Patch patch) {
        if (!gaps.seesGood(x, y)) {
            patch.clear();
            return;
        }
        Arrays.fill(luma, 0);
        Arrays.fill(lumaWeights, 0);
        Arrays.fill(chroma, 0);
        Arrays.fill(chromaWeights, 0);
        for (Side side : Side.ALL) {
            if (gaps.across(x, y, side) != Gaps.NONE) {
                drawIn(picture, gaps, x, y, side);
            }
        }
        divide(luma, lumaWeights, patch.luma);
        divide(chroma, chromaWeights, patch.chroma);
    }

    private void drawIn(Picture picture, Gaps gaps, int x, int y, Side side) {
        int gap = 16 * gaps.across(x, y, side);
        int lineX = side.stripX(x, 16, 1) + gap * side.dx;
        int lineY = side.stripY(y, 16, 1) + gap * side.dy;
        int alongX = side.isHorizontal() ? 16 : 0;
        int alongY = 16 - alongX;
        from = gaps.isGood(lineX - alongX, lineY - alongY) ? -16 : 0;
        to = gaps.isGood(lineX + alongX, lineY + alongY) ? 32 : 16;
        int start = picture.lumaAt(lineX, lineY);
        int step = side.isHorizontal() ? 1 : picture.stride;
        findDirection(picture.luma, start, step, side.dy * picture.stride + side.dx);
        sumLine(picture.luma, start, step, 1);
        draw(luma, lumaWeights, 0, side, gap, 1);
        for (int plane = 0; plane < 2; plane++) {
            sumLine(picture.chroma, picture.chromaAt(lineX >> 1, lineY >> 1) + plane, Math.max(step, 2), 2);
            draw(chroma, chromaWeights, plane, side, gap, 2);
        }
    }

    /** Fits the slope along which luma changes least, and takes its misfit for the spread. */
    private void findDirection(byte[] plane, int start, int step, int outward) {
        float alongSquared = NOISE;
        float outwardSquared = NOISE / 2;
        float product = 0;
        for (int depth = 0; depth < DEPTH; depth++) {
            for (int i = Math.max(from, -4); i < Math.min(to, 20) - 1; i++) {
                int at = start + i * step + depth * outward;
                int falling = (plane[at + step + outward] & 0xff) - (plane[at] & 0xff);
                int rising = (plane[at + step] & 0xff) - (plane[at + outward] & 0xff);
                alongSquared += (falling + rising) * (falling + rising);
                outwardSquared += (falling - rising) * (falling - rising);
                product += (falling + rising) * (falling - rising);
            }
        }
        float fitted = -product / alongSquared;
        slope = Math.min(Math.max(fitted, -STEEPEST), STEEPEST);
        spread = Math.min(0.1f + (float) Math.sqrt(Math.abs(outwardSquared / alongSquared - fitted * fitted)), 2);
    }

    /** Takes {@code scale} luma samples for one of this plane, here and in {@link #draw}. */
    private void sumLine(byte[] plane, int start, int step, int scale) {
        int length = (to - from) / scale;
        for (int i = 0; i < length; i++) {
            running[i + 1] = running[i] + (plane[start + (from / scale + i) * step] & 0xff);
        }
        running[length + 1] = running[length];
    }

    private void draw(float[] sums, float[] weights, int plane, Side side, int gap, int scale) {
        int size = 16 / scale;
        int length = (to - from) / scale;
        int origin = -from / scale;
        int skipped = gap / scale;
        for (int y = 0; y < size; y++) {
            for (int x = 0; x < size; x++) {
                int distance = skipped + side.depth(x, y, size) + 1;
                float centre = origin + (side.isHorizontal() ? x : y) + 0.5f + slope * distance;
                float radius = 0.5f + spread * distance;
                float low = centre - radius < 0 ? 0 : centre - radius > length - 1 ? length - 1 : centre - radius;
                float high = centre + radius > length ? length : centre + radius < 1 ? 1 : centre + radius;
                float weight = 1 / (distance * (radius + 2));
                int at = y * Patch.SIZE + x * scale + plane;
                sums[at] += weight * (sumTo(high) - sumTo(low)) / (high - low);
                weights[at] += weight;
            }
        }
    }

    private float sumTo(float place) {
        int whole = (int) place;
        return running[whole] + (place - whole) * (running[whole + 1] - running[whole]);
    }

    private static void divide(float[] sums, float[] weights, byte[] samples) {
        for (int i = 0; i < samples.length; i++) {
            samples[i] = (byte) Math.min((int) (sums[i] / weights[i] + 0.5f), 255);
        }
    }
}
