package quadfield.conceal.blend;

import quadfield.conceal.block.Patch;
import quadfield.conceal.block.Side;
import quadfield.conceal.block.Vectors;
import quadfield.kernels.Picture;

/** Finds the motion of the intra macroblocks that arrived, which the stream does not tell, as it is needed. */
final class MotionSearch {
    /** The SAD that a quarter sample away from the start costs, so that noise does not move flat blocks. */
    private static final int STRAY_COST = 4;

    /** The SAD above which the search looks far around: 6 grey levels per sample. */
    private static final int POOR = 6 * 256;

    /** In quarter samples. */
    private static final int FARTHEST = 256;

    private static final int MOST_STEPS = 12;

    private final Scene scene;
    private final Patch patch = new Patch();
    private final Velocity earlier = new Velocity();

    /** For each macroblock: its vector's x and y, and its SAD plus one, or 0 before its search. */
    private final int[] results;

    private int x;
    private int y;
    private int startX;
    private int startY;
    private int bestX;
    private int bestY;
    private int least;

    MotionSearch(Scene scene) {
        this.scene = scene;
        results = new int[3 * scene.gaps.columns * scene.gaps.rows];
    }

    /** Finds the velocity of the good macroblock that holds a luma position, and returns the match's SAD. */
    int find(int lumaX, int lumaY, Velocity found) {
        int at = 3 * ((lumaY >> 4) * scene.gaps.columns + (lumaX >> 4));
        if (results[at + 2] == 0) {
            x = lumaX & -16;
            y = lumaY & -16;
            search();
            results[at] = bestX;
            results[at + 1] = bestY;
            results[at + 2] = sad(bestX, bestY) + 1;
        }
        found.x = results[at];
        found.y = results[at + 1];
        return results[at + 2] - 1;
    }

    private void search() {
        int previousX = bestX;
        int previousY = bestY;
        boolean moved = earlier.read(scene, scene.motion(scene.recent), x + 8, y + 8);
        startX = moved ? Vectors.round(earlier.x) : 0;
        startY = moved ? Vectors.round(earlier.y) : 0;
        least = Integer.MAX_VALUE;
        probe(startX, startY);
        probe(0, 0);
        probe(previousX, previousY);
        descend(4);
        if (least > POOR) {
            lookAround(bestX & -4, bestY & -4);
            descend(8);
            descend(4);
        }
        descend(2);
        descend(1);
    }

    private void lookAround(int centreX, int centreY) {
        for (int radius = 8; radius <= FARTHEST; radius *= 2) {
            int diagonal = radius * 3 / 4 & -4;
            for (Side side : Side.ALL) {
                probe(centreX + side.dx * radius, centreY + side.dy * radius);
                probe(centreX + (side.dx - side.dy) * diagonal, centreY + (side.dx + side.dy) * diagonal);
            }
        }
    }

    private void descend(int step) {
        for (int i = 0, before = -1; i < MOST_STEPS && least != before; i++) {
            before = least;
            int centreX = bestX;
            int centreY = bestY;
            for (Side side : Side.ALL) {
                probe(centreX + side.dx * step, centreY + side.dy * step);
            }
        }
    }

    private void probe(int vx, int vy) {
        if (least != Integer.MAX_VALUE && vx == bestX && vy == bestY) {
            return;
        }
        int stray = Math.min(Math.abs(vx - startX) + Math.abs(vy - startY), 32);
        int cost = sad(vx, vy) + STRAY_COST * stray;
        if (cost < least) {
            least = cost;
            bestX = vx;
            bestY = vy;
        }
    }

    private int sad(int vx, int vy) {
        Picture picture = scene.picture;
        patch.predictLuma(scene.kernels.interpolation(), scene.picture(0), x, y, 16, 16, vx, vy);
        return scene.kernels
                .distance()
                .sad(picture.luma, picture.lumaAt(x, y), picture.stride, patch.luma, 0, Patch.SIZE, 16, 16);
    }
}
