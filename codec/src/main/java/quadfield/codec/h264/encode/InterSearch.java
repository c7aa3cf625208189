package quadfield.codec.h264.encode;

import quadfield.codec.bits.BitWriter;
import quadfield.codec.h264.picture.Motion;
import quadfield.codec.h264.picture.References;
import quadfield.codec.h264.syntax.Sps;
import quadfield.codec.h264.syntax.Structure;
import quadfield.kernels.Picture;

/** Gives each way of partitioning a macroblock its references and vectors, and predicts it (H.264 8.4). */
final class InterSearch {
    private static final int SUB_4X4 = 3;

    /** A quarter whose cost is worth fewer bits than this cannot pay for more vectors. */
    private static final int SPLIT_BITS = 64;

    private final Workspace work;
    private final MotionSearch search;

    /** The whole macroblock's vector and cost in each reference. */
    private final int[] wholeVectors = new int[Sps.MAX_FRAMES];

    private final int[] wholeCosts = new int[Sps.MAX_FRAMES];
    private int bestWholeCost;

    /** Each quarter's cost as one partition. */
    private final int[] quarterCosts = new int[4];

    InterSearch(Workspace work) {
        this.work = work;
        search = new MotionSearch(work);
    }

    private static long motion(int refIdx, int vector) {
        return Motion.withVector(Motion.reference(refIdx, References.id(refIdx, Structure.FRAME)), vector);
    }

    /** Starts on a macroblock by giving P_Skip its vector. Returns false if that is out of reach. */
    boolean skip(Macroblock mb) {
        search.beginMacroblock();
        int vector = work.context.predictSkip();
        mb.partitionCount = 0;
        mb.addPartition(Partition.WHOLE, motion(0, vector), vector);
        return search.reaches(Motion.x(vector), Motion.y(vector));
    }

    /** Searches every reference for the whole macroblock. The other searches start from its results. */
    void whole(Macroblock mb) {
        mb.estimate = Integer.MAX_VALUE;
        for (int refIdx = 0; refIdx < work.references.size(); refIdx++) {
            int predicted = work.predictVector(Partition.WHOLE, refIdx);
            search.begin(Partition.WHOLE, refIdx, predicted);
            search.hint(0);
            for (int neighbour = 0; neighbour < 3; neighbour++) {
                search.hint(work.context.neighbourVector(neighbour));
            }
            int[] earlier = work.references.get(refIdx).vectors;
            search.hint(earlier[work.address]);
            search.hint(earlier[Math.min(work.address + work.columns + 1, earlier.length - 1)]);
            search.finish(earlier[work.address]);
            wholeVectors[refIdx] = search.vector;
            wholeCosts[refIdx] = search.cost + referencePrice(refIdx);
            if (wholeCosts[refIdx] < mb.estimate) {
                mb.estimate = wholeCosts[refIdx];
                mb.partitionCount = 0;
                mb.addPartition(Partition.WHOLE, motion(refIdx, search.vector), predicted);
            }
        }
        bestWholeCost = mb.estimate;
    }

    private int referencePrice(int refIdx) {
        int choices = work.references.size();
        return work.price(choices <= 2 ? choices - 1 : BitWriter.ueLength(refIdx));
    }

    /** Searches four 8x8 partitions. */
    void quarters(Macroblock mb) {
        mb.partitionCount = 0;
        mb.estimate = work.price(8);
        for (int quarter = 0; quarter < 4; quarter++) {
            quarterCosts[quarter] = partition(mb, Partition.OF_MACROBLOCK[3][quarter], mb);
            mb.estimate += quarterCosts[quarter];
        }
    }

    /** Searches the two halves of mb_type 1 or 2, helped by the quarters' vectors. */
    void halves(Macroblock mb, int type, Macroblock quarters) {
        mb.partitionCount = 0;
        mb.estimate = work.price(2);
        for (int partition : Partition.OF_MACROBLOCK[type]) {
            mb.estimate += partition(mb, partition, quarters);
        }
    }

