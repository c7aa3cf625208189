package quadfield.conceal.published;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import quadfield.conceal.block.Patch;
import quadfield.conceal.block.Side;
import quadfield.conceal.block.Vectors;
import quadfield.conceal.published.Holes.State;
import quadfield.kernels.BlockMotion;
import quadfield.kernels.DamagedPicture;
import quadfield.kernels.DamagedPicture.Reference;
import quadfield.kernels.Kernels;
import quadfield.kernels.Picture;

/** The ways to measure and fill one block of a damaged picture, of which the published methods are made. */
final class BlockRepair {
    /** The narrowest block that the kernels predict; the ring is the line of it that touches the hole. */
    private static final int STRIP = 4;

    /** A place to copy a block from. */
    record Source(Reference reference, int vx, int vy) {}

    /**
     * The outcome of boundary matching.
     *
     * @param error the mean absolute difference along the ring
     * @param motion the mean of |x| + |y| of the neighbours' vectors, in quarter samples
     * @param mostlyIntra whether most neighbouring 8x8 blocks have no vector
     */
    record Match(Source source, float error, float motion, boolean mostlyIntra) {}

    final Holes holes;

    private final DamagedPicture damaged;
    private final Picture picture;
    private final Kernels kernels;
    private final int size;
    private final Patch patch = new Patch();

    BlockRepair(DamagedPicture damaged, Kernels kernels, int size) {
        this.damaged = damaged;
        this.kernels = kernels;
        this.size = size;
        picture = damaged.picture();
        holes = new Holes(damaged, size);
    }

    /** Whether the published methods borrow from other pictures here. */
    boolean isTemporal() {
        return !damaged.intra() && !damaged.references().isEmpty();
    }

    /** The same place in the nearest reference. */
    Source still() {
        return new Source(damaged.references().get(0), 0, 0);
    }

    /** Tries no motion and each neighbour's vectors, and keeps the one whose ring matches best. */
    Match match(int block) {
        Set<Side> sides = holes.goodSides(block);
        List<Source> sources = new ArrayList<>();
        int neighbours = 0;
        int intra = 0;
        for (Side side : sides) {
            int x = side.stripX(holes.x(block), size, 8);
            int y = side.stripY(holes.y(block), size, 8);
            for (int along = 0; along < size; along += 8, neighbours++) {
                int column = (side.isHorizontal() ? x + along : x) / 8;
                int row = (side.isHorizontal() ? y : y + along) / 8;
                intra += damaged.motion().isIntra(column, row) ? 1 : 0;
                addSources(sources, column, row);
            }
        }
        Source best = still();
        int least = ringDifference(block, sides, best);
        float motion = 0;
        for (int i = 0; i < sources.size(); i++) {
            Source source = sources.get(i);
            motion += (Math.abs(source.vx()) + Math.abs(source.vy())) / (float) sources.size();
            int difference = sources.indexOf(source) == i ? ringDifference(block, sides, source) : least;
            if (difference < least) {
                least = difference;
                best = source;
            }
        }
        return new Match(best, least / (float) (sides.size() * size), motion, 2 * intra > neighbours);
    }

    private void addSources(List<Source> sources, int column, int row) {
        BlockMotion motion = damaged.motion();
        for (int list = 0; list < 2; list++) {
            int distance = motion.distance(column, row, list);
            if (distance != 0) {
                Reference reference = referenceAt(distance);
                int vx = Vectors.round(Vectors.rescale(motion.x(column, row, list), distance, reference.distance()));
                int vy = Vectors.round(Vectors.rescale(motion.y(column, row, list), distance, reference.distance()));
                sources.add(new Source(reference, vx, vy));
            }
        }
    }

    private Reference referenceAt(int distance) {
        for (Reference reference : damaged.references()) {
            if (reference.distance() == distance) {
                return reference;
            }
        }
        return damaged.references().get(0);
    }

    private int ringDifference(int block, Set<Side> sides, Source source) {
        int sum = 0;
        for (Side side : sides) {
            int x = side.stripX(holes.x(block), size, STRIP);
            int y = side.stripY(holes.y(block), size, STRIP);
            int width = side.stripWidth(size, STRIP);
            int height = side.stripHeight(size, STRIP);
            Picture reference = source.reference().picture();
            patch.predictLuma(kernels.interpolation(), reference, x, y, width, height, source.vx(), source.vy());
            int ring = side.dx + side.dy < 0 ? STRIP - 1 : 0;
            for (int along = 0; along < size; along++) {
                int column = side.isHorizontal() ? along : ring;
                int row = side.isHorizontal() ? ring : along;
                sum += Math.abs(luma(x + column, y + row) - (patch.luma[row * Patch.SIZE + column] & 0xff));
            }
        }
        return sum;
    }

    /** The sum of the absolute luma gradients in the strips along the block's good sides. */
    int texture(int block) {
        int sum = 0;
        for (Side side : holes.goodSides(block)) {
            int left = side.stripX(holes.x(block), size, STRIP);
            int top = side.stripY(holes.y(block), size, STRIP);
            for (int y = top + 1; y < top + side.stripHeight(size, STRIP); y++) {
                for (int x = left + 1; x < left + side.stripWidth(size, STRIP); x++) {
                    sum += Math.abs(luma(x, y) - luma(x - 1, y)) + Math.abs(luma(x, y) - luma(x, y - 1));
                }
            }
        }
        return sum;
    }

    private int luma(int x, int y) {
        return picture.luma[picture.lumaAt(x, y)] & 0xff;
    }

    /** Fills the block by motion compensation, and records the vector. */
    void compensate(int block, Source source) {
        Reference reference = source.reference();
        int x = holes.x(block);
        int y = holes.y(block);
        patch.predict(kernels.interpolation(), reference.picture(), x, y, size, source.vx(), source.vy());
        finish(block, source.vx(), source.vy(), reference.distance());
    }

    /** Fills the block from the samples along its good sides. */
    void interpolate(int block, SpatialRule rule) {
        rule.fill(patch, picture, holes.x(block), holes.y(block), size, holes.goodSides(block));
        finish(block, 0, 0, 0);
    }

    /** The rule of {@code bma}: boundary matching in inter pictures, interpolation in intra pictures. */
    void matchOrInterpolate(int block) {
        if (isTemporal()) {
            compensate(block, match(block).source());
        } else {
            interpolate(block, SpatialRule.WEIGHTED);
        }
    }

    /** Fills what no frontier reaches, as when nothing arrived: with the nearest reference, or else with grey. */
    void fillRest() {
        for (int block = 0; block < holes.count(); block++) {
            if (holes.state(block) != State.MISSING) {
                continue;
            }
            if (damaged.references().isEmpty()) {
                patch.clear();
                finish(block, 0, 0, 0);
            } else {
                compensate(block, still());
            }
        }
    }

    private void finish(int block, int vx, int vy, int distance) {
        patch.store(picture, holes.x(block), holes.y(block), size);
        Vectors.assign(damaged.motion(), holes.x(block), holes.y(block), size, vx, vy, distance);
    }
}
