package quadfield.partition.quadro;

import static quadfield.kernels.Polyphase.FIELDS;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import quadfield.codec.DecodedFrame;
import quadfield.codec.Progress;
import quadfield.codec.h264.picture.FrameMotion;
import quadfield.codec.h264.picture.Macroblocks;
import quadfield.codec.h264.picture.Motion;
import quadfield.codec.h264.picture.MotionField;
import quadfield.codec.h264.picture.PictureRecord;
import quadfield.codec.h264.reconstruct.PixelStage;
import quadfield.codec.h264.syntax.Structure;
import quadfield.kernels.BlockMotion;
import quadfield.kernels.Borders;
import quadfield.kernels.Kernels;
import quadfield.kernels.Picture;
import quadfield.partition.quadro.repair.DamagedFrame;
import quadfield.partition.quadro.repair.FieldRepair;
import quadfield.partition.quadro.repair.Shot;

/**
 * Finishes the fields of a damaged frame. It decodes all that it can before each repair, and repairs first
 * a field that others are predicted from, so that every repair has as many samples to go by as there can be.
 */
final class Rescue {
    private final Quartet quartet;
    private final PixelStage pixels;
    private final DamagedFrame damaged;

    /** A bit for each field whose own data has been decoded, and for each that is published. */
    private int drafted;

    private int finished;

    /** Starts from the fields that are finished already. */
    Rescue(Quartet quartet, int sound, PixelStage pixels) {
        this.quartet = quartet;
        this.pixels = pixels;
        drafted = sound;
        finished = sound;
        List<DecodedFrame> fields = new ArrayList<>();
        for (PictureRecord record : quartet.fields) {
            fields.add(record.frame());
        }
        List<Shot> past = new ArrayList<>();
        for (int end = quartet.past.size(); end > 0; end -= FIELDS) {
            past.add(shot(quartet.past.subList(end - FIELDS, end)));
        }
        quartet.past.forEach(DecodedFrame::awaitFinished);
        damaged = new DamagedFrame(shot(fields), past, sound);
    }

    void run(FieldRepair repair, Kernels kernels) {
        for (draftAll(); finished != (1 << FIELDS) - 1; draftAll()) {
            int awaited = 0;
            for (int field = 0; field < FIELDS; field++) {
                awaited |= (drafted >> field & 1) == 0 ? quartet.sourcesOf(field) : 0;
            }
            int open = drafted & ~finished;
            int field = Integer.numberOfTrailingZeros(awaited == 0 ? open : open & awaited);
            repair.repair(damaged, field, kernels);
            damaged.repaired(field, (awaited >> field & 1) != 0);
            finish(field);
        }
    }

    /** Fields are predicted from earlier ones only, so one pass reaches all that can be decoded. */
    private void draftAll() {
        for (int field = 0; field < FIELDS; field++) {
            if ((drafted >> field & 1) == 0 && (quartet.sourcesOf(field) & ~finished) == 0) {
                PictureRecord record = quartet.fields[field];
                pixels.draft(record);
                drafted |= 1 << field;
                damaged.decoded(field, markDamage(record));
                if (!record.hasHoles) {
                    finish(field);
                }
            }
        }
    }

    /** Returns the holes, by macroblock in raster order. */
    private static boolean[] markDamage(PictureRecord record) {
        boolean[] holes = record.frame().concealed();
        if (record.damage != null) {
            record.frame().markDamaged(record.damage);
            Macroblocks macroblocks = record.macroblocks();
            int columns = macroblocks.grid.columns();
            for (int i = 0; i < holes.length; i++) {
                holes[i] = macroblocks.slice[macroblocks.grid.cell(i % columns, i / columns)] == Macroblocks.LOST;
            }
        }
        return holes;
    }

    private void finish(int field) {
        Borders.fill(quartet.fields[field].frame().picture);
        quartet.fields[field].publish(Progress.DONE);
        finished |= 1 << field;
    }

    private static Shot shot(List<DecodedFrame> fields) {
        return new Shot(fields.stream().map(field -> field.picture).toArray(Picture[]::new), () -> motion(fields));
    }

    /** Gives each block the vector of the first field that was predicted there from its own predecessor. */
    private static BlockMotion motion(List<DecodedFrame> fields) {
        Picture size = fields.get(0).picture;
        BlockMotion blocks = new BlockMotion(size.width / 4, size.height / 4);
        for (int field = Quartet.LAST; field >= 0; field--) {
            MotionField coded =
                    ((FrameMotion) Objects.requireNonNull(fields.get(field).attachment())).of(Structure.FRAME);
            for (int row = 0; row < blocks.rows; row++) {
                for (int column = 0; column < blocks.columns; column++) {
                    long motion = coded.get(coded.grid.cell(column / 4, row / 4), 4 * (row & 3) + (column & 3), 0);
                    if (Motion.id(motion) != 0 && coded.distance(Motion.id(motion)) == FIELDS) {
                        blocks.set(column, row, 0, 2 * Motion.x(motion), 2 * Motion.y(motion), 1);
                    }
                }
            }
        }
        return blocks;
    }
}
