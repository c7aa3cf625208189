package quadfield.codec.h264.encode;

import quadfield.codec.h264.picture.Mb;
import quadfield.codec.h264.picture.Motion;

/**
 * One way to code a macroblock (H.264 7.3.5), with what it costs. The coder reuses these objects, so a
 * {@link MacroblockPolicy} copies what it wants to keep. Blocks are 4x4 and numbered in raster order,
 * and vectors are in quarter samples, packed as by {@link Motion#vector}.
 */
public final class Macroblock {
    /** The kinds of prediction (tables 7-11 and 7-13). */
    public enum Mode {
        INTER_16X16,
        INTER_16X8,
        INTER_8X16,
        INTER_8X8,
        SKIP,
        INTRA_4X4,
        INTRA_16X16,
        PCM;

        public boolean isIntra() {
            return this == INTRA_4X4 || this == INTRA_16X16 || this == PCM;
        }
    }

    /** The blocks of levels that follow luma's sixteen: four of AC for each chroma plane, then each plane's DC. */
    static final int CHROMA_AC = 16;

    static final int DC = 24;
    static final int BLOCKS = 27;

    /** Of {@link #prediction}, with room for what the kernels write beside a block. */
    static final int STRIDE = 32;

    static final int CHROMA_START = 16 * STRIDE;

    final Mode mode;

    /** Sixteen for each block, in scan order. Only those in {@link #masks} count. */
    final int[] levels = new int[16 * BLOCKS];

    /** For each block, a bit for each level that is not zero. */
    final int[] masks = new int[BLOCKS];

    /** The nC of each block. */
    final int[] contexts = new int[BLOCKS];

    /** The inter prediction: luma, then interleaved chroma. */
    final byte[] prediction = new byte[24 * STRIDE];

    /** The {@link Partition}s in coding order, with the {@link Motion} and the vector difference of each. */
    final int[] partitions = new int[16];

    final long[] motions = new long[16];
    final int[] differences = new int[16];
    int partitionCount;

    /** Each quarter's sub_mb_type, in two bits. */
    int subTypes;

    /** The Intra 4x4 modes, and their predictions, in a nibble for each block. */
    long intraModes;

    long predictedModes;
    int lumaMode;
    int chromaMode;

    /** coded_block_pattern, as in {@link Mb#CBP}. */
    int pattern;

    int residualBits;
    int address;
    int sad;
    float distortion;

    /** The search's estimate: SATD, and the bits of the prediction at their price. */
    int estimate;

    /** Distortion, the policy's penalty, and all bits at their price. */
    float cost;

    Macroblock(Mode mode) {
        this.mode = mode;
    }

    /** Its place in the picture, in raster order. */
    public int address() {
        return address;
    }

    public Mode mode() {
        return mode;
    }

    /** A quarter's sub_mb_type: 0 for 8x8 or none, 1 for 8x4, 2 for 4x8, 3 for 4x4. */
    public int subType(int quarter) {
        return subTypes >> 2 * quarter & 3;
    }

    /** A block's index in {@link PicturePlan#references}, or -1 in an intra macroblock. */
    public int reference(int block) {
        return mode.isIntra() ? -1 : Motion.refIdx(motions[partitionOf(block)]);
    }

    /** A block's vector; zero in an intra macroblock. */
    public int vector(int block) {
        return mode.isIntra() ? 0 : (int) motions[partitionOf(block)];
    }

    /** The mvd of a block's partition; zero in an intra or skipped macroblock. */
    public int difference(int block) {
        return mode.isIntra() ? 0 : differences[partitionOf(block)];
    }

    /** The SAD between the luma source and its inter prediction; zero in an intra macroblock. */
    public int sad() {
        return sad;
    }

    /** The squared error of luma and chroma before deblocking, as far as the coefficients tell it. */
    public float distortion() {
        return distortion;
    }

    private int partitionOf(int block) {
        int index = 0;
        while (!Partition.covers(partitions[index], block)) {
            index++;
        }
        return index;
    }

    void addPartition(int partition, long motion, int predicted) {
        partitions[partitionCount] = partition;
        motions[partitionCount] = motion;
        differences[partitionCount++] =
                Motion.vector(Motion.x(motion) - Motion.x(predicted), Motion.y(motion) - Motion.y(predicted));
    }

    /** Puts all of another macroblock's partitions in place of those from an index on. */
    void replacePartitions(int from, Macroblock other) {
        System.arraycopy(other.partitions, 0, partitions, from, other.partitionCount);
        System.arraycopy(other.motions, 0, motions, from, other.partitionCount);
        System.arraycopy(other.differences, 0, differences, from, other.partitionCount);
        partitionCount = from + other.partitionCount;
    }

    /** Starts from another macroblock that has only its chroma coded so far. */
    void copyChroma(Macroblock other) {
        System.arraycopy(other.levels, 16 * CHROMA_AC, levels, 16 * CHROMA_AC, 16 * (BLOCKS - CHROMA_AC));
        System.arraycopy(other.masks, CHROMA_AC, masks, CHROMA_AC, DC - CHROMA_AC);
        System.arraycopy(other.masks, DC + 1, masks, DC + 1, 2);
        System.arraycopy(other.contexts, CHROMA_AC, contexts, CHROMA_AC, DC - CHROMA_AC);
        chromaMode = other.chromaMode;
        pattern = other.pattern;
        residualBits = other.residualBits;
        distortion = other.distortion;
    }

    /** Forgets the residual. */
    void clearResidual() {
        pattern = 0;
        residualBits = 0;
        distortion = 0;
    }
}
