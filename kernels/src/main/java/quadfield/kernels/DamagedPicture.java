package quadfield.kernels;

import java.util.List;
import java.util.function.Supplier;

/**
 * What a codec hands to concealment: a progressive picture with holes, and what is known around it.
 *
 * @param picture deblocked outside the holes. The holes and the border hold arbitrary samples, on
 *     which a repair must not depend.
 * @param lost for each macroblock in raster order, whether it is a hole. Not to be changed.
 * @param motion the vectors of the blocks that arrived. A repair adds those that it used, for the
 *     repair of later pictures.
 * @param intra whether everything that arrived was coded without references
 * @param references finished pictures of the same size with filled borders, nearest in time first
 *     and the past before the future; empty at the start of a stream
 * @param descriptions the packets of extra descriptions that came for the picture, which only their own recovery reads
 */
@SuppressWarnings("ArrayRecordComponent") // A view of the codec's buffers, never compared.
public record DamagedPicture(
        Picture picture,
        boolean[] lost,
        BlockMotion motion,
        boolean intra,
        List<Reference> references,
        List<byte[]> descriptions) {
    /** A picture without extra descriptions. */
    public DamagedPicture(
            Picture picture, boolean[] lost, BlockMotion motion, boolean intra, List<Reference> references) {
        this(picture, lost, motion, intra, references, List.of());
    }

    /**
     * A picture to borrow from.
     *
     * @param distance the damaged picture's time less this one's, never 0, as in {@link BlockMotion}
     * @param motion its own motion, which is worked out when first asked for
     */
    public record Reference(Picture picture, int distance, Supplier<BlockMotion> motion) {}
}
