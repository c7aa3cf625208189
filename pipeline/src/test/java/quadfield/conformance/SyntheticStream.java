package quadfield.conformance;

import static quadfield.conformance.MarkingModel.FRAME;

import java.io.ByteArrayOutputStream;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;

/**
 * A random Main profile stream that does what encoders seldom do: frames and field pairs mixed,
 * long-term references, every marking operation, reordered lists, explicit weights in B slices and
 * all three kinds of picture order. Its macroblocks are PCM noise, skipped, or predicted from a
 * random reference, so that any wrong list entry shows.
 */
final class SyntheticStream {
    private static final int COLUMNS = 3;
    private static final int ROWS = 2;
    private static final int P = 0;
    private static final int B = 1;
    private static final int I = 2;

    private final Random random;
    private final ByteArrayOutputStream out = new ByteArrayOutputStream();
    private final MarkingModel references;
    private final int capacity;
    private final int orderType;
    private final boolean interlaced;
    private final boolean weightedP;
    private final int weightedB;
    private int frameNum;
    private int idrCount;
    private int lastPlace;
    private boolean secondField;
    private boolean allowsB;

    private SyntheticStream(Random random) {
        this.random = random;
        capacity = 3 + random.nextInt(4);
        references = new MarkingModel(random, capacity);
        orderType = random.nextInt(3);
        interlaced = random.nextInt(3) > 0;
        weightedP = random.nextBoolean();
        weightedB = random.nextInt(3);
    }

    static byte[] generate(Random random) {
        SyntheticStream stream = new SyntheticStream(random);
        stream.parameterSets();
        for (int sequence = 0; sequence < 3; sequence++) {
            stream.sequence(sequence == 0 || random.nextBoolean());
        }
        return stream.out.toByteArray();
    }

    private void parameterSets() {
        Bits sps = new Bits(3, 7).u(8, 77).u(8, 0).u(8, 30).ue(0).ue(1).ue(orderType);
        if (orderType == 0) {
            sps.ue(2);
        } else if (orderType == 1) {
            sps.flag(false).se(-1).se(0).ue(2).se(6).se(8);
        }
        sps.ue(capacity)
                .flag(false)
                .ue(COLUMNS - 1)
                .ue((interlaced ? ROWS / 2 : ROWS) - 1)
                .flag(!interlaced)
                .u(interlaced ? 1 : 0, 0);
        sps.flag(true)
                .flag(false)
                .flag(true)
                .u(8, 0)
                .flag(true)
                .flag(true)
                .ue(0)
                .ue(0)
                .ue(10)
                .ue(10)
                .ue(3)
                .ue(capacity + 3)
                .writeTo(out);
        new Bits(3, 8)
                .ue(0)
                .ue(0)
                .flag(false)
                .flag(false)
                .ue(0)
                .ue(0)
                .ue(0)
                .flag(weightedP)
                .u(2, weightedB)
                .se(8)
                .se(0)
                .se(0)
                .u(3, 0)
                .writeTo(out);
    }

    /** Frames from an IDR picture or operation 5 on. Under order type 0, each three of them come shuffled. */
    private void sequence(boolean idr) {
        frameNum = idr ? 0 : frameNum;
        // FFmpeg does not lower the order count of a picture with operation 5, which B slices, shuffling
        // the frames just after it, or a next frame that is no reference would show.
        allowsB = idr;
        int places = 3 * (3 + random.nextInt(12));
        if (idr) {
            frame(0, true, true);
        } else {
            references.beginPicture(frameNum, FRAME, false);
            slice(P, FRAME, lastPlace + 1, false, true, true);
            frameNum = 1;
        }
        boolean lastWasReference = idr;
        for (int first = 1; first <= places; first += 3) {
            List<Integer> group = new ArrayList<>(List.of(first, first + 1, first + 2));
            if (idr || first > 1) {
                Collections.shuffle(group, random);
            }
            for (int place : group) {
                lastWasReference = !lastWasReference || random.nextInt(4) > 0;
                frame(place, false, lastWasReference);
            }
        }
        lastPlace = places;
    }

