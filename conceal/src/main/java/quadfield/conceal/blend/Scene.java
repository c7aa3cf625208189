package quadfield.conceal.blend;

import quadfield.conceal.block.Vectors;
import quadfield.kernels.BlockMotion;
import quadfield.kernels.DamagedPicture;
import quadfield.kernels.DamagedPicture.Reference;
import quadfield.kernels.Kernels;
import quadfield.kernels.Picture;

/**
 * One damaged picture that has references, and the roles that these play.
 *
 * <p>Motion from different sources is compared as <em>velocity</em>: the vector that leads to the
 * nearest reference at the same speed. References go by their index in the picture's list.
 */
final class Scene {
    /** The index of a reference that does not exist. */
    static final int NONE = -1;

    final Picture picture;
    final BlockMotion motion;
    final boolean intra;
    final Kernels kernels;
    final Gaps gaps;

    /** The nearest reference on the other side in time from reference 0. */
    final int opposite;

    /** The reference whose motion says most about this moment: a later one, since its vectors span it. */
    final int recent;

    /** The reference whose motion says next most. */
    final int older;

    private final Reference[] references;

    Scene(DamagedPicture damaged, Kernels kernels, Gaps gaps) {
        this.kernels = kernels;
        this.gaps = gaps;
        picture = damaged.picture();
        motion = damaged.motion();
        intra = damaged.intra();
        references = damaged.references().toArray(new Reference[0]);
        int across = NONE;
        for (int i = references.length - 1; i > 0; i--) {
            across = isOpposite(distance(i)) ? i : across;
        }
        opposite = across;
        recent = across != NONE && distance(across) < 0 ? across : 0;
        older = partner(recent);
    }

    Picture picture(int reference) {
        return references[reference].picture();
    }

    BlockMotion motion(int reference) {
        return references[reference].motion().get();
    }

    int distance(int reference) {
        return references[reference].distance();
    }

    /** The reference at a distance, or {@link #NONE}. */
    int find(int distance) {
        for (int i = 0; i < references.length; i++) {
            if (distance(i) == distance) {
                return i;
            }
        }
        return NONE;
    }

    /** Whether a distance leads the other way in time than that of reference 0. */
    boolean isOpposite(int distance) {
        return (distance < 0) != (distance(0) < 0);
    }

    /** The reference against which a straight path through {@code reference} is checked, or {@link #NONE}. */
    int partner(int reference) {
        if (opposite != NONE) {
            return isOpposite(distance(reference)) ? 0 : opposite;
        }
        return reference > 0 ? 0 : references.length > 1 ? 1 : NONE;
    }

    /** The velocity of a vector component that spans {@code distance}. */
    float velocity(float component, int distance) {
        return Vectors.rescale(component, distance, distance(0));
    }

    /** The vector component that leads to a reference at this velocity. */
    float toward(int reference, float velocity) {
        return Vectors.rescale(velocity, distance(0), distance(reference));
    }
}
