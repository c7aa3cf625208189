package quadfield.codec.h264.entropy;

import quadfield.codec.h264.picture.Mb;
import quadfield.codec.h264.picture.Motion;
import quadfield.codec.h264.picture.MotionField;
import quadfield.codec.h264.picture.PictureRecord;
import quadfield.codec.h264.picture.Slice;
import quadfield.codec.h264.syntax.SliceHeader;

/** Reads an inter macroblock's partitions, and stores their final motion (H.264 7.3.5.1, 7.3.5.2 and 8.4.1). */
final class InterParser {
    private static final int P_8X8 = 3;
    private static final int P_8X8_REF0 = 4;
    private static final int B_8X8 = 22;

    /**
     * Tables 7-13 and 7-14. The hex digits are the shape, then the lists of the second and of the
     * first partition: 1 for list 0, 2 for list 1, 3 for both.
     */
    private static final int[] P_TYPES = {0x001, 0x111, 0x211};

    private static final int[] B_TYPES = {
        0, 0x001, 0x002, 0x003, 0x111, 0x211, 0x122, 0x222, 0x121, 0x221, 0x112, 0x212, 0x131, 0x231, 0x132, 0x232,
        0x113, 0x213, 0x123, 0x223, 0x133, 0x233
    };

    /** Tables 7-17 and 7-18. The hex digits are the width and height in 4x4 blocks, then the lists, with none for direct. */
    private static final int[] P_SUB_TYPES = {0x221, 0x211, 0x121, 0x111};

    private static final int[] B_SUB_TYPES = {
        0x220, 0x221, 0x222, 0x223, 0x211, 0x121, 0x212, 0x122, 0x213, 0x123, 0x111, 0x112, 0x113
    };

    private static final int SUB_8X8 = 0x220;
    private static final int DIRECT_BY_4X4 = 0x110;

    private final Neighbourhood around;
    private final MotionPredictor predictor;
    private final DirectPredictor direct;
    private final int[] subTypes = new int[4];
    private final int[] listSizes = new int[2];
    private boolean bidirectional;
    private boolean inference8x8;

    InterParser(Neighbourhood around, MotionPredictor predictor) {
        this.around = around;
        this.predictor = predictor;
        direct = new DirectPredictor(around, predictor);
    }

    void beginSlice(PictureRecord record, Slice slice) {
        SliceHeader header = slice.header;
        bidirectional = header.type() == SliceHeader.B;
        inference8x8 = header.sps().direct8x8Inference();
        listSizes[0] = header.list0().size();
        listSizes[1] = header.list1().size();
        predictor.beginSlice(slice, record.motion());
        if (bidirectional) {
            direct.beginSlice(record, slice);
        }
    }

    /** Infers a skipped macroblock's motion, and returns its type. */
    int skip() {
        if (bidirectional) {
            direct.macroblock(true);
            return Mb.SKIP | Mb.DIRECT;
        }
        long motion = Motion.withVector(predictor.reference(0, 0), predictor.predictSkip());
        predictor.storeSkipped(motion, Motion.NONE);
        return Mb.SKIP;
    }

    /** Reads the prediction, and returns the macroblock's type, with {@link Mb#TRANSFORM_8X8} if it may choose that transform. */
    int parse(SyntaxReader reader, int mbType) {
        if (bidirectional ? mbType == B_8X8 : mbType >= P_8X8) {
            return quarters(reader, mbType == P_8X8_REF0) ? Mb.TRANSFORM_8X8 : 0;
        }
        int description = (bidirectional ? B_TYPES : P_TYPES)[mbType];
        if (description == 0) {
            direct.macroblock(false);
            return inference8x8 ? Mb.DIRECT | Mb.TRANSFORM_8X8 : Mb.DIRECT;
        }
        if (description >> 8 == MotionField.WHOLE) {
            whole(reader, description);
        } else {
            halves(reader, description >> 8, description);
        }
        return Mb.TRANSFORM_8X8;
    }

    private long reference(SyntaxReader reader, int block, int list) {
        int max = (around.field ? 2 * listSizes[list] : listSizes[list]) - 1;
        return predictor.reference(
                list, max == 0 ? 0 : reader.refIdx(max, predictor.left(block, list), predictor.top(block, list)));
    }

    /** Reads a difference, once the neighbours are gathered, and completes a reference with its vector. */
    private long withVector(SyntaxReader reader, long reference, int predicted) {
        int mvd = reader.mvd(predictor.a, predictor.b);
        int vector = Motion.vector(predicted + mvd, Motion.y(predicted) + Motion.y(mvd));
        return Motion.withVector(reference, vector) | Motion.difference(Motion.x(mvd), Motion.y(mvd));
    }

    private void whole(SyntaxReader reader, int lists) {
        int start = predictor.allocate(MotionField.WHOLE);
        long[] entries = predictor.field.entries;
        predictor.store(start, Motion.NONE, Motion.NONE);
        int firstList = ~lists & 1;
        int lastList = lists >> 1;
        for (int list = firstList; list <= lastList; list++) {
            entries[start + list] = reference(reader, 0, list);
        }
        for (int list = firstList; list <= lastList; list++) {
            long reference = entries[start + list];
            predictor.gather(list);
            entries[start + list] = withVector(reader, reference, predictor.predict(Motion.refIdx(reference)));
        }
    }

