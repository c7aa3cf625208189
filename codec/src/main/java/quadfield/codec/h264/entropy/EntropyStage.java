package quadfield.codec.h264.entropy;

import java.util.function.Consumer;
import quadfield.codec.Progress;
import quadfield.codec.h264.picture.Grid;
import quadfield.codec.h264.picture.Macroblocks;
import quadfield.codec.h264.picture.MotionField;
import quadfield.codec.h264.picture.PictureRecord;
import quadfield.codec.h264.picture.SliceData;
import quadfield.codec.h264.syntax.SliceHeader;

/** Parses a picture's slices into its record and its motion field, and finds what is missing. It touches no samples. */
public final class EntropyStage implements Consumer<PictureRecord> {
    private final SliceParser parser = new SliceParser();

    @Override
    public void accept(PictureRecord record) {
        Macroblocks macroblocks = record.macroblocks();
        MotionField motion = record.motion();
        macroblocks.clear();
        motion.clear();
        record.references.explain(motion, record.order(record.structure));
        parser.beginPicture(macroblocks);

        SliceData slices = record.slices;
        String fault = null;
        for (int i = 0; i < slices.count(); i++) {
            if (slices.get(i).header.redundantPicCnt() == 0) {
                String found = parser.parse(record, i);
                fault = fault == null ? found : fault;
            }
        }
        for (int i = 0; i < slices.count(); i++) {
            if (slices.get(i).header.redundantPicCnt() > 0 && fillsAHole(record, i)) {
                parser.parse(record, i);
                record.damage = "redundant slices stand in for lost ones";
            }
        }
        record.hasHoles = markHoles(macroblocks, motion);
        if (fault != null) {
            record.damage = fault;
        } else if (record.hasHoles && !record.unpaired) {
            record.damage = slices.count() == 0 ? "the picture is missing" : "slices are missing";
        }
        motion.parsed.advance(Progress.DONE);
    }

    /** Whether a macroblock is lost between the start of a redundant slice and that of the next. */
    private static boolean fillsAHole(PictureRecord record, int index) {
        SliceHeader header = record.slices.get(index).header;
        Macroblocks macroblocks = record.macroblocks();
        Grid grid = macroblocks.grid;
        int end = grid.columns() * grid.rows();
        for (int i = 0; i < record.slices.count() && header.pps().sliceGroups() == null; i++) {
            SliceHeader other = record.slices.get(i).header;
            if (other.redundantPicCnt() == header.redundantPicCnt() && other.firstMb() > header.firstMb()) {
                end = Math.min(end, other.firstMb());
            }
        }
        // With slice groups, the addresses that follow are other slices'.
        end = header.pps().sliceGroups() == null ? end : header.firstMb() + 1;
        int step = header.isMbaff() ? 2 : 1;
        for (int address = header.firstMb(); address < end; address += step) {
            if (macroblocks.slice[grid.cell(address / step % grid.columns(), address / step / grid.columns() * step)]
                    == Macroblocks.LOST) {
                return true;
            }
        }
        return false;
    }

    /** Gives lost macroblocks the motion of intra ones, for direct prediction to read. Returns whether there are any. */
    private static boolean markHoles(Macroblocks macroblocks, MotionField motion) {
        Grid grid = macroblocks.grid;
        int[] slices = macroblocks.slice;
        boolean any = false;
        for (int y = 0; y < grid.rows(); y++) {
            int first = grid.cell(0, y);
            for (int cell = first; cell < first + grid.columns(); cell++) {
                if (slices[cell] == Macroblocks.LOST) {
                    motion.setIntra(cell, false);
                    any = true;
                }
            }
        }
        return any;
    }
}
