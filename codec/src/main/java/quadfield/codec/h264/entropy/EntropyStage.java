package quadfield.codec.h264.entropy;

import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import quadfield.codec.DecodedFrame;
import quadfield.codec.Progress;
import quadfield.codec.bits.BitReader;
import quadfield.codec.h264.picture.FrameMotion;
import quadfield.codec.h264.picture.Grid;
import quadfield.codec.h264.picture.Macroblocks;
import quadfield.codec.h264.picture.MotionField;
import quadfield.codec.h264.picture.PictureRecord;
import quadfield.codec.h264.picture.SliceData;
import quadfield.codec.h264.syntax.SliceHeader;

/** Parses a picture's slices into its record and its motion field, and finds what is missing. It touches no samples. */
public final class EntropyStage implements Consumer<PictureRecord> {
    /** The best {@link #fit}. */
    public static final int FILLS_THE_PICTURE = 2;

    /** The owner of a macroblock at which a slice starts that has yet to be parsed. */
    private static final int RESERVED = -1;

    private static final String SLICES_MISSING = "slices are missing";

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
        String fault = parsePrimarySlices(record);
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
            record.damage = slices.count() == 0 ? "the picture is missing" : SLICES_MISSING;
        }
        motion.parsed.advance(Progress.DONE);
    }

    /**
     * Parses an intra slice on trial, and leaves {@code in} as it is. Returns 1 if it has no error, {@link
     * #FILLS_THE_PICTURE} if it is a whole picture too, and 0 if it has an error or cannot be parsed alone.
     */
    public static int fit(SliceHeader header, BitReader in) {
        if (header.type() != SliceHeader.I || header.sliceId() >= 0) {
            return 0;
        }
        DecodedFrame frame = new DecodedFrame(
                16 * header.sps().widthInMbs(), 16 * header.sps().heightInMbs(), unused -> {});
        FrameMotion.attachTo(frame, header.isField());
        PictureRecord record = new PictureRecord();
        record.begin(header.sps(), frame, header.picture().structure(), 0, 0);
        record.slices.add(header, in);
        new EntropyStage().accept(record);
        return record.damage == null ? FILLS_THE_PICTURE : SLICES_MISSING.equals(record.damage) ? 1 : 0;
    }

    /** Returns the first fault. A broken slice that runs on is stopped where the next starts, and cannot displace it. */
    private @Nullable String parsePrimarySlices(PictureRecord record) {
        SliceData slices = record.slices;
        int[] owners = record.macroblocks().slice;
        Grid grid = record.macroblocks().grid;
        for (int i = 1; i < slices.count(); i++) {
            SliceHeader header = slices.get(i).header;
            if (header.redundantPicCnt() == 0) {
                owners[cellAt(grid, header, header.firstMb())] = RESERVED;
            }
        }
        String fault = null;
        for (int i = 0; i < slices.count(); i++) {
            SliceHeader header = slices.get(i).header;
            if (header.redundantPicCnt() == 0) {
                owners[cellAt(grid, header, header.firstMb())] = Macroblocks.LOST;
                String found = parser.parse(record, i);
                fault = fault == null ? found : fault;
            }
        }
        return fault;
    }

    /** The cell of a macroblock, or under MBAFF of the top one of its pair. */
    private static int cellAt(Grid grid, SliceHeader header, int address) {
        int step = header.isMbaff() ? 2 : 1;
        return grid.cell(address / step % grid.columns(), address / step / grid.columns() * step);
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
        for (int address = header.firstMb(); address < end; address++) {
            if (macroblocks.slice[cellAt(grid, header, address)] == Macroblocks.LOST) {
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
