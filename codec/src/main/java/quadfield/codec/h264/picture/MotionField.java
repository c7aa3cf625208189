package quadfield.codec.h264.picture;

import java.util.Arrays;
import quadfield.codec.Progress;

/**
 * The motion of one picture. It outlives the picture's record, because direct prediction and
 * concealment of later pictures read it.
 *
 * <p>A macroblock stores only as many partitions as its shape has, one after another in
 * {@link #entries}, each as a {@link Motion} for list 0 and one for list 1. The usual macroblock
 * thus writes 16 bytes, not 256.
 */
public final class MotionField {
    public static final int WHOLE = 0;

    /** Two partitions of 16x8. */
    public static final int ROWS = 1;

    /** Two partitions of 8x16. */
    public static final int COLUMNS = 2;

    public static final int QUARTERS = 3;

    /** Sixteen 4x4 blocks in raster order. */
    public static final int BLOCKS = 4;

    private static final int SHAPE_SHIFT = 4;
    private static final int SHAPE = 7 << SHAPE_SHIFT;
    private static final int FIELD = 1 << 7;
    private static final int START_SHIFT = 8;
    private static final int MAX_ENTRIES = 32;

    /** Entries 0 and 1 belong to the unavailable cell; all intra macroblocks share the next two. */
    private static final int INTRA_START = 2;

    private static final int FIRST_FREE = 4;

    /** For each shape and 4x4 block, where its partition's entries lie after the macroblock's first. */
    private static final byte[] OFFSETS = offsets();

    public final Grid grid;

    /** Done once the entropy stage has finished the picture. */
    public final Progress parsed = new Progress();

    /** For each cell: its first entry, its shape, and whether it is a field macroblock of an MBAFF frame. */
    public final int[] layout;

    public long[] entries;

    /** For each slot of the picture's {@link References}, the serial number of that frame. */
    final int[] serials = new int[References.SLOTS];

    /** For each reference id, the picture's order count less the reference's. */
    final int[] distances = new int[References.IDS];

    private int used;

    public MotionField(Grid grid) {
        this.grid = grid;
        layout = new int[grid.cells()];
        entries = new long[3 * grid.cells() + MAX_ENTRIES];
        Arrays.fill(entries, 0, INTRA_START, Motion.UNAVAILABLE);
        Arrays.fill(entries, INTRA_START, FIRST_FREE, Motion.NONE);
    }

    private static byte[] offsets() {
        byte[] offsets = new byte[128];
        for (int block = 0; block < 16; block++) {
            int right = block >> 1 & 1;
            int lower = block >> 3;
            offsets[ROWS << SHAPE_SHIFT | block] = (byte) (2 * lower);
            offsets[COLUMNS << SHAPE_SHIFT | block] = (byte) (2 * right);
            offsets[QUARTERS << SHAPE_SHIFT | block] = (byte) (4 * lower + 2 * right);
            offsets[BLOCKS << SHAPE_SHIFT | block] = (byte) (2 * block);
        }
        return offsets;
    }

    /** Forgets the last picture's motion. */
    public void clear() {
        used = FIRST_FREE;
    }

    /** Gives a macroblock its entries, whose contents are undefined, and returns the index of the first. */
    public int allocate(int cell, int shape, boolean field) {
        int start = used;
        if (start + MAX_ENTRIES > entries.length) {
            entries = Arrays.copyOf(entries, start + start / 2 + MAX_ENTRIES);
        }
        // 2, 4, 4, 8 or 32 entries.
        used = start + (1 << (0x53221 >> 4 * shape & 15));
        layout[cell] = start << START_SHIFT | shape << SHAPE_SHIFT | (field ? FIELD : 0);
        return start;
    }

    /**
     * Stores a skipped macroblock that is one partition. If {@code left} has the same motion, the two share their
     * entries, so equal neighbours in {@link #layout} are a run that is predicted as one block, and of which only the
     * first can have a residual.
     */
    public void setSkipped(int cell, int left, boolean field, long motion0, long motion1) {
        int beside = layout[left];
        int start = start(beside);
        if (((beside & (SHAPE | FIELD)) | (entries[start] ^ motion0) | (entries[start + 1] ^ motion1)) == 0 && !field) {
            layout[cell] = beside;
        } else {
            start = allocate(cell, WHOLE, field);
            entries[start] = motion0;
            entries[start + 1] = motion1;
        }
    }

    public void setIntra(int cell, boolean field) {
        layout[cell] = INTRA_START << START_SHIFT | (field ? FIELD : 0);
    }

    public static int shape(int layout) {
        return (layout & SHAPE) >> SHAPE_SHIFT;
    }

    public static boolean isField(int layout) {
        return (layout & FIELD) != 0;
    }

    public static int start(int layout) {
        return layout >>> START_SHIFT;
    }

    /** The index in {@link #entries} of a 4x4 block's list 0 motion. */
    public static int index(int layout, int block) {
        return start(layout) + OFFSETS[((layout & SHAPE) | block) & 127];
    }

    public long get(int cell, int block, int list) {
        return entries[index(layout[cell], block) + list];
    }

    /** The serial number of the frame that a reference id of this picture names. */
    public int serial(int id) {
        return serials[References.slot(id)];
    }

    public int distance(int id) {
        return distances[id];
    }
}
