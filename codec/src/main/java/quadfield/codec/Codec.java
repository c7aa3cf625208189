package quadfield.codec;

import java.util.EnumSet;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Supplier;
import quadfield.kernels.Concealer;
import quadfield.kernels.Family;
import quadfield.kernels.Kernels;

/**
 * A standard, as the three stages that the pipeline runs.
 *
 * <p>Each record passes through the header stage, one entropy stage and one pixel stage, in that
 * order and with a happens-before edge between them. A stage object belongs to one thread. It may
 * block, but only on the same or an earlier stage of an earlier picture, so any schedule that
 * starts pictures in order makes progress.
 *
 * @param <R> the reused record that carries one picture between the stages
 */
public interface Codec<R extends CodedPicture> {
    R newRecord();

    /** The kernels that its pixel stages spend their time in. A job warms up no others. */
    default Set<Family> families() {
        return EnumSet.allOf(Family.class);
    }

    HeaderStage newHeaderStage(PictureSink<R> sink, HeaderStage.Options options);

    Consumer<R> newEntropyStage();

    /** Creates a pixel stage, which asks {@code kernels} anew for each picture. */
    Consumer<R> newPixelStage(Supplier<Kernels> kernels, Concealer concealer);
}