    private void halves(SyntaxReader reader, int shape, int lists) {
        int start = predictor.allocate(shape);
        long[] entries = predictor.field.entries;
        predictor.store(start, Motion.NONE, Motion.NONE);
        predictor.store(start + 2, Motion.NONE, Motion.NONE);
        boolean rows = shape == MotionField.ROWS;
        int secondBlock = rows ? 8 : 2;
        // A bit for each partition that uses a list, in the order in which they are coded.
        int coded = (lists & 1) | (lists >> 3 & 2) | (lists << 1 & 4) | (lists >> 2 & 8);
        for (int rest = coded; rest != 0; rest &= rest - 1) {
            int bit = Integer.numberOfTrailingZeros(rest);
            entries[start + 2 * (bit & 1) + (bit >> 1)] = reference(reader, (bit & 1) * secondBlock, bit >> 1);
        }
        for (int rest = coded; rest != 0; rest &= rest - 1) {
            int bit = Integer.numberOfTrailingZeros(rest);
            int half = bit & 1;
            int index = start + 2 * half + (bit >> 1);
            predictor.gather(half * secondBlock, rows ? 4 : 2, bit >> 1);
            long favourite = rows == (half == 1) ? predictor.a : rows ? predictor.b : predictor.c;
            entries[index] =
                    withVector(reader, entries[index], predictor.predict(Motion.refIdx(entries[index]), favourite));
        }
    }

    /** Returns whether no partition is smaller than 8x8. */
    private boolean quarters(SyntaxReader reader, boolean firstReferenceOnly) {
        boolean coarse = true;
        boolean anyDirect = false;
        for (int quarter = 0; quarter < 4; quarter++) {
            int subType = (bidirectional ? B_SUB_TYPES : P_SUB_TYPES)[reader.subMbType()];
            if ((subType & 3) == 0) {
                anyDirect = true;
                subType = inference8x8 ? subType : DIRECT_BY_4X4;
            }
            subTypes[quarter] = subType;
            coarse &= (subType & ~3) == SUB_8X8;
        }
        if (anyDirect) {
            direct.prepare();
        }
        int start = predictor.allocate(coarse ? MotionField.QUARTERS : MotionField.BLOCKS);
        for (int list = 0; list < 2; list++) {
            for (int quarter = 0; quarter < 4; quarter++) {
                int block = DirectPredictor.firstBlock(quarter);
                if ((subTypes[quarter] >> list & 1) != 0) {
                    fill(
                            start,
                            coarse,
                            block,
                            SUB_8X8,
                            list,
                            firstReferenceOnly ? predictor.reference(0, 0) : reference(reader, block, list));
                } else if ((subTypes[quarter] & 3) != 0) {
                    fill(start, coarse, block, SUB_8X8, list, Motion.NONE);
                } else if (list == 0) {
                    directQuarter(start, coarse, quarter);
                }
            }
        }
        for (int list = 0; list < 2; list++) {
            for (int quarter = 0; quarter < 4; quarter++) {
                if ((subTypes[quarter] >> list & 1) != 0) {
                    subVectors(reader, start, coarse, quarter, list);
                }
            }
        }
        return coarse;
    }

    private void directQuarter(int start, boolean coarse, int quarter) {
        for (int i = 0; i < (inference8x8 ? 1 : 4); i++) {
            int block = DirectPredictor.firstBlock(quarter) + (i & 1) + 2 * (i & 2);
            direct.derive(inference8x8 ? DirectPredictor.corner(quarter) : block);
            fill(start, coarse, block, subTypes[quarter], 0, direct.first);
            fill(start, coarse, block, subTypes[quarter], 1, direct.second);
        }
    }

    private void subVectors(SyntaxReader reader, int start, boolean coarse, int quarter, int list) {
        int subType = subTypes[quarter];
        int width = subType >> 8;
        int height = subType >> 4 & 3;
        int first = DirectPredictor.firstBlock(quarter);
        long reference = predictor.field.get(around.cell, first, list);
        // A bit for each sub-partition's first block.
        int blocks = (width == 1 ? 3 : 1) * (height == 1 ? 0x11 : 1) << first;
        for (; blocks != 0; blocks &= blocks - 1) {
            int block = Integer.numberOfTrailingZeros(blocks);
            predictor.gather(block, width, list);
            fill(
                    start,
                    coarse,
                    block,
                    subType,
                    list,
                    withVector(reader, reference, predictor.predict(Motion.refIdx(reference))));
        }
    }

    /** Stores one list's motion for the sub-partition at {@code block} that has the size of {@code subType}. */
    private void fill(int start, boolean coarse, int block, int subType, int list, long motion) {
        long[] entries = predictor.field.entries;
        if (coarse) {
            entries[start + (block >> 1 & 4) + (block & 2) + list] = motion;
            return;
        }
        int index = start + 2 * block + list;
        int across = 2 * ((subType >> 8) - 1);
        int down = 8 * ((subType >> 4 & 3) - 1);
        entries[index] = motion;
        entries[index + across] = motion;
        entries[index + down] = motion;
        entries[index + across + down] = motion;
    }
}
