package quadfield.codec.h264.entropy;

import quadfield.codec.h264.picture.Motion;
import quadfield.codec.h264.picture.MotionField;
import quadfield.codec.h264.picture.PictureRecord;
import quadfield.codec.h264.picture.References;
import quadfield.codec.h264.picture.Slice;
import quadfield.codec.h264.syntax.Structure;

/** Derives the motion of B_Skip, B_Direct_16x16 and B_Direct_8x8 (H.264 8.4.1.2.2 and 8.4.1.2.3). */
final class DirectPredictor {
    /** What {@link #derive} found, for list 0 and list 1. */
    long first;

    long second;

    private final Neighbourhood around;
    private final MotionPredictor predictor;
    private final Colocated colocated;
    private final long[] quarters = new long[8];
    private PictureRecord record = new PictureRecord();
    private byte[] lists = new byte[0];
    private int sizeOfList0;
    private boolean spatial;
    private boolean inference8x8;
    private boolean colocatedIsLongTerm;

    /** Spatial mode: the macroblock's motion, and what it becomes where the co-located block is still. */
    private long moving0;

    private long moving1;
    private long still0;
    private long still1;

    /** Temporal mode: the co-located reference that was last mapped, and its reference in list 0 and scale. */
    private int mappedKey;

    private long mapped0;
    private long mapped1;
    private int mappedScale;

    DirectPredictor(Neighbourhood around, MotionPredictor predictor) {
        this.around = around;
        this.predictor = predictor;
        colocated = new Colocated(around, predictor.field);
    }

    void beginSlice(PictureRecord newRecord, Slice slice) {
        record = newRecord;
        lists = slice.lists;
        sizeOfList0 = slice.header.list0().size();
        spatial = slice.header.directSpatialMvPred();
        inference8x8 = slice.header.sps().direct8x8Inference();
        mappedKey = -1;
        int id = slice.lists[Slice.LIST_SIZE];
        colocatedIsLongTerm = record.references.isLongTerm(id);
        colocated.beginSlice(record, id);
    }

    /** The first 4x4 block of an 8x8 quarter. */
    static int firstBlock(int quarter) {
        return 4 * (quarter & 2) + 2 * (quarter & 1);
    }

    /** The 4x4 block that stands for a quarter under direct_8x8_inference_flag: its outer corner. */
    static int corner(int quarter) {
        return 6 * (quarter & 2) + 3 * (quarter & 1);
    }

    /** Derives and stores a whole macroblock, in the coarsest shape that fits, which spares the pixel stage most of its work. */
    void macroblock(boolean skipped) {
        if (prepare() || colocated.isUniform()) {
            derive(0);
            if (skipped) {
                predictor.storeSkipped(first, second);
            } else {
                predictor.store(predictor.allocate(MotionField.WHOLE), first, second);
            }
        } else if (inference8x8) {
            byQuarters();
        } else {
            int start = predictor.allocate(MotionField.BLOCKS);
            for (int block = 0; block < 16; block++) {
                derive(block);
                predictor.store(start + 2 * block, first, second);
            }
        }
    }

    private void byQuarters() {
        long[] q = quarters;
        for (int i = 0; i < 4; i++) {
            derive(corner(i));
            q[2 * i] = first;
            q[2 * i + 1] = second;
        }
        boolean rows = ((q[0] ^ q[2]) | (q[1] ^ q[3]) | (q[4] ^ q[6]) | (q[5] ^ q[7])) == 0;
        boolean columns = ((q[0] ^ q[4]) | (q[1] ^ q[5]) | (q[2] ^ q[6]) | (q[3] ^ q[7])) == 0;
        if (!rows && !columns) {
            int start = predictor.allocate(MotionField.QUARTERS);
            System.arraycopy(q, 0, predictor.field.entries, start, 8);
            return;
        }
        int start = predictor.allocate(!rows ? MotionField.COLUMNS : !columns ? MotionField.ROWS : MotionField.WHOLE);
        predictor.store(start, q[0], q[1]);
        // A whole macroblock leaves this pair in space that is still free.
        predictor.store(start + 2, q[6], q[7]);
    }

