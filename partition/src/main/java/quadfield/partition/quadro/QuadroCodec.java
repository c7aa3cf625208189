package quadfield.partition.quadro;

import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import quadfield.codec.Codec;
import quadfield.codec.HeaderStage;
import quadfield.codec.PictureSink;
import quadfield.codec.h264.picture.PictureRecord;
import quadfield.kernels.Concealer;
import quadfield.kernels.Family;
import quadfield.kernels.Kernels;

/**
 * H.264 that recognises quadro-field streams, and gives their frames at full size. Each field passes the
 * stages as a picture of its own. A plain stream goes to the plain codec, for one test per unit and stage.
 */
public final class QuadroCodec implements Codec<Task> {
    /** The name of the published repair among the concealment methods. */
    public static final String BASIC = "quadro-basic";

    /** How the holes of a field are filled. */
    public enum Method {
        /** From the other fields and the last frame, by fitted filters. */
        FITTED,
        /** From the other fields, as published. */
        PUBLISHED,
        /** By the concealer, as if the field were any picture. */
        ORDINARY
    }

    private final Codec<PictureRecord> plain;
    private final Method method;

    /** Wraps a codec whose header stage is a {@link quadfield.codec.bits.UnitSplitter.Listener}. */
    public QuadroCodec(Codec<PictureRecord> plain, Method method) {
        this.plain = plain;
        this.method = method;
    }

    @Override
    public Task newRecord() {
        return new Task(plain.newRecord());
    }

    @Override
    public Set<Family> families() {
        return plain.families();
    }

    @Override
    public HeaderStage newHeaderStage(PictureSink<Task> sink, HeaderStage.Options options) {
        return new Switchboard(plain, sink, options);
    }

    @Override
    public Consumer<Task> newEntropyStage() {
        Consumer<PictureRecord> stage = plain.newEntropyStage();
        return new Consumer<>() {
            @Override
            public void accept(Task task) {
                stage.accept(task.picture());
            }
        };
    }

    @Override
    public Consumer<Task> newPixelStage(Supplier<Kernels> kernels, Concealer concealer) {
        Consumer<PictureRecord> stage = plain.newPixelStage(kernels, concealer);
        return new Consumer<>() {
            private @Nullable FieldStage fields;

            @Override
            public void accept(Task task) {
                Quartet quartet = task.quartet;
                if (quartet == null) {
                    stage.accept(task.plain);
                    return;
                }
                if (fields == null) {
                    fields = new FieldStage(kernels, concealer, method);
                }
                fields.accept(quartet, task.field);
            }
        };
    }
}
