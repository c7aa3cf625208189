package quadfield.codec.mpeg4.reconstruct;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import quadfield.codec.DecodedFrame;
import quadfield.codec.mpeg4.picture.Macroblocks;
import quadfield.codec.mpeg4.picture.VopRecord;
import quadfield.kernels.BlockMotion;
import quadfield.kernels.Concealer;
import quadfield.kernels.DamagedPicture;
import quadfield.kernels.DamagedPicture.Reference;
import quadfield.kernels.Kernels;

/** Has the holes of a picture concealed, before anything is predicted from it, and maps the damage on its frame. */
final class Repair {
    private Repair() {}

    static void apply(VopRecord record, Concealer concealer, Kernels kernels) {
        Macroblocks macroblocks = record.macroblocks();
        DecodedFrame frame = record.frame();
        boolean[] lost = new boolean[macroblocks.kinds.length];
        List<BlockMeans> known = new ArrayList<>();
        boolean holes = false;
        for (int i = 0; i < lost.length; i++) {
            int kind = macroblocks.kinds[i];
            frame.concealed()[i] = kind == Macroblocks.LOST || (kind & Macroblocks.BARE) != 0;
            // An inter macroblock's own vectors beat any guess, even without its texture.
            lost[i] = frame.concealed()[i] && (kind & Macroblocks.INTER) == 0;
            holes |= lost[i];
            if (lost[i] && kind != Macroblocks.LOST) {
                known.add(new BlockMeans(frame.picture, i % macroblocks.columns, i / macroblocks.columns));
            }
        }
        if (holes) {
            BlockMotion motion = asCoded(macroblocks);
            concealer.conceal(
                    new DamagedPicture(frame.picture, lost, motion, record.intra, references(record)), kernels);
            macroblocks.repaired = motion;
            known.forEach(BlockMeans::restore);
        }
    }

    private static List<Reference> references(VopRecord record) {
        List<Reference> references = new ArrayList<>();
        for (DecodedFrame frame : record.references) {
            frame.awaitFinished();
            references.add(new Reference(frame.picture, references.size() + 1, new Motion(Macroblocks.of(frame))));
        }
        return references;
    }

    private static BlockMotion asCoded(Macroblocks macroblocks) {
        BlockMotion motion = new BlockMotion(2 * macroblocks.columns, 2 * macroblocks.rows);
        for (int row = 0; row < motion.rows; row++) {
            for (int column = 0; column < motion.columns; column++) {
                int macroblock = (row >> 1) * macroblocks.columns + (column >> 1);
                if ((macroblocks.kinds[macroblock] & Macroblocks.INTER) != 0) {
                    int vector = macroblocks.vectors[4 * macroblock + 2 * (row & 1) + (column & 1)];
                    motion.set(column, row, 0, 2 * Macroblocks.x(vector), 2 * Macroblocks.y(vector), 1);
                }
            }
        }
        return motion;
    }

    /** The motion of a finished picture, with the vectors that concealed it if there are any. */
    private static final class Motion implements Supplier<BlockMotion> {
        private final Macroblocks macroblocks;
        private @Nullable BlockMotion motion;

        Motion(Macroblocks macroblocks) {
            this.macroblocks = macroblocks;
            motion = macroblocks.repaired;
        }

        @Override
        public BlockMotion get() {
            if (motion == null) {
                motion = asCoded(macroblocks);
            }
            return motion;
        }
    }
}