    /** Adds a partition in the best of the references that served the whole macroblock well, and returns its cost. */
    private int partition(Macroblock mb, int partition, Macroblock quarters) {
        int bestCost = Integer.MAX_VALUE;
        long best = 0;
        int bestPredicted = 0;
        for (int refIdx = 0; refIdx < work.references.size(); refIdx++) {
            if (wholeCosts[refIdx] > bestWholeCost * 3 / 2) {
                continue;
            }
            int predicted = work.predictVector(partition, refIdx);
            search.begin(partition, refIdx, predicted);
            search.hint(wholeVectors[refIdx]);
            for (int i = 0; i < quarters.partitionCount; i++) {
                if (Partition.covers(partition, Partition.block(quarters.partitions[i]))) {
                    search.hint((int) quarters.motions[i]);
                }
            }
            search.finish(wholeVectors[refIdx]);
            if (search.cost + referencePrice(refIdx) < bestCost) {
                bestCost = search.cost + referencePrice(refIdx);
                best = motion(refIdx, search.vector);
                bestPredicted = predicted;
            }
        }
        add(mb, partition, best, bestPredicted);
        return bestCost;
    }

    private void add(Macroblock mb, int partition, long motion, int predicted) {
        mb.addPartition(partition, motion, predicted);
        work.setMotion(partition, motion);
    }

    /** Splits those of the quarters that gain by it. {@code spare} holds the trials. */
    void subPartitions(Macroblock mb, Macroblock quarters, Macroblock spare) {
        mb.partitionCount = 0;
        mb.subTypes = 0;
        mb.estimate = work.price(8);
        for (int quarter = 0; quarter < 4; quarter++) {
            int first = mb.partitionCount;
            int whole = quarters.partitions[quarter];
            long parent = quarters.motions[quarter];
            add(mb, whole, parent, work.predictVector(whole, Motion.refIdx(parent)));
            int bestCost = quarterCosts[quarter];
            int bestType = 0;
            int lastType = quarterCosts[quarter] < work.price(SPLIT_BITS) ? 0 : SUB_4X4;
            // 4x4 comes last, and only where a coarser split has gained.
            for (int type = 1;
                    type <= lastType && (type < SUB_4X4 || (bestType > 0 && work.level.allowsSixteenVectors()));
                    type++) {
                int cost = split(spare, Partition.block(whole), type, parent);
                if (cost < bestCost) {
                    bestCost = cost;
                    bestType = type;
                    mb.replacePartitions(first, spare);
                }
            }
            for (int i = first; i < mb.partitionCount; i++) {
                work.setMotion(mb.partitions[i], mb.motions[i]);
            }
            mb.subTypes |= bestType << 2 * quarter;
            mb.estimate += bestCost;
        }
    }

    private int split(Macroblock trial, int block, int type, long parent) {
        int refIdx = Motion.refIdx(parent);
        int cost = referencePrice(refIdx) + work.price(BitWriter.ueLength(type) - 1);
        trial.partitionCount = 0;
        for (int shape : Partition.OF_QUARTER[type]) {
            int predicted = work.predictVector(shape + block, refIdx);
            search.begin(shape + block, refIdx, predicted);
            search.hint((int) parent);
            search.finish((int) parent);
            add(trial, shape + block, motion(refIdx, search.vector), predicted);
            cost += search.cost;
        }
        return cost;
    }

    /** Fills the macroblock's prediction. Coding order goes from left to right, as the kernels need. */
    void predict(Macroblock mb) {
        for (int i = 0; i < mb.partitionCount; i++) {
            int partition = mb.partitions[i];
            EncodedPicture reference = work.references.get(Motion.refIdx(mb.motions[i]));
            int left = Partition.left(partition);
            int top = Partition.top(partition);
            int width = 4 * Partition.width(partition);
            int height = 4 * Partition.height(partition);
            int x = 4 * (work.x + left) + Motion.x(mb.motions[i]);
            int y = 4 * (work.y + top) + Motion.y(mb.motions[i]);
            reference.halfSamples.predict(mb.prediction, top * Macroblock.STRIDE + left, x, y, width, height);
            Picture picture = reference.reconstruction();
            work.kernels
                    .interpolation()
                    .chroma(
                            mb.prediction,
                            Macroblock.CHROMA_START + top / 2 * Macroblock.STRIDE + left,
                            Macroblock.STRIDE,
                            picture.chroma,
                            picture.chromaAt(x >> 3, y >> 3),
                            picture.stride,
                            width,
                            height / 2,
                            x & 7,
                            y & 7);
        }
    }
}
