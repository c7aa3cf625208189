package quadfield.conceal.blend;

import java.util.Arrays;
import quadfield.conceal.block.Patch;
import quadfield.conceal.block.Side;
import quadfield.conceal.block.Vectors;
import quadfield.kernels.Distance;
import quadfield.kernels.Interpolation;
import quadfield.kernels.Picture;

/**
 * What the samples say about each candidate for a lost macroblock.
 *
 * <p>The <em>boundary</em> error is how badly it predicts the strips that arrived across each side,
 * in one segment for each node along them. The <em>path</em> error is how much the block would have
 * changed between two references if it moved on in a straight line, in one square for each node.
 * Both are mean absolute differences.
 */
final class Evidence {
    static final int THICKNESS = 4;

    /** Strips across more holes than this say too little to be worth measuring. */
    private static final int REACH = 4;

    /** The sides that have a strip, and for each of them the holes before it. */
    final Side[] sides = new Side[4];

    final int[] gaps = new int[4];
    int sideCount;

    /** By candidate, then by place in {@link #sides} and segment. */
    final float[][] boundary;

    /** By candidate and node; 0 where there is no second reference. */
    final float[][] path;

    /** By candidate and node: the difference from the first pass's result. */
    final float[][] dissent;

    /** As a row of {@link #boundary}, for the guess that the picture just goes on across the boundary. */
    final float[] texture;

    /** Each candidate's luma. */
    final Patch[] blocks;

    /** Each candidate's prediction of the strips, by place in {@link #sides}. */
    final Patch[][] strips;

    private final Effort effort;
    private final Patch end = new Patch();
    private final int[] stripX = new int[4];
    private final int[] stripY = new int[4];
    private int x;
    private int y;

    Evidence(Effort effort) {
        this.effort = effort;
        int candidates = effort.candidates();
        boundary = new float[candidates][4 * effort.across];
        path = new float[candidates][effort.nodes];
        dissent = new float[candidates][effort.nodes];
        texture = new float[4 * effort.across];
        blocks = new Patch[candidates];
        strips = new Patch[candidates][];
        for (int candidate = 0; candidate < candidates; candidate++) {
            blocks[candidate] = new Patch();
            strips[candidate] = new Patch[] {new Patch(), new Patch(), new Patch(), new Patch()};
        }
    }

    /** Turns to the macroblock at a luma position, and finds its strips. */
    void locate(Scene scene, int lumaX, int lumaY) {
        x = lumaX;
        y = lumaY;
        sideCount = 0;
        Picture picture = scene.picture;
        for (Side side : Side.ALL) {
            int gap = scene.gaps.across(x, y, side);
            if (gap != Gaps.NONE && gap <= REACH) {
                int place = sideCount++;
                sides[place] = side;
                gaps[place] = gap;
                stripX[place] = side.stripX(x, 16, THICKNESS) + 16 * gap * side.dx;
                stripY[place] = side.stripY(y, 16, THICKNESS) + 16 * gap * side.dy;
                int behind = picture.lumaAt(stripX[place] + THICKNESS * side.dx, stripY[place] + THICKNESS * side.dy);
                compareStrip(scene, place, picture.luma, behind, picture.stride, texture);
            }
        }
    }

    void measure(Scene scene, Candidates candidates, int candidate) {
        Interpolation kernel = scene.kernels.interpolation();
        int reference = candidates.reference(candidate);
        int vx = candidates.x(candidate);
        int vy = candidates.y(candidate);
        Picture source = scene.picture(reference);
        for (int place = 0; place < sideCount; place++) {
            Patch strip = strips[candidate][place];
            int width = sides[place].stripWidth(16, THICKNESS);
            int height = sides[place].stripHeight(16, THICKNESS);
            strip.predictLuma(kernel, source, stripX[place], stripY[place], width, height, vx, vy);
            compareStrip(scene, place, strip.luma, 0, Patch.SIZE, boundary[candidate]);
        }
        measurePath(scene, reference, vx, vy, path[candidate]);
        if (effort.isSecondPass()) {
            Picture picture = scene.picture;
            Patch block = predictLuma(scene, candidates, candidate);
            compareBlock(scene, block, picture.luma, picture.lumaAt(x, y), picture.stride, dissent[candidate]);
        }
    }

    /** Whether a candidate predicts every strip to within a grey level. */
    boolean fitsBoundary(int candidate) {
        for (int segment = 0; segment < sideCount * effort.across; segment++) {
            if (boundary[candidate][segment] > 1) {
                return false;
            }
        }
        return true;
    }

    /** Fills the luma of a candidate's entry in {@link #blocks}. */
    Patch predictLuma(Scene scene, Candidates candidates, int candidate) {
        Picture source = scene.picture(candidates.reference(candidate));
        Patch block = blocks[candidate];
        block.predictLuma(
                scene.kernels.interpolation(), source, x, y, 16, 16, candidates.x(candidate), candidates.y(candidate));
        return block;
    }

    /** Starts from whole samples, which spares one of the two interpolations and shifts the square but little. */
    private void measurePath(Scene scene, int reference, int vx, int vy, float[] errors) {
        int partner = scene.partner(reference);
        if (partner == Scene.NONE) {
            Arrays.fill(errors, 0);
            return;
        }
        int from = scene.distance(reference);
        int to = scene.distance(partner);
        Picture source = scene.picture(reference);
        int left = Vectors.clamp(x + ((vx + 2) >> 2), -16, source.width);
        int top = Vectors.clamp(y + ((vy + 2) >> 2), -16, source.height);
        int onwardX = Vectors.round(Vectors.rescale(vx, from, to) - vx);
        int onwardY = Vectors.round(Vectors.rescale(vy, from, to) - vy);
        end.predictLuma(scene.kernels.interpolation(), scene.picture(partner), left, top, 16, 16, onwardX, onwardY);
        compareBlock(scene, end, source.luma, source.lumaAt(left, top), source.stride, errors);
    }

    private void compareStrip(Scene scene, int place, byte[] plane, int pos, int stride, float[] errors) {
        Picture picture = scene.picture;
        Distance distance = scene.kernels.distance();
        Side side = sides[place];
        int length = effort.spacing;
        int width = side.stripWidth(length, THICKNESS);
        int height = side.stripHeight(length, THICKNESS);
        int step = side.isHorizontal() ? length : length * stride;
        int ownStep = side.isHorizontal() ? length : length * picture.stride;
        int own = picture.lumaAt(stripX[place], stripY[place]);
        float scale = 1f / (length * THICKNESS);
        for (int segment = 0; segment < effort.across; segment++, pos += step, own += ownStep) {
            errors[place * effort.across + segment] =
                    scale * distance.sad(picture.luma, own, picture.stride, plane, pos, stride, width, height);
        }
    }

    private void compareBlock(Scene scene, Patch block, byte[] plane, int pos, int stride, float[] errors) {
        Distance distance = scene.kernels.distance();
        int size = effort.spacing;
        float scale = 1f / (size * size);
        int node = 0;
        for (int top = 0; top < 16; top += size) {
            for (int left = 0; left < 16; left += size) {
                int own = top * Patch.SIZE + left;
                int other = pos + top * stride + left;
                errors[node++] = scale * distance.sad(block.luma, own, Patch.SIZE, plane, other, stride, size, size);
            }
        }
    }
}