    /** Does what all blocks of the macroblock share. Returns whether they have the same motion whatever is co-located. */
    boolean prepare() {
        if (spatial) {
            moving0 = spatialMotion(0);
            moving1 = spatialMotion(1);
            if (moving0 == Motion.NONE && moving1 == Motion.NONE) {
                moving0 = predictor.reference(0, 0) | Motion.DIRECT;
                moving1 = predictor.reference(1, 0) | Motion.DIRECT;
            }
            still0 = whereStill(moving0);
            still1 = whereStill(moving1);
            if (still0 == moving0 && still1 == moving1) {
                return true;
            }
        }
        predictor.usedPlaces |= 1L << Slice.LIST_SIZE;
        colocated.locate();
        return false;
    }

    private long spatialMotion(int list) {
        predictor.gather(list);
        // Negative indices are the largest as unsigned bytes, so this is MinPositive.
        int refIdx = (byte) Math.min(
                Motion.refIdx(predictor.a) & 0xff,
                Math.min(Motion.refIdx(predictor.b) & 0xff, Motion.refIdx(predictor.c) & 0xff));
        return refIdx < 0
                ? Motion.NONE
                : Motion.withVector(predictor.reference(list, refIdx) | Motion.DIRECT, predictor.predict(refIdx));
    }

    private long whereStill(long motion) {
        return Motion.refIdx(motion) == 0 && !colocatedIsLongTerm ? motion & -1L << 32 : motion;
    }

    /** Sets {@link #first} and {@link #second} to the motion of a 4x4 block, after {@link #prepare}. */
    void derive(int block) {
        if (!spatial) {
            temporal(colocated.motion(block));
        } else if ((still0 != moving0 || still1 != moving1) && isStill(colocated.motion(block))) {
            first = still0;
            second = still1;
        } else {
            first = moving0;
            second = moving1;
        }
    }

    private static boolean isStill(long motion) {
        return (Motion.refIdx(motion) | Math.abs(Motion.x(motion)) >> 1 | Math.abs(Motion.y(motion)) >> 1) == 0;
    }

    private void temporal(long other) {
        int key = Motion.id(other) | (colocated.currentIsField ? 1 + colocated.parity : 0) << 8;
        if (key != mappedKey) {
            mappedKey = key;
            map(Motion.id(other));
        }
        int x = Motion.x(other);
        int y = Motion.y(other);
        if (colocated.currentIsField != colocated.otherIsField) {
            y = colocated.currentIsField ? y / 2 : y * 2;
        }
        int scaledX = (mappedScale * x + 128) >> 8;
        int scaledY = (mappedScale * y + 128) >> 8;
        first = Motion.withVector(mapped0, Motion.vector(scaledX, scaledY));
        second = Motion.withVector(mapped1, Motion.vector(scaledX - x, scaledY - y));
    }

    private void map(int otherId) {
        mapped0 = predictor.reference(0, otherId == 0 ? 0 : refIdxOf(otherId)) | Motion.DIRECT;
        mapped1 = predictor.reference(1, 0) | Motion.DIRECT;
        int id0 = Motion.id(mapped0);
        int id1 = Motion.id(mapped1);
        References references = record.references;
        int order = record.order(around.field ? Structure.TOP + around.bottom() : record.structure);
        boolean unscaled = references.isLongTerm(id0) || references.order(id0) == references.order(id1);
        mappedScale = unscaled ? 256 : references.distScaleFactor(order, id0, id1);
    }

    /** MapColToList0. If the picture has gone from the list, which takes a loss, the first one serves. */
    private int refIdxOf(int otherId) {
        int serial = colocated.picture.serial(otherId);
        int own = Structure.TOP + colocated.parity;
        int wanted = References.structure(otherId) == Structure.FRAME ? own : References.structure(otherId);
        for (int place = 0; place < sizeOfList0; place++) {
            int id = lists[place];
            if (record.references.serial(id) == serial && (!record.isField() || References.structure(id) == wanted)) {
                return around.field ? 2 * place + (wanted == own ? 0 : 1) : place;
            }
        }
        return 0;
    }
}
