package quadfield.conceal.blend;

import quadfield.conceal.block.Vectors;
import quadfield.kernels.BlockMotion;

/** A reused holder for the velocity of one block, in the unit that {@link Scene} defines. */
final class Velocity {
    float x;
    float y;

    /** Reads the 8x8 block at a luma position; false if that is outside the picture or has no vector. */
    boolean read(Scene scene, BlockMotion motion, int lumaX, int lumaY) {
        int column = lumaX >> 3;
        int row = lumaY >> 3;
        int list = scene.gaps.isInside(lumaX, lumaY) ? Vectors.nearerList(motion, column, row) : -1;
        if (list < 0) {
            return false;
        }
        int distance = motion.distance(column, row, list);
        x = scene.velocity(motion.x(column, row, list), distance);
        y = scene.velocity(motion.y(column, row, list), distance);
        return true;
    }
}
