package quadfield.codec.h264.reconstruct;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import quadfield.codec.DecodedFrame;
import quadfield.codec.Progress;
import quadfield.codec.h264.picture.FrameMotion;
import quadfield.codec.h264.picture.Grid;
import quadfield.codec.h264.picture.Macroblocks;
import quadfield.codec.h264.picture.Mb;
import quadfield.codec.h264.picture.PictureRecord;
import quadfield.codec.h264.picture.References;
import quadfield.codec.h264.syntax.SliceHeader;
import quadfield.codec.h264.syntax.Structure;
import quadfield.kernels.BlockMotion;
import quadfield.kernels.Concealer;
import quadfield.kernels.DamagedPicture;
import quadfield.kernels.DamagedPicture.Reference;
import quadfield.kernels.Kernels;
import quadfield.kernels.Picture;

/** Has the holes of a picture concealed, before anything is predicted from it, and records the damage on its frame. */
final class Repair {
    /** Each reference field has to be copied out of its frame, so only the nearest are offered. */
    private static final int MAX_REFERENCE_FIELDS = 4;

    private final Concealer concealer;

    Repair(Concealer concealer) {
        this.concealer = concealer;
    }

    /** Works out what damage a picture inherits. That is settled before its first row is published, so no more is waited for. */
    static void traceDamage(PictureRecord record) {
        DecodedFrame frame = record.frame();
        int inherited = record.usesSubstitute ? record.serial : 0;
        for (int slots = record.usedSlots; slots != 0; slots &= slots - 1) {
            int slot = Integer.numberOfTrailingZeros(slots);
            DecodedFrame reference = record.references.frame(slot);
            if (reference != frame) {
                reference.rows(0).await(1);
                reference.rows(1).await(1);
                inherited = Math.max(inherited, record.references.motion(slot).newestDamage);
            }
        }
        if (inherited > 0 && inherited >= record.healedBefore) {
            frame.markInheritsDamage();
        }
        int newest = record.damage != null ? record.serial : inherited;
        if (newest > 0) {
            if (record.secondField) {
                frame.rows(1 - Structure.parity(record.structure)).await(1);
            }
            record.frameMotion().newestDamage = Math.max(record.frameMotion().newestDamage, newest);
        }
    }

    void apply(PictureRecord record, Kernels kernels) {
        DecodedFrame frame = record.frame();
        int parity = Structure.parity(record.structure);
        if (record.secondField) {
            // It is a source for the repair, and has had its say about the frame's damage.
            frame.rows(1 - parity).await(Progress.DONE);
        }
        String damage = record.damage;
        if (damage == null) {
            FieldCopy.duplicate(frame.picture, parity);
            return;
        }
        frame.markDamaged(damage);
        Grid grid = record.macroblocks().grid;
        boolean[] lost = new boolean[grid.columns() * grid.rows()];
        if (findHoles(record, lost)) {
            Picture picture = record.isField() ? FieldCopy.extract(frame.picture, parity) : frame.picture;
            BlockMotion motion = MotionExport.asCoded(record.frameMotion(), record.structure);
            concealer.conceal(
                    new DamagedPicture(picture, lost, motion, isIntra(record), references(record), record.descriptions),
                    kernels);
            record.frameMotion().setRepaired(record.structure, motion);
            if (record.isField()) {
                FieldCopy.insert(frame.picture, parity, picture);
            }
        }
    }

    /** Fills in the holes and the frame's map of damage. Returns whether there are holes. */
    private static boolean findHoles(PictureRecord record, boolean[] lost) {
        Macroblocks macroblocks = record.macroblocks();
        int columns = macroblocks.grid.columns();
        boolean[] concealed = record.frame().concealed();
        boolean any = false;
        for (int i = 0; i < lost.length; i++) {
            int x = i % columns;
            int y = i / columns;
            int cell = macroblocks.grid.cell(x, y);
            int type = macroblocks.type[cell];
            boolean missing = macroblocks.slice[cell] == Macroblocks.LOST;
            if (missing || (type & Mb.RESIDUAL_LOST) != 0) {
                // An inter macroblock's own vectors beat any guess, even without its residual.
                lost[i] = missing || (type & Mb.INTRA) != 0;
                any |= lost[i];
                concealed[record.isField() ? 2 * y * columns + x : i] = true;
                concealed[record.isField() ? (2 * y + 1) * columns + x : i] = true;
            }
        }
        return any;
    }

    private static boolean isIntra(PictureRecord record) {
        for (int i = 0; i < record.slices.count(); i++) {
            if (record.slices.get(i).header.type() != SliceHeader.I) {
                return false;
            }
        }
        return record.slices.count() > 0;
    }

    private static List<Reference> references(PictureRecord record) {
        References references = record.references;
        int order = record.order(record.structure);
        List<Integer> ids = new ArrayList<>();
        for (int slot = 0; slot < references.count(); slot++) {
            if (references.frame(slot) == record.frame()) {
                ids.add(References.id(slot, Structure.opposite(record.structure)));
            } else if (record.isField()) {
                ids.add(References.id(slot, Structure.TOP));
                ids.add(References.id(slot, Structure.BOTTOM));
            } else {
                ids.add(References.id(slot, Structure.FRAME));
            }
        }
        ids.sort(Comparator.comparingLong(id -> remoteness(record, id)));
        List<Reference> found = new ArrayList<>();
        for (int id : ids) {
            int distance = order - references.order(id);
            if (distance != 0 && (!record.isField() || found.size() < MAX_REFERENCE_FIELDS)) {
                found.add(reference(record, id, distance));
            }
        }
        return found;
    }

    /** Orders references by distance, the past first. A field of the other parity is half a line off, which counts as two fields more. */
    private static long remoteness(PictureRecord record, int id) {
        long distance = (long) record.order(record.structure) - record.references.order(id);
        return 2 * Math.abs(distance) + (distance < 0 ? 1 : 0) + (References.structure(id) == record.structure ? 0 : 4);
    }

    private static Reference reference(PictureRecord record, int id, int distance) {
        DecodedFrame frame = record.references.frame(References.slot(id));
        FrameMotion motion = record.references.motion(References.slot(id));
        int structure = References.structure(id);
        if (frame != record.frame()) {
            frame.awaitFinished();
        }
        Picture picture =
                record.isField() ? FieldCopy.extract(frame.picture, Structure.parity(structure)) : frame.picture;
        BlockMotion[] exported = new BlockMotion[1];
        return new Reference(picture, distance, () -> {
            if (exported[0] == null) {
                exported[0] = MotionExport.ofFinished(motion, structure);
            }
            return exported[0];
        });
    }
}
