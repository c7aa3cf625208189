package quadfield;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import quadfield.kernels.BlockMotion;
import quadfield.kernels.DamagedPicture;

/**
 * A picture with holes, as a {@link Concealment} sees it: uncropped, and so a whole number of
 * macroblocks of 16 by 16 luma samples. Of an interlaced frame it may be a single field.
 */
public final class LossyPicture {
    /**
     * A finished picture of the same size to borrow from.
     *
     * @param luma its luma, read-only
     * @param cb its blue difference, read-only
     * @param cr its red difference, read-only
     * @param distance how long before the damaged picture it is shown, so negative for the future.
     *     Only the ratios of distances have a meaning.
     */
    public record Reference(Plane luma, Plane cb, Plane cr, int distance) {}

    /**
     * Where a block was predicted from.
     *
     * @param x rightwards, in quarter luma samples
     * @param y downwards, in quarter luma samples
     * @param distance into which picture it points, as in {@link Reference#distance}
     */
    public record Motion(int x, int y, int distance) {}

    private final DamagedPicture damaged;
    private final Window samples;
    private final List<Reference> references;

    LossyPicture(DamagedPicture damaged, Lease lease) {
        this.damaged = damaged;
        samples = Window.whole(damaged.picture(), lease);
        List<Reference> views = new ArrayList<>();
        for (DamagedPicture.Reference reference : damaged.references()) {
            Window other = Window.whole(reference.picture(), lease);
            views.add(new Reference(other.luma(false), other.cb(false), other.cr(false), reference.distance()));
        }
        references = List.copyOf(views);
    }

    /** Returns the luma plane, which can be written. */
    public Plane luma() {
        return samples.luma(true);
    }

    /** Returns the blue-difference plane, which can be written. */
    public Plane cb() {
        return samples.cb(true);
    }

    /** Returns the red-difference plane, which can be written. */
    public Plane cr() {
        return samples.cr(true);
    }

    /** Returns the width in macroblocks. */
    public int columns() {
        return damaged.picture().width / 16;
    }

    /** Returns the height in macroblocks. */
    public int rows() {
        return damaged.picture().height / 16;
    }

    /** Returns whether a macroblock is a hole. */
    public boolean isLost(int column, int row) {
        return damaged.lost()[Objects.checkIndex(row, rows()) * columns() + Objects.checkIndex(column, columns())];
    }

    /** Returns the pictures to borrow from, nearest in time first. The first picture of a stream has none. */
    public List<Reference> references() {
        return references;
    }

    /** Returns the vectors, at most two, of the block around a luma sample: none if it is intra or lost. */
    public List<Motion> motionAt(int x, int y) {
        int column = Objects.checkIndex(x, damaged.picture().width) / 8;
        int row = Objects.checkIndex(y, damaged.picture().height) / 8;
        BlockMotion motion = damaged.motion();
        List<Motion> vectors = new ArrayList<>(2);
        for (int list = 0; list < 2 && !isLost(x / 16, y / 16); list++) {
            int distance = motion.distance(column, row, list);
            if (distance != 0) {
                vectors.add(new Motion(motion.x(column, row, list), motion.y(column, row, list), distance));
            }
        }
        return List.copyOf(vectors);
    }
}
