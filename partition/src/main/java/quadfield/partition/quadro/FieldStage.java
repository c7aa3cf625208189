package quadfield.partition.quadro;

import static quadfield.kernels.Polyphase.FIELDS;

import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import quadfield.codec.DecodedFrame;
import quadfield.codec.h264.picture.PictureRecord;
import quadfield.codec.h264.reconstruct.PixelStage;
import quadfield.kernels.Concealer;
import quadfield.kernels.Kernels;
import quadfield.kernels.Picture;
import quadfield.kernels.Polyphase;
import quadfield.partition.quadro.repair.FieldRepair;
import quadfield.partition.quadro.repair.FittedRepair;
import quadfield.partition.quadro.repair.PublishedRepair;

/**
 * The pixel stage of quadro-field streams. Sound fields are decoded at once, each by the worker that took
 * it. A damaged field, and any that is predicted from it, is left to the worker of the frame's last field,
 * which has all four before it. So TL can be repaired from BL and BR, yet no stage waits for a later picture.
 */
final class FieldStage {
    private static final int ALL = (1 << FIELDS) - 1;

    private final Supplier<Kernels> kernels;
    private final Concealer concealer;
    private final QuadroCodec.Method method;
    private final PixelStage pixels;
    private @Nullable FieldRepair repair;

    FieldStage(Supplier<Kernels> kernels, Concealer concealer, QuadroCodec.Method method) {
        this.kernels = kernels;
        this.concealer = concealer;
        this.method = method;
        pixels = new PixelStage(kernels, concealer);
    }

    void accept(Quartet quartet, int field) {
        int sound = method == QuadroCodec.Method.ORDINARY ? ALL : quartet.soundThrough(field);
        if ((sound >> field & 1) != 0) {
            pixels.accept(quartet.fields[field]);
        }
        if (field != Quartet.LAST) {
            return;
        }
        for (int rest = sound; rest != 0; rest &= rest - 1) {
            quartet.fields[Integer.numberOfTrailingZeros(rest)].frame().awaitFinished();
        }
        if (sound != ALL) {
            new Rescue(quartet, sound, pixels).run(repair(), kernels.get());
        }
        merge(quartet);
    }

    private FieldRepair repair() {
        if (repair == null) {
            repair = method == QuadroCodec.Method.FITTED ? new FittedRepair(concealer) : new PublishedRepair();
        }
        return repair;
    }

    private static void merge(Quartet quartet) {
        DecodedFrame frame = quartet.frame();
        Picture[] pictures = new Picture[FIELDS];
        for (int field = 0; field < FIELDS; field++) {
            PictureRecord record = quartet.fields[field];
            pictures[field] = record.frame().picture;
            if (record.frame().inheritsDamage()) {
                frame.markInheritsDamage();
            }
            if (record.damage != null) {
                String cause = "field " + Layout.FIELD_NAMES.get(field) + ": " + record.damage;
                frame.markDamaged(frame.damage() == null ? cause : frame.damage() + "; " + cause);
                markConcealed(frame, record.frame());
            }
        }
        Polyphase.merge(frame.picture, pictures);
        quartet.publish();
    }

    /** A field's macroblock has samples in four of the frame's. */
    private static void markConcealed(DecodedFrame frame, DecodedFrame field) {
        int columns = frame.picture.width / 16;
        boolean[] concealed = frame.concealed();
        for (int i = 0; i < concealed.length; i++) {
            concealed[i] |= field.concealed()[i / columns / 2 * (field.picture.width / 16) + i % columns / 2];
        }
    }
}