    private void frame(int place, boolean idr, boolean reference) {
        int type = idr ? I : random.nextInt(allowsB ? 2 : 1);
        if (interlaced && random.nextBoolean()) {
            int first = 1 + random.nextInt(2);
            references.beginPicture(frameNum, first, false);
            slice(type, first, place, idr, reference, false);
            references.beginPicture(frameNum, first ^ FRAME, true);
            secondField = true;
            slice(idr ? P : type, first ^ FRAME, place, false, reference, false);
            secondField = false;
        } else {
            references.beginPicture(frameNum, FRAME, false);
            slice(type, FRAME, place, idr, reference, false);
        }
        frameNum = (frameNum + (reference ? 1 : 0)) % MarkingModel.MAX_FRAME_NUM;
    }

    private void slice(int type, int structure, int place, boolean idr, boolean reference, boolean forgetAll) {
        Bits slice =
                new Bits(reference ? 2 : 0, idr ? 5 : 1).ue(0).ue(type).ue(0).u(5, frameNum);
        if (interlaced) {
            slice.flag(structure != FRAME).u(structure != FRAME ? 1 : 0, structure - 1);
        }
        if (idr) {
            slice.ue(idrCount++);
        }
        if (orderType == 0) {
            slice.u(6, 4 * place + (secondField ? 1 : 0));
        } else if (orderType == 1) {
            slice.se((reference ? 0 : 3) + (secondField ? 1 : 0));
        }
        int[] sizes = new int[type == B ? 2 : type == P ? 1 : 0];
        if (type != I) {
            lists(slice.u(type == B ? 1 : 0, 1), sizes, type == P ? weightedP : weightedB == 1);
        }
        if (idr) {
            references.writeIdrMarking(slice);
        } else if (forgetAll) {
            references.writeForgetAll(slice);
        } else if (reference) {
            references.writeMarking(slice);
        }
        macroblocks(slice.se(0), structure == FRAME ? COLUMNS * ROWS : COLUMNS * ROWS / 2, sizes);
        slice.writeTo(out);
    }

    private void lists(Bits slice, int[] sizes, boolean weighted) {
        slice.flag(true);
        for (int list = 0; list < sizes.length; list++) {
            sizes[list] = 1 + random.nextInt(references.available());
            slice.ue(sizes[list] - 1);
        }
        for (int size : sizes) {
            references.writeModifications(slice, size);
        }
        if (weighted) {
            slice.ue(5).ue(4);
            for (int i = 0; i < sizes[0] + (sizes.length > 1 ? sizes[1] : 0); i++) {
                weights(slice, 1, 32);
                weights(slice, 2, 16);
            }
        }
    }

    private void weights(Bits slice, int planes, int unity) {
        boolean present = random.nextBoolean();
        slice.flag(present);
        for (int i = 0; present && i < planes; i++) {
            slice.se(unity - 6 + random.nextInt(13)).se(random.nextInt(21) - 10);
        }
    }

    private void macroblocks(Bits slice, int count, int[] sizes) {
        int skipped = 0;
        for (int i = 0; i < count; i++) {
            int kind = sizes.length == 0 ? 0 : random.nextInt(6);
            // FFmpeg's direct prediction is unreliable where the co-located field is of the same frame.
            if (kind == 1 && !(sizes.length == 2 && secondField)) {
                skipped++;
                continue;
            }
            if (sizes.length > 0) {
                slice.ue(skipped);
            }
            skipped = 0;
            if (kind == 0) {
                slice.ue(25 + (sizes.length == 2 ? 23 : 5 * sizes.length)).align();
                int level = 40 + random.nextInt(160);
                random.ints(384, level, level + 12).forEach(sample -> slice.u(8, sample));
            } else {
                predicted(slice, sizes);
            }
        }
        if (skipped > 0) {
            slice.ue(skipped);
        }
    }

    private void predicted(Bits slice, int[] sizes) {
        int lists = sizes.length == 1 ? 1 : 1 + random.nextInt(3);
        slice.ue(sizes.length == 1 ? 0 : lists);
        for (int list = 0; list < sizes.length; list++) {
            if ((lists >> list & 1) != 0 && sizes[list] == 2) {
                slice.flag(random.nextBoolean());
            } else if ((lists >> list & 1) != 0 && sizes[list] > 2) {
                slice.ue(random.nextInt(sizes[list]));
            }
        }
        for (int i = 0; i < 2 * Integer.bitCount(lists); i++) {
            // Now and then far outside the picture.
            slice.se(random.nextInt(20) == 0 ? random.nextInt(601) - 300 : random.nextInt(9) - 4);
        }
        slice.ue(0);
    }
}
