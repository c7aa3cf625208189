package quadfield.partition.quadro.repair;

import java.util.function.Supplier;
import quadfield.kernels.BlockMotion;
import quadfield.kernels.Picture;

/**
 * The four fields of one frame.
 *
 * @param motion the coded vectors from the frame before, at the scale of the merged frame; made anew on each call
 */
@SuppressWarnings("ArrayRecordComponent") // A view of the codec's buffers, never compared.
public record Shot(Picture[] fields, Supplier<BlockMotion> motion) {}
