package quadfield.codec.h264.entropy;

import org.jspecify.annotations.Nullable;
import quadfield.codec.bits.SyntaxException;
import quadfield.codec.h264.picture.Grid;
import quadfield.codec.h264.picture.Macroblocks;
import quadfield.codec.h264.picture.Mb;
import quadfield.codec.h264.picture.PictureRecord;
import quadfield.codec.h264.picture.References;
import quadfield.codec.h264.picture.Slice;
import quadfield.codec.h264.syntax.SliceGroups;
import quadfield.codec.h264.syntax.SliceHeader;

/**
 * Walks a slice's macroblocks (H.264 7.3.4), and after an error gives back those that it no longer trusts.
 *
 * <p>It counts in units: macroblocks, or under MBAFF pairs of them.
 */
final class SliceParser {
    private final Neighbourhood around = new Neighbourhood();
    private final Coefficients coefficients = new Coefficients();
    private final MotionPredictor predictor = new MotionPredictor(around);
    private final MacroblockParser macroblock = new MacroblockParser(around, coefficients, predictor);
    private final Trail trail = new Trail();
    private @Nullable SyntaxReader cabac;
    private @Nullable SyntaxReader cavlc;

    /** The slice group of each macroblock address, or null if there is only one group. */
    private byte @Nullable [] groups;

    private @Nullable SliceGroups mappedGroups;
    private int mappedCycle;

    void beginPicture(Macroblocks macroblocks) {
        around.beginPicture(macroblocks);
        coefficients.beginPicture();
        trail.ensureCapacity(macroblocks.slice.length);
        groups = null;
        mappedGroups = null;
    }

    /** Parses the slice at {@code index} of the record. Returns what was wrong with it, or null. */
    @Nullable
    String parse(PictureRecord record, int index) {
        Slice slice = record.slices.get(index);
        SyntaxReader reader = reader(slice.header);
        around.beginSlice(index + 1, slice.header.isMbaff());
        macroblock.beginSlice(record, slice);
        trail.begin(slice);
        String fault = null;
        try {
            mapGroups(slice.header);
            reader.beginSlice(slice, record.slices.bytes());
            int next = units(reader, slice);
            // Some encoders pad a slice, so spare bits are a fault only if they also leave a hole.
            if (slice.end(0) - reader.position() > 16 && next >= 0 && !startsASlice(record, next)) {
                throw new SyntaxException("the slice ends before its data does");
            }
        } catch (SyntaxException e) {
            fault = e.getMessage();
            trail.giveBack(record, reader.position());
        }
        noteReferences(record, slice);
        return fault == null && macroblock.residualLost ? "a data partition is missing or damaged" : fault;
    }

    private SyntaxReader reader(SliceHeader header) {
        if (header.pps().cabac()) {
            cabac = cabac != null ? cabac : new CabacReader(around, coefficients);
            return cabac;
        }
        cavlc = cavlc != null ? cavlc : new CavlcReader(around, coefficients);
        return cavlc;
    }

    private void mapGroups(SliceHeader header) {
        SliceGroups wanted = header.pps().sliceGroups();
        if (wanted != mappedGroups || header.sliceGroupChangeCycle() != mappedCycle) {
            groups = wanted == null ? null : wanted.map(header);
            mappedGroups = wanted;
            mappedCycle = header.sliceGroupChangeCycle();
        }
    }

    /** Returns the address that would have come next, or -1 if the slice group is full. */
    private int units(SyntaxReader reader, Slice slice) {
        SliceHeader header = slice.header;
        Grid grid = around.macroblocks.grid;
        int[] owners = around.macroblocks.slice;
        boolean mbaff = header.isMbaff();
        boolean maySkip = header.type() != SliceHeader.I;
        boolean mayOverwrite = header.redundantPicCnt() > 0;
        int step = mbaff ? 2 : 1;
        int columns = grid.columns();
        int size = columns * grid.rows();
        int address = header.firstMb();
        int x = address / step % columns;
        int y = address / step / columns * step;
        while (true) {
            int cell = grid.cell(x, y);
            if (owners[cell] != Macroblocks.LOST && !mayOverwrite) {
                throw new SyntaxException("two slices overlap");
            }
            trail.enter(cell, reader.position());
            if (mbaff) {
                pair(reader, x, y, cell, maySkip);
            } else {
                around.moveTo(x, y, cell);
                single(reader, maySkip && reader.mbSkipped());
            }
            int next = nextAddress(address, step, size);
            if (reader.position() > slice.end(0) + 1) {
                throw new SyntaxException("the data ends early");
            }
            if (reader.endOfSlice()) {
                return next < size ? next : -1;
            }
            if (next >= size) {
                throw new SyntaxException("the slice runs past the end of the picture");
            }
            x += (next - address) >> (step - 1);
            for (; x >= columns; x -= columns) {
                y += step;
            }
            address = next;
        }
    }

    private int nextAddress(int address, int step, int size) {
        int next = address + step;
        byte[] map = groups;
        while (map != null && next < size && map[next] != map[address]) {
            next += step;
        }
        return next;
    }

    private void single(SyntaxReader reader, boolean skipped) {
        if (skipped) {
            macroblock.skip(reader);
        } else {
            macroblock.parse(reader);
        }
    }

    private void pair(SyntaxReader reader, int x, int y, int cell, boolean maySkip) {
        around.moveToPair(x, y, cell);
        boolean field = around.inferredField();
        around.select(0, field);
        boolean topSkipped = maySkip && reader.mbSkipped();
        boolean bottomSkipped = false;
        if (topSkipped) {
            // A skipped top macroblock takes its field flag from the bottom one, so that is read ahead.
            around.types[cell] = Mb.SKIP;
            around.select(1, field);
            bottomSkipped = reader.mbSkipped();
        }
        if (!bottomSkipped) {
            field = reader.mbFieldDecodingFlag();
        }
        around.select(0, field);
        single(reader, topSkipped);
        around.select(1, field);
        single(reader, topSkipped ? bottomSkipped : maySkip && reader.mbSkipped());
    }

    private static boolean startsASlice(PictureRecord record, int address) {
        for (int i = 0; i < record.slices.count(); i++) {
            if (record.slices.get(i).header.firstMb() == address) {
                return true;
            }
        }
        return false;
    }

    private void noteReferences(PictureRecord record, Slice slice) {
        record.usesSubstitute |= (predictor.usedPlaces & slice.substitutes) != 0;
        for (long places = predictor.usedPlaces; places != 0; places &= places - 1) {
            record.usedSlots |= 1 << References.slot(slice.lists[Long.numberOfTrailingZeros(places)]);
        }
    }
}
